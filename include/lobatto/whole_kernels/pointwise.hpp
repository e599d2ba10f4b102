// Defines pointwise.
#pragma once

#include <lobatto/detail/pointwise/one_long_field.hpp>

#include <array>
#include <cstddef>

namespace lobatto::inline LOBATTO_ISA {

/// The operator after(f(before(u), data)), with f applied at each node. f gets a std::array of `before`'s components
/// there and, if there are any, one of the node's C data and then the element's K constants. It returns one of
/// `after`'s components.
template <std::size_t C = 0, std::size_t K = 0, Operator After, class F, Operator Before>
[[nodiscard]] constexpr auto pointwise(const After& after, F f, const Before& before) {
  constexpr bool flat = detail::reading_of<C + K, After, F, Before> != detail::reading::components;
  constexpr std::size_t outputs = flat ? 1 : After::in_components;
  constexpr std::size_t inputs = flat ? 1 : Before::out_components;
  if constexpr (detail::check_parts<(C + K != 0), After, Before>() &&
                detail::check_nodes<detail::nodes_of(After::cols, outputs), detail::nodes_of(Before::rows, inputs)>()) {
    return detail::fuse<C, K, outputs, inputs>(after, f, before);
  } else {
    return after;
  }
}

/// `pointwise` for an f that returns one component where `after` takes several. Both sides then count as one long
/// field, as they did in version 1.1.
template <std::size_t C = 0, std::size_t K = 0, Operator After, class F, Operator Before>
  requires(detail::reading_of<C + K, After, F, Before> == detail::reading::guessed)
[[nodiscard,
  deprecated(
      "lobatto: f returns one component where `after` takes several, so it also gets just one, and the sides count as one long field. Return one value for each of `after`'s components; or, if one field is meant, let f take a std::array<V, 1>.")]]
constexpr auto pointwise(const After& after, F f, const Before& before) {
  static_assert(detail::check_parts<(C + K != 0), After, Before>());
  return detail::fuse<C, K, 1, 1>(after, f, before);
}

} // namespace lobatto::inline LOBATTO_ISA
