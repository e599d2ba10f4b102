// Defines tensor_weights.
#pragma once

#include <lobatto/basis/node_sets.hpp>
#include <lobatto/detail/formula/formula.hpp>

#include <array>
#include <cstddef>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// A row for each layer of the element.
template <class B, std::size_t Dim>
struct weights_formula : formula_shape<typename B::value_type, B::size, nodes_in<B, Dim - 1>> {
  static LOBATTO_CONSTEVAL wide_of<B> entry(std::size_t layer, std::size_t node) {
    wide_of<B> product = exact_tables<B>.weights[layer];
    for (std::size_t axis = 1; axis < Dim; ++axis, node /= B::size) {
      product = product * exact_tables<B>.weights[node % B::size];
    }
    return product;
  }
};

template <class B, std::size_t Dim>
constexpr auto make_tensor_weights() {
  std::array<typename B::value_type, nodes_in<B, Dim>> weights{};
  auto* next = weights.data();
  for (const auto* const layer : evaluated<weights_formula<B, Dim>>::rounded) {
    for (std::size_t node = 0; node < nodes_in<B, Dim - 1>; ++node) {
      *next++ = layer[node];
    }
  }
  return weights;
}

} // namespace detail

/// The `std::array` of the quadrature weights at an element's `nodes_in<B, Dim>` nodes, x fastest: w_i w_j w_k, rounded
/// once.
template <Basis B, std::size_t Dim>
  requires(Dim >= 1)
LOBATTO_OPERATOR auto tensor_weights = detail::make_tensor_weights<B, Dim>();

} // namespace lobatto::inline LOBATTO_ISA
