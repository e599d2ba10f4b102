// -div grad u = f on the unit square with u = 0 on its edge: continuous elements on a deformed mesh, solved by
// conjugate gradients. The operator's diagonal is the preconditioner. Fails unless the error falls at
// order N + 1 or faster.

#include "support/conjugate_gradients.hpp"

#include <lobatto/lobatto.hpp>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numbers>
#include <numeric>
#include <vector>

namespace {

using namespace lobatto;
using B = gll<4>;
using vector = std::vector<double>;
constexpr std::size_t nodes = nodes_in<B, 2>;
constexpr double pi = std::numbers::pi;

void require(status outcome) {
  if (outcome != status::ok) {
    std::fprintf(stderr, "poisson: %s\n", describe(outcome));
    std::exit(1);
  }
}

struct mesh {
  std::size_t unknowns;
  std::vector<int> numbers; ///< of each node of each element; -1 on the edge, where u is fixed
  vector coordinates;       ///< each element's x, and then its y
  vector solution;          ///< at each node of each element

  explicit mesh(std::size_t K) : unknowns((K * B::degree - 1) * (K * B::degree - 1)), coordinates(K * K * 2 * nodes) {
    const std::size_t last = K * B::degree;
    const auto straight = [&](std::size_t cell, std::size_t node) {
      return (static_cast<double>(cell) + (1 + B::nodes[node]) / 2) / static_cast<double>(K);
    };
    for (std::size_t e = 0; e < K * K; ++e) {
      const std::span x = element_span<nodes>(coordinates, 2 * e);
      const std::span y = element_span<nodes>(coordinates, 2 * e + 1);
      for (std::size_t q = 0; q < nodes; ++q) {
        const std::size_t i = e % K * B::degree + q % B::size;
        const std::size_t j = e / K * B::degree + q / B::size;
        numbers.push_back(i % last == 0 || j % last == 0 ? -1 : static_cast<int>(i - 1 + (last - 1) * (j - 1)));
        const double a = straight(e % K, q % B::size);
        const double b = straight(e / K, q / B::size);
        x[q] = a + 0.08 * std::sin(pi * a) * std::sin(2 * pi * b);
        y[q] = b + 0.08 * std::sin(2 * pi * a) * std::sin(pi * b);
        solution.push_back(std::sin(pi * x[q]) * std::sin(pi * y[q]));
      }
    }
  }
};

double error(std::size_t K) {
  const mesh grid(K);
  vector factors(3 * grid.numbers.size());
  vector jacobian(grid.numbers.size());
  require(apply_batch(laplace_factors<B, 2>, grid.coordinates, factors));
  require(apply_batch(gauss_jacobian<B, 2>, grid.coordinates, jacobian));

  vector load(grid.unknowns);
  vector diagonal(grid.unknowns);
  constexpr double f_over_u = 2 * pi * pi;
  require(apply_batch_add(weighted_mass<B, 2>(), grid.solution, indexed(load, grid.numbers), at_gauss_nodes(jacobian),
                          f_over_u));
  require(apply_batch_add(laplace_diagonal<B, 2>, factors, indexed(diagonal, grid.numbers)));

  const auto stiffness_times = [&](const vector& v) {
    vector product(v.size());
    require(
        apply_batch_add(weighted_laplacian<B, 2>(), indexed(v, grid.numbers), indexed(product, grid.numbers), factors));
    return product;
  };
  const vector u = example::conjugate_gradients(stiffness_times, load, diagonal);

  vector misfit = grid.solution;
  vector weighted(misfit.size());
  require(apply_batch_add(tensor_power<2>(identity<B>), indexed(u, grid.numbers), misfit, -1.0));
  require(apply_batch(weighted_mass<B, 2>(), misfit, weighted, at_gauss_nodes(jacobian)));
  return std::sqrt(std::inner_product(misfit.begin(), misfit.end(), weighted.begin(), 0.0));
}

} // namespace

int main() {
  const double coarse = error(6);
  const double fine = error(12);
  const double order = std::log2(coarse / fine);
  std::printf("degree %zu: errors %.2e on 6^2 elements and %.2e on 12^2; order %.2f\n", B::degree, coarse, fine, order);
  return order > B::degree + 0.75 && fine < 1e-7 ? 0 : 1;
}
