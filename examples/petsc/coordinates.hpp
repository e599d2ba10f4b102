#pragma once

// From a cell to what its element needs.

#include "elements.hpp"

#include <lobatto/lobatto.hpp>

#include <cmath>

namespace poisson {

/// The whole x, then y, then z, at the nodes of B in cell e.
template <class B>
std::array<double, 3 * lobatto::nodes_in<B, 3>> coordinates(const cells& mesh, std::size_t e) {
  using namespace lobatto;
  std::array<double, 3 * nodes_in<B, 3>> x{};
  with_degree<1, 4>(mesh.order, [&](auto order) {
    constexpr auto to_nodes = each_field<3>(tensor_power<3>(interpolation<equispaced<order>, B>));
    to_nodes.apply(element_span<to_nodes.cols>(mesh.nodes, e), x);
  });
  return x;
}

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

inline void require(lobatto::status outcome) {
  if (outcome != lobatto::status::ok) {
    throw std::logic_error(describe(outcome));
  }
}

} // namespace poisson
