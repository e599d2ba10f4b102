// Defines pointwise.
#pragma once

#include <lobatto/detail/pointwise/fuse.hpp>

#include <array>
#include <cstddef>

namespace lobatto::inline LOBATTO_ISA {

/// The operator after(f(before(u), data)), with f applied at each node. f gets a std::array of `before`'s components
/// there and, if there are any, one of the node's C data and then the element's K constants. It returns one of
/// `after`'s components.
template <std::size_t C = 0, std::size_t K = 0, Operator After, class F, Operator Before>
[[nodiscard]] constexpr auto pointwise(const After& after, F f, const Before& before) {
  constexpr std::size_t outputs = After::in_components;
  constexpr std::size_t inputs = Before::out_components;
  if constexpr (detail::check_parts<(C + K != 0), After, Before>() &&
                detail::check_nodes<detail::nodes_of(After::cols, outputs), detail::nodes_of(Before::rows, inputs)>()) {
    return detail::fuse<C, K>(after, f, before);
  } else {
    return after;
  }
}

} // namespace lobatto::inline LOBATTO_ISA
