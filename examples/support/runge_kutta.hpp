#pragma once

#include <lobatto/lobatto.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace example {

/// Advances u' = f(u) over `duration` by the classical fourth-order Runge-Kutta method, in equal steps of at most
/// `largest_step`. `rate(u, out)` writes f(u).
template <class V, class Rate>
void advance(std::vector<V>& u, double duration, double largest_step, Rate&& rate) {
  using namespace lobatto::memberwise;
  const auto steps = static_cast<std::size_t>(std::ceil(duration / largest_step));
  const double dt = duration / static_cast<double>(steps);
  const std::array weight{dt / 6, dt / 3, dt / 3, dt / 6};
  const std::array reach{dt / 2, dt / 2, dt, 0.0};
  std::vector<V> stage(u.size());
  std::vector<V> slope(u.size());
  std::vector<V> next = u;
  for (std::size_t step = 0; step < steps; ++step) {
    for (std::size_t s = 0; s < 4; ++s) {
      rate(s == 0 ? u : stage, slope);
      for (std::size_t k = 0; k < u.size(); ++k) {
        next[k] = next[k] + slope[k] * weight[s];
        stage[k] = u[k] + slope[k] * reach[s];
      }
    }
    u = next;
  }
}

} // namespace example
