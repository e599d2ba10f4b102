#pragma once

// For two_materials.geo: a bar whose right half conducts ten times as well. Its ends are fixed, and its sides
// insulated.

#include <array>
#include <cmath>
#include <numbers>
#include <optional>

namespace poisson {

using point = std::array<double, 3>;
using std::numbers::pi;

inline double conductivity(int volume, const point& /*x*/) {
  return volume == 2 ? 10 : 1;
}

inline bool is_fixed(int surface) {
  return surface == 3;
}

/// Both u and k du/dx are continuous at x = 0.
inline double boundary_value(const point& x) {
  return 1 + (x[0] + std::sin(pi * x[0]) * std::cos(pi * x[1])) / (x[0] > 0 ? 10 : 1);
}

inline double source(int /*volume*/, const point& x) {
  return 2 * pi * pi * std::sin(pi * x[0]) * std::cos(pi * x[1]);
}

inline std::optional<double> exact_solution(const point& x) {
  return boundary_value(x);
}

} // namespace poisson
