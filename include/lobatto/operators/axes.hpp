// Defines side, along, face_trace, face_lift, lumped_face_lift, gradient, divergence, weak_divergence,
// lumped_weak_divergence.
#pragma once

// Operators of a 2-D or 3-D element that act along its axes: single directions, faces, gradient and divergence.

#include <lobatto/operators/algebra.hpp>
#include <lobatto/operators/boundary.hpp>
#include <lobatto/operators/calculus.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto {

/// An end of an axis of the reference element: -1 or +1.
enum class side { lower, upper };

} // namespace lobatto

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <std::size_t Dim, std::size_t Axis>
constexpr bool check_axis() {
  static_assert(Dim >= 1 && Dim <= 4, "lobatto: a tensor product has one to four directions. Give a Dim from 1 to 4.");
  static_assert(Axis < Dim || Dim == 0,
                "lobatto: the axis is past the dimension. Count axes from 0, for x, up to Dim - 1.");
  return Dim <= 4 && Axis < Dim;
}

} // namespace detail

/// The 1-D operator `op` along one axis of an element of B in Dim directions, and the identity along the others. Axis 0
/// is x, the fastest index.
template <Basis B, std::size_t Dim, std::size_t Axis, Operator Op>
[[nodiscard]] constexpr auto along(const Op& op) {
  const auto in_direction = [&]<std::size_t Index>(detail::index_constant<Index>) {
    if constexpr (Index == Axis) {
      return op;
    } else {
      return detail::identity_operator<typename B::value_type, B::size>{};
    }
  };
  return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    return lobatto::tensor(in_direction(detail::index_constant<Index>{})...);
  }(std::make_index_sequence<(detail::check_axis<Dim, Axis>() ? Dim : 1)>{});
}

namespace detail {

template <class B, std::size_t Dim, std::size_t Axis, class Formula>
using formula_along = decltype(lobatto::along<B, Dim, Axis>(dense<Formula>{}));

template <class B, side Side>
struct face_formula : formula_shape<typename B::value_type, 1, B::size> {
  static LOBATTO_CONSTEVAL auto entry(std::size_t /*i*/, std::size_t j) {
    return evaluated<trace_formula<B>>::exact[Side == side::lower ? 0 : 1][j];
  }
};

template <class B, class InverseMass, side Side>
using face_lift_formula = product<InverseMass, transposed<face_formula<B, Side>>>;

/// `Op` along each axis in turn, stacked or summed.
template <class B, std::size_t Dim, arrangement How, class Op>
constexpr auto along_each() {
  if constexpr (Dim == 1 || !check_axis<Dim, 0>()) {
    return Op{};
  } else {
    return []<std::size_t... Axis>(std::index_sequence<Axis...>) {
      return stack<How, decltype(lobatto::along<B, Dim, Axis>(Op{}))...>{};
    }(std::make_index_sequence<Dim>{});
  }
}

template <class B, std::size_t Dim, arrangement How, class Op>
using each_axis = decltype(along_each<B, Dim, How, std::remove_const_t<Op>>());

} // namespace detail

/// From an element's `nodes_in<B, Dim>` values to the `nodes_in<B, Dim - 1>` on one face. The other axes keep their
/// order. On Lobatto nodes it only copies.
template <Basis B, std::size_t Dim, std::size_t Axis, side Side>
LOBATTO_OPERATOR detail::formula_along<B, Dim, Axis, detail::face_formula<B, Side>> face_trace{};

/// The surface term of DG for one face: from `nodes_in<B, Dim - 1>` fluxes to `nodes_in<B, Dim>` values. It is that
/// side's column of `lift`, along the axis. The sign of the normal is the caller's.
template <Basis B, std::size_t Dim, std::size_t Axis, side Side>
LOBATTO_OPERATOR
detail::formula_along<B, Dim, Axis, detail::face_lift_formula<B, detail::inverse_mass_formula<B>, Side>>
    face_lift{};

/// The surface term of DG for one face, with the lumped mass: from `nodes_in<B, Dim - 1>` fluxes to `nodes_in<B, Dim>`
/// values. It is that side's column of `lumped_lift`, along the axis.
template <Basis B, std::size_t Dim, std::size_t Axis, side Side>
LOBATTO_OPERATOR
detail::formula_along<B, Dim, Axis, detail::face_lift_formula<B, detail::inverse_lumped_mass_formula<B>, Side>>
    lumped_face_lift{};

/// The slopes along the axes of the reference element. It takes one field of `nodes_in<B, Dim>` values, and gives Dim:
/// the whole x derivative, then y, then z.
template <Basis B, std::size_t Dim>
LOBATTO_OPERATOR detail::each_axis<B, Dim, detail::arrangement::one_below_another, decltype(derivative<B>)> gradient{};

/// The divergence on the reference element: the sum over the axes of `derivative` on that axis's component. It takes
/// Dim fields of `nodes_in<B, Dim>` values, the x component first, and gives one.
template <Basis B, std::size_t Dim>
LOBATTO_OPERATOR detail::each_axis<B, Dim, detail::arrangement::side_by_side, decltype(derivative<B>)> divergence{};

/// The DG volume term of a flux: the sum over the axes of `weak_derivative` on that axis's component. It takes Dim
/// fields of `nodes_in<B, Dim>` values, the x component first, and gives one.
template <Basis B, std::size_t Dim>
LOBATTO_OPERATOR detail::each_axis<B, Dim, detail::arrangement::side_by_side, decltype(weak_derivative<B>)>
    weak_divergence{};

/// The DG volume term of a flux, with the lumped mass: the sum over the axes of `lumped_weak_derivative` on that axis's
/// component. It takes Dim fields of `nodes_in<B, Dim>` values, the x component first, and gives one.
template <Basis B, std::size_t Dim>
LOBATTO_OPERATOR detail::each_axis<B, Dim, detail::arrangement::side_by_side, decltype(lumped_weak_derivative<B>)>
    lumped_weak_divergence{};

} // namespace lobatto::inline LOBATTO_ISA
