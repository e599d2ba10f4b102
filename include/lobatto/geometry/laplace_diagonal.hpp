// Defines laplace_diagonal.
#pragma once

// The diagonal of G^T g G, where G is the gradient. At node i, the factor g_aa brings sum_k D_ki^2 g_aa(k) along axis
// a, and g_ab brings 2 D_ii D_ii g_ab(i) with one D for each of its axes.

#include <lobatto/detail/geometry/at_node.hpp>
#include <lobatto/operators/axes.hpp>

#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class B>
struct squared_slopes : formula_shape<typename B::value_type, B::size, B::size> {
  static LOBATTO_CONSTEVAL wide_of<B> entry(std::size_t i, std::size_t k) {
    const wide_of<B> slope = evaluated<derivative_formula<B>>::exact[k][i];
    return slope * slope;
  }
};

template <class B, int Multiple>
struct own_slopes {
  using value_type = typename B::value_type;
  static constexpr std::size_t size = B::size;

  static LOBATTO_CONSTEVAL wide_of<B> diagonal(std::size_t i) {
    return fraction<wide_of<B>>(Multiple) * evaluated<derivative_formula<B>>::exact[i][i];
  }
};

/// What the factor of axes `First` and `Second` takes along `Axis`.
template <class B, std::size_t First, std::size_t Second, std::size_t Axis>
constexpr auto diagonal_direction() {
  if constexpr (Axis != First && Axis != Second) {
    return detail::identity_operator<typename B::value_type, B::size>{};
  } else if constexpr (First == Second) {
    return dense<squared_slopes<B>>{};
  } else {
    return diagonal<own_slopes<B, (Axis == First ? 2 : 1)>>{};
  }
}

template <class B, std::size_t Dim, std::size_t Pair, std::size_t... Axis>
constexpr auto diagonal_term(std::index_sequence<Axis...> /*unused*/) {
  constexpr auto axes = axis_pairs<Dim>::at(Pair);
  return lobatto::tensor(diagonal_direction<B, axes[0], axes[1], Axis>()...);
}

template <class B, std::size_t Dim, std::size_t... Pair>
auto diagonal_terms(std::index_sequence<Pair...>)
    -> stack<arrangement::side_by_side,
             decltype(detail::diagonal_term<B, Dim, Pair>(std::make_index_sequence<Dim>{}))...>;

template <class B, std::size_t Dim, std::size_t Axes = (check_space<Dim>() ? Dim : 1)>
using diagonal_sum = decltype(detail::diagonal_terms<B, Axes>(std::make_index_sequence<axis_pairs<Axes>::count>{}));

} // namespace detail

/// From an element's `laplace_factors` to the `nodes_in<B, Dim>` diagonal entries of its `weighted_laplacian`, cross
/// terms included, as a Jacobi preconditioner needs.
template <Basis B, std::size_t Dim>
LOBATTO_OPERATOR detail::diagonal_sum<B, Dim> laplace_diagonal{};

} // namespace lobatto::inline LOBATTO_ISA
