#pragma once

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace example {

/// A command line. Take the options first, then the other words in order. A bad one ends the program with status 2.
class arguments {
  using choices = std::initializer_list<std::string_view>;

  const char* usage_;
  std::vector<std::string_view> words_;

  /// Lower case, with hyphens for underscores.
  static std::string folded(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
      letter = letter == '_' ? '-' : static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    }
    return result;
  }

public:
  arguments(int argc, char** argv, const char* usage) : usage_(usage) {
    for (const std::string_view word : std::vector<std::string_view>(argv + 1, argv + argc)) {
      if (word == "--help" || word == "-h") {
        std::fputs(usage, stdout);
        std::exit(0);
      }
      const std::size_t equals = word.starts_with("--") ? word.find('=') : std::string_view::npos;
      words_.push_back(word.substr(0, equals));
      if (equals != std::string_view::npos) {
        words_.push_back(word.substr(equals + 1));
      }
    }
  }

  [[noreturn]] void refuse(const std::string& reason) const {
    std::fprintf(stderr, "error: %s\n%s", reason.c_str(), usage_);
    std::exit(2);
  }

  /// The allowed word that `text` is, in any letter case.
  [[nodiscard]] std::string_view checked(const std::string& name, std::string_view text, choices allowed) const {
    std::string list;
    for (const std::string_view one : allowed) {
      if (folded(one) == folded(text)) {
        return one;
      }
      list.append(list.empty() ? "" : ", ").append(one);
    }
    refuse(name + " must be one of " + list + "; got '" + std::string(text) + "'");
  }

  [[nodiscard]] std::size_t whole_number(const std::string& name, std::string_view text, std::size_t least,
                                         std::size_t most) const {
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc{} || end != text.data() + text.size() || number < least || number > most) {
      refuse(name + " must be a whole number from " + std::to_string(least) + " to " + std::to_string(most) +
             "; got '" + std::string(text) + "'");
    }
    return number;
  }

  /// Of `--name value` or `--name=value`.
  std::optional<std::string> value(const std::string& name) {
    const auto place = std::ranges::find(words_, name);
    if (place == words_.end()) {
      return {};
    }
    if (std::ranges::count(words_, name) > 1) {
      refuse("repeated option '" + name + "'");
    }
    const bool present = place + 1 != words_.end();
    std::string text(present ? place[1] : "");
    words_.erase(place, place + (present ? 2 : 1));
    return text;
  }

  /// The first choice is the default.
  std::string_view option(const std::string& name, choices allowed) {
    return checked(name, value(name).value_or(std::string(*allowed.begin())), allowed);
  }

  std::optional<std::string_view> word() {
    for (const std::string_view other : words_) {
      if (other.starts_with("--")) {
        refuse("unknown option '" + std::string(other) + "'");
      }
    }
    if (words_.empty()) {
      return {};
    }
    const std::string_view first = words_.front();
    words_.erase(words_.begin());
    return first;
  }

  /// The first choice is the default.
  std::string_view choice(const std::string& name, choices allowed) {
    return checked(name, word().value_or(*allowed.begin()), allowed);
  }

  std::size_t number(const std::string& name, std::size_t least, std::size_t most,
                     std::optional<std::size_t> fallback = {}) {
    const auto text = word();
    if (!text) {
      return fallback ? *fallback : (refuse(name + " is missing"), 0);
    }
    return whole_number(name, *text, least, most);
  }

  void finish() {
    if (const auto extra = word()) {
      refuse("unexpected argument '" + std::string(*extra) + "'");
    }
  }
};

} // namespace example
