#pragma once

// What Gmsh's reader overlooks in a file, or loses.

#include "cells.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <map>
#include <set>
#include <sstream>
#include <utility>

namespace hexahedra {

/// The file from its first section of a mesh on. Gmsh would run any other start as a script, overlook an early end,
/// and stumble over mixed line ends.
inline std::string checked_text(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  require(file.is_open(), "cannot open it: " + std::string(std::strerror(errno)));
  std::string text = (std::ostringstream() << file.rdbuf()).str();
  text.erase(0, text.find_first_not_of(" \t\r\n", text.starts_with("\xEF\xBB\xBF") ? 3 : 0));
  while (text.starts_with("$Comments") && text.find("$EndComments") != std::string::npos) {
    text.erase(0, text.find('$', text.find("$EndComments") + 1));
  }
  const bool is_format_1 = text.starts_with("$NOD");
  require(is_format_1 || text.starts_with("$MeshFormat"), "it is no Gmsh file, which starts with $MeshFormat");
  require(text.rfind(is_format_1 ? "$ENDELM" : "$EndElements") != std::string::npos,
          "it is cut off, or has no elements");
  if (text.find('\0') == std::string::npos) {
    std::ranges::replace(text, '\r', '\n');
    text.erase(std::ranges::unique(text, [](char a, char b) { return a == '\n' && b == '\n'; }).begin(), text.end());
  }
  return text;
}

/// A walk through the numbers of the elements' section, as text or binary.
class element_list {
  const char* at_;
  const char* end_;
  bool is_binary_;

  template <class Stored = std::int32_t>
  std::int64_t next(bool as_text = false) {
    std::int64_t number = 0;
    if (is_binary_ && !as_text) {
      Stored stored{};
      require(end_ - at_ >= std::ptrdiff_t{sizeof stored}, "it has fewer elements than its counts say");
      std::memcpy(&stored, std::exchange(at_, at_ + sizeof stored), sizeof stored);
      return stored;
    }
    const auto [rest, fault] = std::from_chars(at_ + std::strspn(at_, " \t\n+"), end_, number);
    require(fault == std::errc{}, "it has fewer elements than its counts say");
    at_ = rest;
    return number;
  }

  template <class Stored = std::int32_t>
  void pass_nodes(std::int64_t count) {
    for (std::int64_t k = 0; k < count; ++k) {
      largest_node = std::max(largest_node, next<Stored>());
    }
  }

  void walk_old(auto size_of) {
    const std::int64_t count = next(true);
    at_ += is_binary_ ? 1 : 0;
    for (std::int64_t done = 0, left = 0, type = 0, tag_count = 2; done < count; ++done, --left) {
      if (is_binary_ && left == 0) {
        type = next();
        left = next();
        tag_count = next();
      }
      next();
      type = is_binary_ ? type : next();
      tag_count = is_binary_ || version < 2 ? tag_count : next();
      std::array<std::int64_t, 4> tags{}; // physical, elementary, how many partitions, and the first of those
      for (std::int64_t k = 0; k < tag_count; ++k) {
        const std::int64_t tag = next();
        if (k < 4) {
          tags[static_cast<std::size_t>(k)] = tag;
        }
      }
      pass_nodes(version < 2 ? next() : size_of(type));
      physical_tags[{type, tags[1]}].insert(tags[0]);
      partitions[type].insert(tags[3]);
    }
  }

  /// Version 4.0 has an `int` where 4.1 has a `size_t`.
  template <class Tag>
  void walk_blocks(auto size_of) {
    const std::int64_t blocks = next<std::int64_t>();
    for (int k = 0; k < (version < 4.1 ? 1 : 3); ++k) {
      next<std::int64_t>();
    }
    for (std::int64_t block = 0; block < blocks; ++block) {
      next();
      next();
      const std::int64_t size = size_of(next());
      for (std::int64_t left = next<std::int64_t>(); left > 0; --left) {
        next<Tag>();
        pass_nodes<Tag>(size);
      }
    }
  }

public:
  double version;
  std::int64_t largest_node = 0;
  /// Formats 1 and 2 alone have these: by the type and the elementary tag, and by the type.
  std::map<std::array<std::int64_t, 2>, std::set<std::int64_t>> physical_tags;
  std::map<std::int64_t, std::set<std::int64_t>> partitions;

  /// `size_of(type)` is the number of nodes of an element. It throws unless the section has what its counts say.
  element_list(const std::string& text, auto size_of)
      : is_binary_(text.find('\0') < 64),
        version(text[1] == 'N' ? 1 : std::strtod(&text[std::strlen("$MeshFormat")], nullptr)) {
    const std::size_t start = text.find(version < 2 ? "\n$ELM" : "\n$Elements");
    require(start != std::string::npos, "it has no elements");
    at_ = &text[text.find('\n', start + 1) + 1];
    end_ = text.data() + text.size();
    if (version < 3) {
      walk_old(size_of);
    } else if (version >= 4) {
      version < 4.1 ? walk_blocks<std::int32_t>(size_of) : walk_blocks<std::int64_t>(size_of);
    }
    require(std::floor(version) == 3 || at_[std::strspn(at_, " \t\r\n")] == '$',
            "it has more elements than its counts say");
  }
};

/// How many partitions a file of format 4 says that the mesh has.
inline std::size_t partition_count(const std::string& text) {
  constexpr std::string_view heading = "\n$PartitionedEntities\n";
  const std::size_t start = text.find(heading);
  if (start == std::string::npos) {
    return 1;
  }
  std::uint32_t stored = 0;
  std::memcpy(&stored, &text[start + heading.size()], sizeof stored);
  return text.find('\0') < 64 ? stored : std::strtoul(&text[start + heading.size()], nullptr, 10);
}

} // namespace hexahedra
