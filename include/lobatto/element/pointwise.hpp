#pragma once

#include <lobatto/fused/pointwise_operator.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// The operator after(f(before(u), data)), with f applied at each node. f gets a std::array of `before`'s components
/// there and, unless C = 0, one of the node's C data; it returns one of `after`'s components.
template <std::size_t C = 0, Operator After, class F, Operator Before>
[[nodiscard]] constexpr auto pointwise(const After& after, F f, const Before& before) {
  static_assert(std::is_same_v<typename After::value_type, typename Before::value_type>,
                "lobatto: the scalar types differ. Make both sides of pointwise in the same T.");
  static_assert(After::data_size + Before::data_size == 0,
                "lobatto: an operator that takes data cannot be part of another. Apply it on its own.");
  static_assert(
      After::cols == kernel::node_count<Before> * kernel::component_count<After, false>,
      "lobatto: the shapes do not fit. pointwise(after, f, before) needs `before` to end on the nodes that `after` starts from.");
  return kernel::pointwise_operator<C, After, F, Before>(after, f, before);
}

} // namespace lobatto::inline LOBATTO_ISA
