// Scherk's minimal surface u = log(cos y / cos x) on one element, by Newton's method. The residual of
// div (grad u / sqrt(1 + |grad u|^2)) = 0 is one kernel, and the same kernel on dual numbers gives its Jacobian times a
// vector. Fails unless that product matches a finite difference, and the surface Scherk's.

#include "support/conjugate_gradients.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <vector>

namespace {

using namespace lobatto;
using B = gll<14>;
using vector = std::vector<double>;

constexpr std::size_t nodes = nodes_in<B, 2>;

struct dual {
  double value;
  double slope;

  friend dual operator+(dual a, dual b) { return {a.value + b.value, a.slope + b.slope}; }
  friend dual operator-(dual a, dual b) { return {a.value - b.value, a.slope - b.slope}; }
  friend dual operator*(dual a, dual b) { return {a.value * b.value, a.slope * b.value + a.value * b.slope}; }
  friend dual operator+(dual a, double c) { return {a.value + c, a.slope}; }
  friend dual operator*(dual a, double c) { return {a.value * c, a.slope * c}; }
  friend dual operator/(double c, dual a) { return {c / a.value, -c * a.slope / (a.value * a.value)}; }
  friend dual sqrt(dual a) { return {std::sqrt(a.value), a.slope / (2 * std::sqrt(a.value))}; }
};

constexpr auto tension = [](const auto& slopes, const auto& weight) {
  const auto scale = weight[0] / math::sqrt(slopes[0] * slopes[0] + slopes[1] * slopes[1] + 1.0);
  return std::array{slopes[0] * scale, slopes[1] * scale};
};
constexpr auto weak_curvature = pointwise<1>(transpose(gradient<B, 2>), tension, gradient<B, 2>);

bool is_on_edge(std::size_t node) {
  return node % B::size % B::degree == 0 || node / B::size % B::degree == 0;
}

/// 0 on the edge, where u is given.
template <class V>
std::vector<V> residual(const std::vector<V>& u) {
  std::vector<V> result(nodes);
  weak_curvature.apply(element_span<nodes>(u, 0), element_span<nodes>(result, 0), tensor_weights<B, 2>);
  for (std::size_t q = 0; q < nodes; ++q) {
    result[q] = is_on_edge(q) ? V{} : result[q];
  }
  return result;
}

vector jacobian_times(const vector& u, const vector& direction) {
  std::vector<dual> seeded(nodes);
  std::ranges::transform(u, direction, seeded.begin(), [](double a, double b) { return dual{a, b}; });
  vector product(nodes);
  std::ranges::transform(residual(seeded), product.begin(), &dual::slope);
  return product;
}

vector moved(vector u, double step, const vector& direction) {
  std::ranges::transform(u, direction, u.begin(), [=](double a, double b) { return a + step * b; });
  return u;
}

double largest(const vector& u) {
  return std::abs(std::ranges::max(u, {}, [](double a) { return std::abs(a); }));
}

} // namespace

int main() {
  vector scherk(nodes);
  vector u(nodes);
  for (std::size_t q = 0; q < nodes; ++q) {
    const double x = B::nodes[q % B::size];
    const double y = B::nodes[q / B::size];
    scherk[q] = std::log(std::cos(y) / std::cos(x));
    u[q] = scherk[q] + 0.2 * (1 - x * x) * (1 - y * y); // a bulge to start from
  }

  constexpr double step = 1e-6;
  const vector difference = moved(residual(moved(u, step, scherk)), -1, residual(moved(u, -step, scherk)));
  const double mismatch = largest(moved(jacobian_times(u, scherk), -1 / (2 * step), difference));
  std::printf("dual numbers and a central difference differ by %.1e\n", mismatch);

  for (int iteration = 1; iteration <= 5; ++iteration) {
    const auto times = [&](const vector& direction) { return jacobian_times(u, direction); };
    u = moved(u, -1, example::conjugate_gradients(times, residual(u), vector(nodes, 1)));
    std::printf("Newton step %d: residual %.1e\n", iteration, largest(residual(u)));
  }
  const double error = largest(moved(u, -1, scherk));
  std::printf("degree %zu: largest error %.1e\n", B::degree, error);
  return mismatch < 1e-8 && error < 1e-6 ? 0 : 1;
}
