#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <numeric>
#include <vector>

namespace example {

/// Solves A u = residual to twelve digits. `times(v)` is A v, and `diagonal` the preconditioner.
inline std::vector<double> conjugate_gradients(auto times, std::vector<double> residual,
                                               const std::vector<double>& diagonal) {
  const auto dot = [](const auto& a, const auto& b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); };
  std::vector<double> u(residual.size());
  std::vector<double> direction(u.size());
  std::vector<double> preconditioned(u.size());
  double first = 0;
  double previous = 1;
  for (std::size_t iteration = 0; iteration < u.size(); ++iteration) {
    std::ranges::transform(residual, diagonal, preconditioned.begin(), std::divides{});
    const double size = dot(residual, preconditioned);
    first = iteration == 0 ? size : first;
    if (size <= 1e-24 * first) {
      break;
    }
    for (std::size_t k = 0; k < u.size(); ++k) {
      direction[k] = preconditioned[k] + size / previous * direction[k];
    }
    const std::vector<double> image = times(direction);
    const double step = size / dot(direction, image);
    for (std::size_t k = 0; k < u.size(); ++k) {
      u[k] += step * direction[k];
      residual[k] -= step * image[k];
    }
    previous = size;
  }
  return u;
}

} // namespace example
