// Defines apply_batch, apply_batch_add.
#pragma once

#include <lobatto/detail/batch/checked_batch.hpp>

namespace lobatto::inline LOBATTO_ISA {
/// Writes `op` of every element of `in` to `out`. Elements lie one after another, with `op.cols` values each in `in`
/// and `op.rows` in `out`; `out` may be `in` if those are equal. `extra` is their data, if `op` takes any, and then the
/// scale, if there is one: a factor for all, or a range with one for each element.
template <Operator Op, class In, class Out, class... Extra>
  requires(sizeof...(Extra) <= 2)
[[nodiscard]] LOBATTO_INLINE status apply_batch(const Op& op, const In& in, Out&& out, const Extra&... extra) {
  return detail::batch<false>(op, in, out, extra...);
}

/// Adds `op` of every element of `in` to `out`, which must not overlap `in`. Elements lie one after another, with
/// `op.cols` values each in `in` and `op.rows` in `out`; either may be `indexed`. `extra` is their data, if `op` takes
/// any, and then the scale, if there is one: a factor for all, or a range with one for each element.
template <Operator Op, class In, class Out, class... Extra>
  requires(sizeof...(Extra) <= 2)
[[nodiscard]] LOBATTO_INLINE status apply_batch_add(const Op& op, const In& in, Out&& out, const Extra&... extra) {
  return detail::batch<true>(op, in, out, extra...);
}

} // namespace lobatto::inline LOBATTO_ISA
