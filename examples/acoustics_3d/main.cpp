// A plane sound wave through a periodic cube. Fails unless the error falls at order N + 1. The scheme is in rate.hpp.

#include "../support/runge_kutta.hpp"
#include "rate.hpp"

#include <cmath>
#include <cstdio>
#include <numbers>
#include <numeric>
#include <vector>

namespace {

using basis = lobatto::gll<3>;
using fine = lobatto::gauss<5>;
constexpr std::size_t n = fine::size;

/// The four fields of a wave along the diagonal, at the fine nodes of K^3 elements.
std::vector<double> wave(std::size_t K, double t) {
  const std::size_t per_field = K * K * K * n * n * n;
  std::vector<double> q(4 * per_field);
  for (std::size_t k = 0; k < q.size(); ++k) {
    double phase = -std::numbers::sqrt3 * t;
    for (std::size_t axis = 0, node = k, e = k / (n * n * n); axis < 3; ++axis, node /= n, e /= K) {
      phase += (static_cast<double>(e % K) + (1 + fine::nodes[node % n]) / 2) / static_cast<double>(K);
    }
    q[k] = std::sin(2 * std::numbers::pi * phase) * (k < per_field ? 1 : std::numbers::inv_sqrt3);
  }
  return q;
}

std::vector<double> applied(auto op, const std::vector<double>& in) {
  std::vector<double> out(in.size() / op.cols * op.rows);
  return lobatto::apply_batch(op, in, out) == lobatto::status::ok ? out : std::vector<double>(out.size(), NAN);
}

double error(std::size_t K) {
  using namespace lobatto;
  constexpr double duration = 0.25;
  const double h = 1 / static_cast<double>(K);
  std::vector<double> q = applied(tensor_power<3>(projection<fine, basis>), wave(K, 0));
  example::advance(q, duration, 0.04 * h,
                   [&](const auto& in, auto& out) { acoustics_3d::rate<basis>(in.data(), out.data(), K); });

  std::vector<double> misfit = wave(K, duration);
  if (apply_batch_add(tensor_power<3>(interpolation<basis, fine>), q, misfit, -1.0) != status::ok) {
    return NAN;
  }
  const std::vector<double> weighted = applied(tensor_power<3>(mass<fine>), misfit);
  return std::sqrt(std::inner_product(misfit.begin(), misfit.end(), weighted.begin(), 0.0) * std::pow(h / 2, 3));
}

} // namespace

int main() {
  const double coarse = error(5);
  const double finer = error(10);
  const double order = std::log2(coarse / finer);
  std::printf("degree %zu: L2 errors %.2e on 5^3 elements and %.2e on 10^3; order %.2f\n", basis::degree, coarse, finer,
              order);
  return std::abs(order - (basis::degree + 1)) < 0.25 ? 0 : 1;
}
