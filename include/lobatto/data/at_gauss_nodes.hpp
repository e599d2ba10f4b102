// Defines at_gauss_nodes.
#pragma once

#include <lobatto/detail/data/gauss_mark.hpp>

#include <utility>

namespace lobatto::inline LOBATTO_ISA {

/// Marks plain numbers, of one element or of many, as Jacobians at the Gauss nodes: the data of `weighted_mass` and its
/// inverse. `gauss_jacobian` gives such numbers, and `jacobian_determinant` does not. The view refers to a named range,
/// and keeps a temporary one.
template <class Range>
[[nodiscard]] LOBATTO_INLINE auto at_gauss_nodes(Range&& jacobians) {
  return detail::gauss_view<Range>{std::forward<Range>(jacobians)};
}

} // namespace lobatto::inline LOBATTO_ISA
