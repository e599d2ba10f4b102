// Defines status.
#pragma once

namespace lobatto {

/// The outcome of a call that checks run-time data. Nothing is written unless it is `ok`.
enum class status {
  ok,
  size_mismatch,   ///< the ranges do not hold the same whole number of elements, or have gaps
  overlap,         ///< the output overlaps something that it must not
  invalid_jacobian ///< a Jacobian or a width is not positive and finite
};

} // namespace lobatto
