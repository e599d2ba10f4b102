#pragma once

// The exact answer in an unbounded solid.

#include "solid.hpp"

namespace elastic {

/// Ricker's wavelet, with a peak frequency of 4.
inline double force(double t) {
  const double phase = std::pow(4 * std::numbers::pi * (t - 0.35), 2);
  return (1 - 2 * phase) * std::exp(-phase);
}

/// u_y at (x, y) from that force along y: the Green's function, convolved with it. For a wave of speed c, the delay
/// (r/c) cosh s takes the singularity out of the integral.
inline double exact_displacement(double x, double y, double t) {
  constexpr double ds = 1e-3;
  const double r = std::hypot(x, y);
  const double along = y * y / (r * r);
  double sum = 0;
  for (double s = ds / 2; r / p_speed * std::cosh(s) < t; s += ds) {
    const double near_field = (2 * along - 1) * std::pow(std::sinh(s), 2);
    sum += force(t - r / p_speed * std::cosh(s)) * (along + near_field) / (p_speed * p_speed);
    sum += force(t - r / s_speed * std::cosh(s)) * (1 - along - near_field) / (s_speed * s_speed);
  }
  return sum * ds / (2 * std::numbers::pi);
}

} // namespace elastic
