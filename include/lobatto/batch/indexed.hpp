// Defines indexed.
#pragma once

#include <lobatto/detail/data/indexed_view.hpp>

#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {

/// Stands for the input or the output of a batch whose elements share nodes: value q of element e is
/// `values[indices[e * size + q]]`. A negative index reads as 0, and is not written. The view refers to named ranges,
/// and keeps temporary ones.
template <class Values, class Indices>
[[nodiscard]] constexpr detail::indexed_view<Values, Indices> indexed(Values&& values, Indices&& indices) {
  static_assert(
      requires { requires !detail::entry_shape<detail::stored_in<std::remove_reference_t<Values>>>::is_element; },
      "lobatto: indexed needs a contiguous range of values, not of arrays. For several fields at a node, give each its own index, or use a struct adapted with Boost.Hana.");
  static_assert(
      requires { requires detail::Index<std::remove_const_t<detail::value_in<std::remove_reference_t<Indices>>>>; },
      "lobatto: the indices must be a contiguous range of integers. Write indexed(values, indices).");
  return {std::forward<Values>(values), std::forward<Indices>(indices)};
}

} // namespace lobatto::inline LOBATTO_ISA
