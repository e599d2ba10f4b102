#pragma once

// The problem: -div grad u = f, with u given on the whole boundary. Replace this file for your own.

#include <array>
#include <cmath>

namespace poisson {

using point = std::array<double, 3>;

/// What the error is measured against.
inline double exact_solution(const point& x) {
  return std::sin(2 * x[0] + 1) * std::cos(1.5 * x[1]) * std::cos(x[2] + 0.5);
}

/// f
inline double source(const point& x) {
  return (2 * 2 + 1.5 * 1.5 + 1) * exact_solution(x);
}

inline double boundary_value(const point& x) {
  return exact_solution(x);
}

} // namespace poisson
