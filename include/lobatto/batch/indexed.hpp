// Defines indexed, overwriting.
#pragma once

#include <lobatto/detail/data/indexed_view.hpp>

#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {

/// Stands for the input of a batch whose elements share nodes, or for the output of one that adds: value q of element e
/// is `values[indices[e * size + q]]`. A negative index reads as 0, and is not written. The view refers to named
/// ranges, and keeps temporary ones.
template <class Values, class Indices>
[[nodiscard]] constexpr auto indexed(Values&& values, Indices&& indices) {
  return detail::make_indexed<false>(std::forward<Values>(values), std::forward<Indices>(indices));
}

/// `indexed` for the output of `apply_batch`, which assigns: where elements share a node, one of them wins. That suits
/// an interpolation, on which they agree. To assemble a mass or a stiffness matrix, call `apply_batch_add`.
template <class Values, class Indices>
[[nodiscard]] constexpr auto overwriting(Values&& values, Indices&& indices) {
  return detail::make_indexed<true>(std::forward<Values>(values), std::forward<Indices>(indices));
}

} // namespace lobatto::inline LOBATTO_ISA
