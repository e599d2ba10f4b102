#pragma once

#include "coordinates.hpp"
#include "elements.hpp"

#include <cmath>

namespace poisson {

/// The data of `weighted_laplacian`, with the conductivity in it.
template <class B>
auto conducting_factors(const cells& mesh, std::size_t e) {
  constexpr std::size_t nodes = lobatto::nodes_in<B, 3>;
  const auto x = coordinates<B>(mesh, e);
  auto factors = lobatto::laplace_factors<B, 3>(x);
  for (std::size_t q = 0; q < nodes; ++q) {
    // A lower degree can fold a thin curved cell. Its level only preconditions, but must stay positive definite.
    const double conductivity = std::copysign(given_problem::conductivity(mesh.volumes[e], position(x, q)), factors[q]);
    for (std::size_t k = q; k < factors.size(); k += nodes) {
      factors[k] *= conductivity;
    }
  }
  return factors;
}

} // namespace poisson
