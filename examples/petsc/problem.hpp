#pragma once

// The problem: -div(k grad u) = f. Copy this file for your own, and name the copy with --problem.
// `volume` and `surface` are Gmsh's physical tags: 0 if there is none. A face is fixed if any of its tags is, and the
// tags of one cell must agree about k and f.

#include <array>
#include <cmath>
#include <optional>

namespace poisson {

using point = std::array<double, 3>;

/// k, which must be positive.
inline double conductivity(int /*volume*/, const point& /*x*/) {
  return 1;
}

/// Whether u is given on this part of the boundary. The rest is insulated.
inline bool is_fixed(int /*surface*/) {
  return true;
}

inline double boundary_value(const point& x) {
  return std::sin(2 * x[0] + 1) * std::cos(1.5 * x[1]) * std::cos(x[2] + 0.5);
}

/// f
inline double source(int /*volume*/, const point& x) {
  return (2 * 2 + 1.5 * 1.5 + 1) * boundary_value(x);
}

/// What the error is measured against. Return {} if you know none.
inline std::optional<double> exact_solution(const point& x) {
  return boundary_value(x);
}

} // namespace poisson
