// Defines jacobian_determinant, gauss_jacobian, metric_terms, laplace_factors.
#pragma once

// The geometry of a curved element, from the Dim fields x of its nodes' coordinates. r are the reference coordinates,
// and J = det(dx/dr), with the sign that makes the element's volume positive.

#include <lobatto/detail/geometry/at_node.hpp>
#include <lobatto/detail/geometry/oriented.hpp>
#include <lobatto/geometry/tensor_weights.hpp>
#include <lobatto/operators/axes.hpp>
#include <lobatto/operators/curved.hpp>
#include <lobatto/whole_kernels/pointwise.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// Moves a field's values to about 0. Rounding in what follows is then relative to the element's size, not its place.
template <class T, std::size_t Nodes>
struct centring : operator_interface<centring<T, Nodes>, T, Nodes, Nodes> {
  static constexpr bool is_linear = false; // nothing asks for its transpose

  template <class V, class Factor>
  static constexpr void run(const V* in, V* out, Factor factor) {
    const V centre = detail::times(static_cast<V>(in[0] + in[Nodes - 1]), T{0.5});
    for (std::size_t q = 0; q < Nodes; ++q) {
      detail::adjacent(out, factor).set(q, static_cast<V>(in[q] - centre));
    }
  }
};

/// Half the curls of three vector fields. Component b of field d is at 3 d + b, and component a of its curl at 3 a + d.
template <class B, class T = typename B::value_type, std::size_t Nodes = nodes_in<B, 3>>
struct half_curls : operator_interface<half_curls<B>, T, 9 * Nodes, 9 * Nodes> {
  static constexpr std::size_t in_components = 9;
  static constexpr std::size_t out_components = 9;
  static constexpr bool is_linear = false; // nothing asks for its transpose

  /// It only ever reads the buffer of a composition, so `in` is not `out`.
  template <class V, class Factor>
  static constexpr void run(const V* in, V* out, Factor factor) {
    detail::unroll<3>([&]<std::size_t A>(index_constant<A>) {
      constexpr std::size_t b = (A + 1) % 3;
      constexpr std::size_t c = (A + 2) % 3;
      for (std::size_t d = 0; d < 3; ++d) {
        V* const to = out + (3 * A + d) * Nodes;
        formula_along<B, 3, b, scaled<derivative_formula<B>, 1, 2>>{}.run(in + (3 * d + c) * Nodes, to, factor);
        formula_along<B, 3, c, scaled<derivative_formula<B>, -1, 2>>{}.run(in + (3 * d + b) * Nodes, to,
                                                                           detail::adding_if<true>(factor));
      }
    });
  }
};

/// `after` on each of f's `Outputs`; f gets `before` of each coordinate.
template <class B, std::size_t Dim, std::size_t Outputs, class F, class After = decltype(lobatto::identity<B>),
          class Before = decltype(gradient<B, Dim>)>
constexpr auto from_coordinates() {
  if constexpr (check_space<Dim>()) {
    const auto centred = lobatto::each_field<Dim>(centring<typename B::value_type, nodes_in<B, Dim>>{});
    return lobatto::pointwise(lobatto::each_field<Outputs>(lobatto::tensor_power<Dim>(After{})), F{},
                              lobatto::compose(lobatto::each_field<Dim>(Before{}), centred));
  } else {
    return After{};
  }
}

/// The coordinates are interpolated, and not J, whose degree is higher than theirs.
template <class B, std::size_t Dim, std::size_t Axes = (check_space<Dim>() ? Dim : 1)>
using jacobian_at_gauss_nodes = decltype(lobatto::compose(
    from_coordinates<gauss_of<B>, Axes, 1, determinant_at_node<Axes>>(),
    lobatto::each_field<Axes>(lobatto::compose(lobatto::tensor_power<Axes>(interpolation<B, gauss_of<B>>),
                                               centring<typename B::value_type, nodes_in<B, Axes>>{}))));

template <class B, std::size_t Dim>
constexpr auto make_metric_terms() {
  using T = typename B::value_type;
  if constexpr (Dim == 3 && B::degree != 0 && std::is_same_v<typename B::rule_type, rule::gauss>) {
    // The curl form interpolates products. Only on nodes that neighbours share do both get the same normal from that.
    using shared = gll<B::degree, T>;
    const auto to_shared =
        lobatto::compose(lobatto::tensor_power<3>(interpolation<B, shared>), centring<T, nodes_in<B, 3>>{});
    return lobatto::compose(lobatto::each_field<9>(lobatto::tensor_power<3>(interpolation<shared, B>)),
                            make_metric_terms<shared, 3>(), lobatto::each_field<3>(to_shared));
  } else if constexpr (Dim == 3) {
    using same = std::remove_const_t<decltype(lobatto::identity<B>)>;
    using value_and_slopes = decltype(lobatto::stacked(
        lobatto::tensor_power<3>(same{}), each_axis<B, 3, arrangement::one_below_another, decltype(derivative<B>)>{}));
    return lobatto::compose(half_curls<B>{}, from_coordinates<B, 3, 9, potentials_at_node, same, value_and_slopes>());
  } else {
    return from_coordinates<B, Dim, Dim * Dim, cofactors_at_node>();
  }
}

template <class B, std::size_t Dim>
struct own_rule {
  static constexpr std::size_t size = nodes_in<B, Dim>;

  static LOBATTO_INLINE typename B::value_type weight(std::size_t node) { return tensor_weights<B, Dim>[node]; }
};

template <class B, std::size_t Dim>
using plain_determinant = decltype(from_coordinates<B, Dim, 1, determinant_at_node<Dim>>());

template <class B, std::size_t Dim, class Op, needs_of_j Needs, bool GivesGaussData = false>
using geometry = oriented<Op, plain_determinant<B, Dim>, own_rule<B, Dim>, Needs, GivesGaussData>;

} // namespace detail

/// J = det(dx/dr) at B's own nodes, with the sign that makes the element's volume positive. So it is negative only
/// where the element is folded. It takes an element's Dim fields of coordinates, the whole x first, and gives
/// `nodes_in<B, Dim>` values.
template <Basis B, std::size_t Dim>
LOBATTO_OPERATOR detail::geometry<B, Dim, detail::plain_determinant<B, Dim>, detail::needs_of_j::nothing>
    jacobian_determinant{};

/// J at the Gauss nodes of B's degree: the data of `weighted_mass` and `inverse_weighted_mass`. It takes an element's
/// Dim fields of coordinates, the whole x first, and gives `nodes_in<B, Dim>` values. The element may be left-handed; a
/// folded one gives `invalid_jacobian` in a batch, and NaN alone.
template <Basis B, std::size_t Dim>
LOBATTO_OPERATOR detail::geometry<B, Dim, detail::jacobian_at_gauss_nodes<B, Dim>, detail::needs_of_j::no_fold, true>
    gauss_jacobian{};

/// The terms that turn slopes in the reference coordinates r into slopes in space: du/dx_d = (1/J) sum_a (J dr_a/dx_d)
/// du/dr_a. It takes an element's Dim fields of coordinates, the whole x first, and gives Dim^2 fields, of which number
/// a Dim + d is J dr_a/dx_d. In 3-D they come from Kopriva's invariant curl form, so their discrete divergence is zero.
/// The element may be left-handed; a folded one gives `invalid_jacobian` in a batch, and NaN alone.
template <Basis B, std::size_t Dim>
LOBATTO_OPERATOR detail::geometry<B, Dim, decltype(detail::make_metric_terms<B, Dim>()), detail::needs_of_j::no_fold>
    metric_terms{};

/// The data of `weighted_laplacian`: w J grad r_a . grad r_b at each node, for a <= b by rows. It takes an element's
/// Dim fields of coordinates, the whole x first, and gives 3 fields in 2-D and 6 in 3-D. The element may be
/// left-handed; one with a node where J is not positive gives `invalid_jacobian` in a batch, and NaN alone.
template <Basis B, std::size_t Dim>
LOBATTO_OPERATOR
detail::geometry<B, Dim,
                 decltype(detail::from_coordinates<B, Dim, detail::axis_pairs<Dim>::count, detail::factors_at_node<Dim>,
                                                   decltype(lumped_mass<B>)>()),
                 detail::needs_of_j::positive>
    laplace_factors{};

} // namespace lobatto::inline LOBATTO_ISA
