#pragma once

#include <algorithm>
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

  [[noreturn]] void refuse(const std::string& reason) const {
    std::fprintf(stderr, "error: %s\n%s", reason.c_str(), usage_);
    std::exit(2);
  }

  [[nodiscard]] std::string_view checked(const std::string& name, std::string_view value, choices allowed) const {
    if (std::ranges::find(allowed, value) == allowed.end()) {
      std::string list;
      for (const std::string_view one : allowed) {
        list.append(list.empty() ? "" : ", ").append(one);
      }
      refuse(name + " must be one of " + list + "; got '" + std::string(value) + "'");
    }
    return value;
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

  /// `--name value` or `--name=value`; the first choice is the default.
  std::string_view option(const std::string& name, choices allowed) {
    const auto place = std::ranges::find(words_, name);
    if (place == words_.end()) {
      return *allowed.begin();
    }
    const std::string_view value = checked(name, place + 1 == words_.end() ? "" : place[1], allowed);
    words_.erase(place, place + 2);
    return value;
  }

  std::optional<std::string_view> word() {
    if (words_.empty()) {
      return {};
    }
    const std::string_view first = words_.front();
    if (first.starts_with("--")) {
      refuse("unknown or repeated option '" + std::string(first) + "'");
    }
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
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(text->data(), text->data() + text->size(), value);
    if (error != std::errc{} || end != text->data() + text->size() || value < least || value > most) {
      refuse(name + " must be a whole number from " + std::to_string(least) + " to " + std::to_string(most) +
             "; got '" + std::string(*text) + "'");
    }
    return value;
  }

  void finish() {
    if (const auto extra = word()) {
      refuse("unexpected argument '" + std::string(*extra) + "'");
    }
  }
};

} // namespace example
