#pragma once

#include <lobatto/platform/target.hpp>

namespace lobatto {

/// The outcome of a call that checks run-time data. Nothing is written unless it is `ok`.
enum class status {
  ok,
  size_mismatch,   ///< the ranges do not hold the same whole number of elements, or have gaps
  overlap,         ///< the output overlaps something that it must not
  invalid_jacobian ///< a Jacobian or a width is not positive and finite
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

/// The first fault among several.
template <class First, class Second, class... Rest>
constexpr status status_of(const First& op, const Second& next, const Rest&... rest) {
  const status found = kernel::status_of(op);
  return found == status::ok ? kernel::status_of(next, rest...) : found;
}

} // namespace kernel
} // namespace LOBATTO_ISA
} // namespace lobatto
