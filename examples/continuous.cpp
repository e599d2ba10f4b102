// The L2 projection onto continuous spectral elements on a graded mesh of the unit square. Assembly destroys the
// rank-one form of the inverse, but not the cheap product with M. So M u = b is solved by conjugate gradients, with the
// lumped matrix as preconditioner: W^-1 M has condition number at most (2 + 1/N)^2 on every mesh.

#include <lobatto/lobatto.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>
#include <vector>

namespace {

using basis = lobatto::gll<4>;
using fine = lobatto::gauss<7>;
using vector = std::vector<double>;
constexpr auto to_fine = lobatto::tensor_power<2>(lobatto::interpolation<basis, fine>);
constexpr auto fine_weights = lobatto::tensor_power<2>(lobatto::mass<fine>);

double dot(const vector& a, const vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

struct mesh {
  std::size_t unknowns;
  std::vector<std::size_t> unknown_of; ///< for each node of each element
  vector jacobian;                     ///< for each element
  vector target;                       ///< the function, at each element's fine nodes

  explicit mesh(std::size_t n) : unknowns((n * basis::degree + 1) * (n * basis::degree + 1)) {
    const auto edge = [&](std::size_t k) {
      return std::expm1(static_cast<double>(k) / static_cast<double>(n)) / std::expm1(1);
    };
    const auto at = [&](std::size_t k, std::size_t q) {
      return std::lerp(edge(k), edge(k + 1), (1 + fine::nodes[q]) / 2);
    };
    for (std::size_t e = 0; e < n * n; ++e) {
      const std::size_t x = e % n;
      const std::size_t y = e / n;
      jacobian.push_back((edge(x + 1) - edge(x)) * (edge(y + 1) - edge(y)) / 4);
      for (std::size_t k = 0; k < to_fine.cols; ++k) {
        unknown_of.push_back(x * basis::degree + k % basis::size +
                             (n * basis::degree + 1) * (y * basis::degree + k / basis::size));
      }
      for (std::size_t q = 0; q < to_fine.rows; ++q) {
        target.push_back(std::sin(9 * at(x, q % fine::size) + 7 * at(y, q / fine::size)));
      }
    }
  }

  /// `op` on every element, times the Jacobian if `integral`.
  [[nodiscard]] vector apply(auto op, const vector& local, bool integral = true) const {
    vector out(jacobian.size() * op.rows);
    if ((integral ? lobatto::apply_batch(op, local, out, jacobian) : lobatto::apply_batch(op, local, out)) !=
        lobatto::status::ok) {
      std::abort();
    }
    return out;
  }

  [[nodiscard]] vector distribute(const vector& global) const {
    vector local(unknown_of.size());
    for (std::size_t k = 0; k < local.size(); ++k) {
      local[k] = global[unknown_of[k]];
    }
    return local;
  }

  [[nodiscard]] vector assemble(const vector& local) const {
    vector global(unknowns);
    for (std::size_t k = 0; k < local.size(); ++k) {
      global[unknown_of[k]] += local[k];
    }
    return global;
  }
};

/// Solves M u = residual to twelve digits, and returns the number of iterations.
int conjugate_gradients(const mesh& grid, vector residual, vector& u) {
  const vector lumped = grid.assemble(
      grid.apply(lobatto::tensor_power<2>(lobatto::lumped_mass<basis>), vector(grid.unknown_of.size(), 1)));
  vector direction(u.size());
  vector preconditioned(u.size());
  double first = 0;
  double previous = 1;
  for (int iteration = 0;; ++iteration) {
    std::transform(residual.begin(), residual.end(), lumped.begin(), preconditioned.begin(), std::divides{});
    const double size = dot(residual, preconditioned);
    first = iteration == 0 ? size : first;
    if (size <= 1e-24 * first || iteration == 1000) {
      return iteration;
    }
    for (std::size_t k = 0; k < u.size(); ++k) {
      direction[k] = preconditioned[k] + size / previous * direction[k];
    }
    const vector image =
        grid.assemble(grid.apply(lobatto::tensor_power<2>(lobatto::mass<basis>), grid.distribute(direction)));
    const double step = size / dot(direction, image);
    for (std::size_t k = 0; k < u.size(); ++k) {
      u[k] += step * direction[k];
      residual[k] -= step * image[k];
    }
    previous = size;
  }
}

} // namespace

int main() {
  // Conjugate gradients gain a factor (s + 1)/(s - 1) in each iteration, where s^2 is the condition number.
  const double s = 2 + 1.0 / basis::degree;
  const double most_iterations = std::log(2 * s * 1e12) / std::log((s + 1) / (s - 1));

  std::printf("elements  unknowns  iterations   L2 error  order\n");
  bool ok = true;
  double coarser = 0;
  for (const std::size_t n : {8U, 16U, 32U, 64U}) {
    const mesh grid(n);
    vector u(grid.unknowns);
    const vector load =
        grid.assemble(grid.apply(lobatto::compose(lobatto::transpose(to_fine), fine_weights), grid.target));
    const int iterations = conjugate_gradients(grid, load, u);

    vector misfit = grid.apply(to_fine, grid.distribute(u), false);
    std::transform(misfit.begin(), misfit.end(), grid.target.begin(), misfit.begin(), std::minus{});
    const double error = std::sqrt(dot(misfit, grid.apply(fine_weights, misfit)));
    std::printf("%8zu %9zu %11d %10.2e", n * n, grid.unknowns, iterations, error);
    if (coarser > 0) {
      std::printf(" %6.2f", std::log2(coarser / error));
      ok = ok && std::log2(coarser / error) > basis::degree + 0.75;
    }
    std::printf("\n");
    ok = ok && iterations <= most_iterations;
    coarser = error;
  }
  return ok ? 0 : 1;
}
