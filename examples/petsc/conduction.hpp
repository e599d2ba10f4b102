#pragma once

#include "coordinates.hpp"
#include "elements.hpp"

#include <cmath>

namespace poisson {

/// A function of the problem at a cell's nodes, as its limit from inside: on a face it may jump. The limit comes from
/// two points that lie a little way in.
template <class B, std::size_t Nodes = lobatto::nodes_in<B, 3>>
std::array<double, Nodes> from_inside(double (*f)(int, const point&), int volume,
                                      const std::array<double, 3 * Nodes>& x) {
  const auto slopes = lobatto::each_field<3>(lobatto::gradient<B, 3>)(x);
  std::array<double, Nodes> found{};
  for (std::size_t q = 0; q < Nodes; ++q) {
    const auto at = [&](double inwards) {
      point place = position(x, q);
      for (std::size_t k = 0, rest = q; k < 3; ++k, rest /= B::size) {
        for (std::size_t d = 0; d < 3; ++d) {
          place[d] -= inwards * B::nodes[rest % B::size] * slopes[(3 * d + k) * Nodes + q];
        }
      }
      return f(volume, place);
    };
    const auto is_inner = [&](std::size_t i) { return i % B::size % B::degree != 0; };
    found[q] =
        is_inner(q) && is_inner(q / B::size) && is_inner(q / B::size / B::size) ? at(0) : 2 * at(1e-6) - at(2e-6);
  }
  return found;
}

/// The data of `weighted_laplacian`, with the conductivity in it.
template <class B>
auto conducting_factors(const cells& mesh, std::size_t e) {
  using namespace lobatto;
  using finest = gll<LOBATTO_DEGREE>;
  constexpr std::size_t nodes = nodes_in<B, 3>;
  const auto x = coordinates<B>(mesh, e);
  auto factors = laplace_factors<B, 3>(x);
  // A lower degree can fold a thin curved cell. Its level only preconditions, and takes the factors of nearby nodes.
  if (std::isnan(factors[0])) {
    const auto fine = laplace_factors<finest, 3>(coordinates<finest>(mesh, e));
    const auto near = [](std::size_t i) { return i % B::size * finest::degree / B::degree; };
    for (std::size_t k = 0; k < factors.size(); ++k) {
      const std::size_t q = near(k) + finest::size * (near(k / B::size) + finest::size * near(k / B::size / B::size));
      factors[k] =
          fine[k / nodes * nodes_in<finest, 3> + q] * tensor_weights<B, 3>[k % nodes] / tensor_weights<finest, 3>[q];
    }
  }
  const auto conductivity = from_inside<B>(given_problem::conductivity, mesh.volumes[e][0], x);
  for (std::size_t k = 0; k < factors.size(); ++k) {
    factors[k] *= conductivity[k % nodes];
  }
  return factors;
}

} // namespace poisson
