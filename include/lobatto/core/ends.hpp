// Defines ends.
#pragma once

#include <lobatto/detail/platform/target.hpp>

#include <cstddef>

namespace lobatto {

/// The ends of a 1-D mesh. A fixed end's node is no unknown, and `periodic` drops the last node.
enum class ends { free, fixed, fixed_left, fixed_right, periodic };

} // namespace lobatto

namespace lobatto::inline LOBATTO_ISA::detail {

/// Which nodes of a line are unknowns.
template <ends Ends>
struct line_ends {
  static constexpr bool has_first = Ends != ends::fixed && Ends != ends::fixed_left;
  static constexpr bool has_last = Ends == ends::free || Ends == ends::fixed_left;
  static constexpr std::size_t first = has_first ? 0 : 1;
  static constexpr std::size_t dropped = first + (has_last ? 0 : 1);
};

} // namespace lobatto::inline LOBATTO_ISA::detail
