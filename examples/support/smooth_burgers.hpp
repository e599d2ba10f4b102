#pragma once

#include <cmath>
#include <numbers>

namespace example {

/// The solution of u_t + (u^2/2)_x = 0 from 1 + sin(2 pi x)/2, by characteristics. It breaks at t = 1/pi.
inline double smooth_burgers(double x, double t) {
  constexpr double pi = std::numbers::pi;
  double u = 1;
  for (int steps = 0; steps < 20; ++steps) {
    const double phase = 2 * pi * (x - u * t);
    u -= (u - 1 - std::sin(phase) / 2) / (1 + pi * t * std::cos(phase));
  }
  return u;
}

} // namespace example
