// -div grad u = f on the unit square with u = 0 on its edge: continuous elements on a deformed mesh, solved by
// conjugate gradients. The operator's diagonal is the preconditioner. Fails unless the error falls at
// order N + 1 or faster.

#include "support/conjugate_gradients.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iterator>
#include <numbers>
#include <numeric>
#include <vector>

namespace {

using namespace lobatto;
using B = gll<4>;
using vector = std::vector<double>;
constexpr std::size_t nodes = B::size * B::size;
constexpr double pi = std::numbers::pi;

constexpr auto G = gradient<B, 2>;
constexpr auto laplace = pointwise<3>(
    transpose(G),
    [](const auto& d, const auto& g) { return std::array{g[0] * d[0] + g[1] * d[1], g[1] * d[0] + g[2] * d[1]}; }, G);

struct mesh {
  std::vector<std::size_t> unknown_of; ///< for each node of each element; the edge's nodes share number 0
  vector diagonal;                     ///< of each element's Laplacian
  vector factors;                      ///< w J (grad r . grad r, grad r . grad s, grad s . grad s), for `laplace`
  vector jacobian;                     ///< at the Gauss nodes, for `weighted_mass`
  vector solution;                     ///< at each node of each element

  explicit mesh(std::size_t K) {
    for (std::size_t e = 0; e < K * K; ++e) {
      std::array<double, 2 * nodes> coordinates{};
      const std::span x = std::span(coordinates).first<nodes>();
      const std::span y = std::span(coordinates).last<nodes>();
      for (std::size_t q = 0; q < nodes; ++q) {
        const std::size_t i = e % K * B::degree + q % B::size;
        const std::size_t j = e / K * B::degree + q / B::size;
        unknown_of.push_back(i % (K * B::degree) == 0 || j % (K * B::degree) == 0 ? 0 : i + K * B::degree * j);
        const auto straight = [&](std::size_t cell, std::size_t node) {
          return (static_cast<double>(cell) + (1 + B::nodes[node]) / 2) / static_cast<double>(K);
        };
        const double a = straight(e % K, q % B::size);
        const double b = straight(e / K, q / B::size);
        x[q] = a + 0.08 * std::sin(pi * a) * std::sin(2 * pi * b);
        y[q] = b + 0.08 * std::sin(2 * pi * a) * std::sin(pi * b);
        solution.push_back(std::sin(pi * x[q]) * std::sin(pi * y[q]));
      }
      add_geometry(coordinates);
    }
  }

  void add_geometry(const std::array<double, 2 * nodes>& coordinates) {
    constexpr auto to_gauss_nodes = tensor_power<2>(interpolation<B, gauss<B::degree>>);
    const auto own_factors = laplace_factors<B, 2>(coordinates);
    std::ranges::copy(own_factors, std::back_inserter(factors));
    std::ranges::copy(laplace_diagonal<B, 2>(own_factors), std::back_inserter(diagonal));
    std::ranges::copy(to_gauss_nodes(jacobian_determinant<B, 2>(coordinates)), std::back_inserter(jacobian));
  }

  [[nodiscard]] vector distribute(const vector& global) const {
    vector local;
    for (const std::size_t unknown : unknown_of) {
      local.push_back(global[unknown]);
    }
    return local;
  }

  /// Sums over shared nodes. Numbers that are no unknown get `spare`.
  [[nodiscard]] vector gather(const vector& local, double spare = 0) const {
    vector global(local.size());
    for (std::size_t k = 0; k < local.size(); ++k) {
      global[unknown_of[k]] += unknown_of[k] == 0 ? 0 : local[k];
    }
    std::ranges::replace(global, 0.0, spare);
    return global;
  }

  /// Applies `op` to every element, and gathers the results.
  [[nodiscard]] vector assemble(auto op, vector local, const vector& data) const {
    return apply_batch(op, local, local, data) == status::ok ? gather(local) : vector(local.size(), NAN);
  }
};

double error(std::size_t K) {
  const mesh grid(K);
  vector load = grid.assemble(weighted_mass<B, 2>(), grid.solution, grid.jacobian);
  for (double& value : load) {
    value *= 2 * pi * pi; // f = 2 pi^2 u
  }
  const vector u = example::conjugate_gradients(
      [&](const vector& v) { return grid.assemble(laplace, grid.distribute(v), grid.factors); }, load,
      grid.gather(grid.diagonal, 1));

  vector misfit = grid.distribute(u);
  std::ranges::transform(misfit, grid.solution, misfit.begin(), std::minus{});
  vector weighted(misfit.size());
  const bool ok = apply_batch(weighted_mass<B, 2>(), misfit, weighted, grid.jacobian) == status::ok;
  return ok ? std::sqrt(std::inner_product(misfit.begin(), misfit.end(), weighted.begin(), 0.0)) : NAN;
}

} // namespace

int main() {
  const double coarse = error(6);
  const double fine = error(12);
  const double order = std::log2(coarse / fine);
  std::printf("degree %zu: errors %.2e on 6^2 elements and %.2e on 12^2; order %.2f\n", B::degree, coarse, fine, order);
  return order > B::degree + 0.75 && fine < 1e-7 ? 0 : 1;
}
