// Defines apply_batch, apply_batch_add.
#pragma once

#include <lobatto/detail/batch/checked_batch.hpp>

namespace lobatto::inline LOBATTO_ISA {
/// Applies `op` to every element of `in`. Elements lie one after another in contiguous ranges, at any alignment; `out`
/// may be `in` if `op` is square. `extra` is their data, if `op` takes any, and then the scale, if there is one: a
/// factor for all, or a range with one for each element.
template <Operator Op, class In, class Out, class... Extra>
  requires(sizeof...(Extra) <= 2)
[[nodiscard]] LOBATTO_INLINE status apply_batch(const Op& op, const In& in, Out&& out, const Extra&... extra) {
  return detail::batch<false>(op, in, out, extra...);
}

/// The same, but it adds the result to `out`, which must not overlap `in`.
template <Operator Op, class In, class Out, class... Extra>
  requires(sizeof...(Extra) <= 2)
[[nodiscard]] LOBATTO_INLINE status apply_batch_add(const Op& op, const In& in, Out&& out, const Extra&... extra) {
  return detail::batch<true>(op, in, out, extra...);
}

} // namespace lobatto::inline LOBATTO_ISA
