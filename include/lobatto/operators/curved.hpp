// Defines weighted_mass, inverse_weighted_mass.
#pragma once

#include <lobatto/detail/fused/weighted.hpp>
#include <lobatto/operators/algebra.hpp>
#include <lobatto/operators/mass.hpp>
#include <lobatto/operators/transfer.hpp>

#include <array>
#include <cstddef>
#include <limits>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class B>
using gauss_of = basis<typename B::family, rule::gauss, B::degree, typename B::value_type>;

/// A Jacobian j is sound at a Gauss node if w j is a positive normal number.
template <class B, std::size_t Dim>
struct jacobian_rule {
  using T = typename B::value_type;

  static constexpr std::size_t size = nodes_in<B, Dim>;
  /// Unless the Gauss nodes are the element's own.
  static constexpr bool needs_mark = !same_nodes<B, gauss_of<B>>;

  static constexpr T weight(std::size_t node) {
    LOBATTO_TABLE weights = gauss_of<B>::weights;
    T product = 1;
    for (std::size_t axis = 0; axis < Dim; ++axis, node /= B::size) {
      product *= weights[node % B::size];
    }
    return product;
  }

  static constexpr bool is_sound(std::size_t node, T j) {
    return is_positive_and_finite(j) && is_positive_and_finite(weight(node) * j) &&
           weight(node) * j >= (std::numeric_limits<T>::min)();
  }

  /// The least or the largest of 1 and the weights.
  static constexpr T extreme(bool largest) {
    T found = 1;
    for (std::size_t i = 0; i < B::size; ++i) {
      const T on_diagonal = weight(B::degree == 0 ? 0 : i * (size - 1) / B::degree);
      found = (on_diagonal > found) == largest ? on_diagonal : found;
    }
    return found;
  }

  /// Between these it is sound at every node, with room for rounding.
  static constexpr T least = 2 * (std::numeric_limits<T>::min)() / extreme(false);
  static constexpr T most = (std::numeric_limits<T>::max)() / 2 / extreme(true);
};

/// A^T diag(w j) A, or A^T diag(w j)^-1 A, where A is `along` in each direction.
template <class B, std::size_t Dim, bool Inverse, class Op, class Jacobian>
constexpr auto make_weighted(const Op& along, const Jacobian& given) {
  using T = typename B::value_type;
  using plain = std::remove_cvref_t<decltype(detail::unmarked(given))>;
  using Value = element_of<plain>;
  using forth = decltype(lobatto::tensor_power<Dim>(along));
  static_assert(
      size_of<plain> == forth::cols,
      "lobatto: the Jacobian has the wrong length. Pass its (N + 1)^Dim values at the Gauss nodes, x fastest.");
  static_assert(std::is_same_v<Value, T> || std::is_same_v<Value, lanes<T>>,
                "lobatto: the Jacobian has the wrong type. Pass values of the basis's T, or of lanes<T>.");

  using rule = jacobian_rule<B, Dim>;
  check_mark<rule::needs_mark, Jacobian>();
  using sandwich = detail::sandwich<1, 0, decltype(lobatto::transpose(forth{})), times_datum, forth>;
  return weighted<sandwich, Value>(rule{}, detail::first_of(detail::unmarked(given)), [](std::size_t node, T j) {
    return Inverse ? 1 / (rule::weight(node) * j) : rule::weight(node) * j;
  });
}

/// A^T diag(j) D A, or the same with 1/j, where A is `along` and D is `weights` in each direction.
template <class B, std::size_t Dim, bool Inverse, class Op, class Weights>
constexpr auto make_curved(const Op& along, const Weights& weights) {
  using forth = decltype(lobatto::tensor_power<Dim>(lobatto::compose(weights, along)));
  using back = decltype(lobatto::tensor_power<Dim>(lobatto::transpose(along)));
  using rule = jacobian_rule<B, Dim>;
  using function = std::conditional_t<Inverse, over_datum<rule::extreme(true) == 1>, times_datum>;
  return curved_mass<detail::sandwich<1, 0, back, function, forth>, rule>{};
}

template <class Jacobian>
concept OfOneElement = FixedSize<decltype(detail::unmarked(std::declval<const Jacobian&>()))>;

} // namespace detail

/// The mass matrix of a curved element, G^T diag(w j) G, on `nodes_in<B, Dim>` values. G interpolates to the Gauss
/// nodes of the same degree, where w are the weights and j the Jacobian: `gauss_jacobian(x)`, or `at_gauss_nodes` of
/// plain numbers. The operator keeps a copy of j, and its `valid()` says whether j is positive and finite.
template <Basis B, std::size_t Dim = 1, detail::OfOneElement Jacobian>
[[nodiscard]] constexpr auto weighted_mass(const Jacobian& jacobian) {
  return detail::make_weighted<B, Dim, false>(interpolation<B, detail::gauss_of<B>>, jacobian);
}

/// The exact inverse of `weighted_mass`, G^-1 diag(w j)^-1 G^-T, on `nodes_in<B, Dim>` values. G interpolates to the
/// Gauss nodes of the same degree, where w are the weights and j the Jacobian: `gauss_jacobian(x)`, or `at_gauss_nodes`
/// of plain numbers. The operator keeps a copy of j, and its `valid()` says whether j is positive and finite.
template <Basis B, std::size_t Dim = 1, detail::OfOneElement Jacobian>
[[nodiscard]] constexpr auto inverse_weighted_mass(const Jacobian& jacobian) {
  return detail::make_weighted<B, Dim, true>(lobatto::transpose(interpolation<detail::gauss_of<B>, B>), jacobian);
}

/// The mass matrix of a curved element, G^T diag(w j) G, on `nodes_in<B, Dim>` values. G interpolates to the Gauss
/// nodes of the same degree, where w are the weights and j the Jacobian. Each element's j, from `gauss_jacobian`, is
/// its data, as in `apply_batch(op, in, out, at_gauss_nodes(j))`.
template <Basis B, std::size_t Dim = 1>
[[nodiscard]] constexpr auto weighted_mass() {
  using points = detail::gauss_of<B>;
  return detail::make_curved<B, Dim, false>(interpolation<B, points>, lumped_mass<points>);
}

/// The exact inverse of `weighted_mass`, G^-1 diag(w j)^-1 G^-T, on `nodes_in<B, Dim>` values. G interpolates to the
/// Gauss nodes of the same degree, where w are the weights and j the Jacobian. Each element's j, from `gauss_jacobian`,
/// is its data, as in `apply_batch(op, in, out, at_gauss_nodes(j))`.
template <Basis B, std::size_t Dim = 1>
[[nodiscard]] constexpr auto inverse_weighted_mass() {
  using points = detail::gauss_of<B>;
  return detail::make_curved<B, Dim, true>(lobatto::transpose(interpolation<points, B>), inverse_lumped_mass<points>);
}

} // namespace lobatto::inline LOBATTO_ISA
