#pragma once

// From a mesh file's nodes to an element's.

#include "elements.hpp"
#include "problem.hpp"

#include <lobatto/lobatto.hpp>

#include <array>
#include <stdexcept>

namespace poisson {

/// The whole x, then y, then z, at the nodes of B in cell e.
template <class B>
std::array<double, 3 * lobatto::nodes_in<B, 3>> coordinates(const cells& mesh, std::size_t e) {
  using namespace lobatto;
  std::array<double, 3 * nodes_in<B, 3>> x{};
  with_degree<1, 4>(mesh.order, [&](auto order) {
    constexpr std::size_t nodes = nodes_in<equispaced<order>, 3>;
    const std::span interleaved = element_span<3 * nodes>(mesh.nodes, e);
    std::array<double, 3 * nodes> fields{};
    for (std::size_t k = 0; k < fields.size(); ++k) {
      fields[k] = interleaved[k % nodes * 3 + k / nodes];
    }
    each_field<3>(tensor_power<3>(interpolation<equispaced<order>, B>)).apply(fields, x);
  });
  return x;
}

template <std::size_t Size>
point position(const std::array<double, Size>& x, std::size_t node) {
  return {x[node], x[Size / 3 + node], x[2 * Size / 3 + node]};
}

inline void require(lobatto::status outcome) {
  if (outcome != lobatto::status::ok) {
    throw std::logic_error(describe(outcome));
  }
}

} // namespace poisson
