#pragma once

// From a cell to what its element needs.

#include "cells.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>

namespace hexahedra {

inline void require(lobatto::status outcome) {
  if (outcome != lobatto::status::ok) {
    throw std::logic_error(describe(outcome));
  }
}

/// The whole x, then y, then z, at the nodes of B in cell e.
template <class B>
std::array<double, 3 * lobatto::nodes_in<B, 3>> coordinates(const cells& mesh, std::size_t e) {
  using namespace lobatto;
  std::array<double, 3 * nodes_in<B, 3>> x{};
  require(with_degree<1, 4>(mesh.order, [&](auto order) {
    constexpr auto to_nodes = each_field<3>(tensor_power<3>(interpolation<equispaced<order>, B>));
    to_nodes.apply(element_span<to_nodes.cols>(mesh.nodes, e), x);
    return status::ok;
  }));
  return x;
}

/// J at those nodes. It throws unless that is positive.
template <class B>
auto positive_jacobian(const std::array<double, 3 * lobatto::nodes_in<B, 3>>& x) {
  const auto jacobian = lobatto::jacobian_determinant<B, 3>(x);
  const double rounding = 1e-12 * std::ranges::max(jacobian);
  for (std::size_t q = 0; q < jacobian.size(); ++q) {
    if (!(jacobian[q] > rounding)) {
      throw std::runtime_error("a cell is folded or collapsed at " + text_of(position(x, q)) +
                               ": its Jacobian vanishes or changes sign");
    }
  }
  return jacobian;
}

/// x, y and z, and then the fields of u, at equispaced points.
template <class B>
std::vector<double> at_equal_steps(given x, given u) {
  using namespace lobatto;
  std::vector<double> all(x.begin(), x.end());
  all.insert(all.end(), u.begin(), u.end());
  require(apply_batch(tensor_power<3>(interpolation<B, equispaced<B::degree>>), all, all));
  return all;
}

} // namespace hexahedra
