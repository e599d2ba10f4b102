#pragma once

#include <lobatto/platform/target.hpp>

namespace lobatto {

/// The outcome of a call that checks run-time data. Nothing is written unless it is `ok`.
enum class status {
  ok,
  size_mismatch,   ///< the ranges do not hold the same whole number of elements
  overlap,         ///< the output overlaps the scale, or overlaps the input without being it
  invalid_jacobian ///< the operator was made from a Jacobian that is not positive and finite
};

inline namespace LOBATTO_ISA {
namespace kernel {

/// Whether the run-time data inside an operator, if it has any, is sound.
template <class Op>
constexpr status status_of(const Op& op) {
  if constexpr (requires { op.check(); }) {
    return op.check();
  } else {
    return status::ok;
  }
}

} // namespace kernel
} // namespace LOBATTO_ISA
} // namespace lobatto
