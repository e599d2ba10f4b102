// Defines math::exp, math::log.
#pragma once

#include <lobatto/detail/math/exp_log.hpp>
#include <lobatto/math/lane_by_lane.hpp>

namespace lobatto::inline LOBATTO_ISA::math {

/// The exponential of a number, or of each lane of a pack: within 2 ulp, and as `std::exp` at the infinities and NaN.
template <class V>
[[nodiscard]] LOBATTO_INLINE auto exp(const V& x) {
  return detail::on_lanes<detail::exp_function, detail::own::exp_call>(x);
}

/// The natural logarithm of a number, or of each lane of a pack: within 2 ulp, and as `std::log` at 0, below it, and at
/// infinity and NaN.
template <class V>
[[nodiscard]] LOBATTO_INLINE auto log(const V& x) {
  return detail::on_lanes<detail::log_function, detail::own::log_call>(x);
}

} // namespace lobatto::inline LOBATTO_ISA::math
