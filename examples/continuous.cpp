// The L2 projection onto continuous spectral elements on a graded mesh of the unit square. The assembled exact mass
// matrix is a tensor product, so one direct solve along each axis inverts it. On a curved or unstructured mesh it is
// not: there use conjugate gradients, as poisson.cpp does. Fails unless the error falls at order N + 1.

#include <lobatto/lobatto.hpp>

#include <cmath>
#include <cstdio>
#include <numeric>
#include <vector>

namespace {

using namespace lobatto;
using B = gll<4>;
using fine = gauss<7>;
using vector = std::vector<double>;
constexpr auto to_fine = tensor_power<2>(interpolation<B, fine>);
constexpr auto fine_weights = tensor_power<2>(mass<fine>);

struct mesh {
  vector widths;                       ///< along either axis
  std::vector<std::size_t> unknown_of; ///< for each node of each element
  vector jacobian;                     ///< for each element
  vector target;                       ///< the function, at each element's fine nodes

  explicit mesh(std::size_t n) {
    const auto edge = [&](std::size_t k) {
      return std::expm1(static_cast<double>(k) / static_cast<double>(n)) / std::expm1(1);
    };
    const auto at = [&](std::size_t k, std::size_t q) {
      return std::lerp(edge(k), edge(k + 1), (1 + fine::nodes[q]) / 2);
    };
    for (std::size_t k = 0; k < n; ++k) {
      widths.push_back(edge(k + 1) - edge(k));
    }
    for (std::size_t e = 0; e < n * n; ++e) {
      const std::size_t x = e % n;
      const std::size_t y = e / n;
      jacobian.push_back(widths[x] * widths[y] / 4);
      for (std::size_t k = 0; k < to_fine.cols; ++k) {
        unknown_of.push_back(x * B::degree + k % B::size + (n * B::degree + 1) * (y * B::degree + k / B::size));
      }
      for (std::size_t q = 0; q < to_fine.rows; ++q) {
        target.push_back(std::sin(9 * at(x, q % fine::size) + 7 * at(y, q / fine::size)));
      }
    }
  }
};

double projection_error(const mesh& grid) {
  vector storage(mesh_mass<B>::storage_size(grid.widths.size()));
  const mesh_mass<B> m(grid.widths, storage);

  vector local(grid.unknown_of.size());
  bool ok = apply_batch(compose(transpose(to_fine), fine_weights), grid.target, local, grid.jacobian) == status::ok;
  vector u(m.size() * m.size());
  for (std::size_t k = 0; k < local.size(); ++k) {
    u[grid.unknown_of[k]] += local[k];
  }

  ok = ok && m.solve(u) == status::ok && m.solve(u, m.size()) == status::ok;

  for (std::size_t k = 0; k < local.size(); ++k) {
    local[k] = u[grid.unknown_of[k]];
  }
  vector misfit = grid.target;
  vector weighted(misfit.size());
  ok = ok && apply_batch_add(to_fine, local, misfit, -1.0) == status::ok &&
       apply_batch(fine_weights, misfit, weighted, grid.jacobian) == status::ok;
  return ok ? std::sqrt(std::inner_product(misfit.begin(), misfit.end(), weighted.begin(), 0.0)) : NAN;
}

} // namespace

int main() {
  std::printf("elements  unknowns   L2 error  order\n");
  bool ok = true;
  double coarser = 0;
  for (const std::size_t n : {8U, 16U, 32U, 64U}) {
    const double error = projection_error(mesh(n));
    std::printf("%8zu %9zu %10.2e", n * n, (n * B::degree + 1) * (n * B::degree + 1), error);
    if (n != 8) {
      std::printf(" %6.2f", std::log2(coarser / error));
      ok = ok && std::log2(coarser / error) > B::degree + 0.75;
    }
    std::printf("\n");
    coarser = error;
  }
  return ok ? 0 : 1;
}
