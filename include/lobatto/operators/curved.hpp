#pragma once

#include <lobatto/fused/curved_mass.hpp>
#include <lobatto/fused/weighted.hpp>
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

/// w j at one node, or its inverse. NaN, and `soundness` set, unless j and the result are positive and finite.
template <bool Inverse, class T>
constexpr T weighted_entry(T weight, T jacobian, status& soundness) {
  const bool sound = is_positive_and_finite(jacobian) && is_positive_and_finite(weight * jacobian) &&
                     weight * jacobian >= (std::numeric_limits<T>::min)();
  if (!sound) {
    soundness = status::invalid_jacobian;
    return not_a_number<T>;
  }
  return Inverse ? 1 / (weight * jacobian) : weight * jacobian;
}

/// A^T diag(w j) A, or A^T diag(w j)^-1 A, where A is `along` in each direction.
template <class B, std::size_t Dim, bool Inverse, std::size_t Size, class Op, class Value>
constexpr auto make_weighted(const Op& along, const Value* jacobian) {
  using T = typename B::value_type;
  using forth = decltype(lobatto::tensor_power<Dim>(along));
  static_assert(
      Size == forth::cols,
      "lobatto: the Jacobian has the wrong length. Pass its (N + 1)^Dim values at the Gauss nodes, x fastest.");
  static_assert(std::is_same_v<Value, T> || std::is_same_v<Value, lanes<T>>,
                "lobatto: the Jacobian has the wrong type. Pass values of the basis's T, or of lanes<T>.");

  return kernel::weighted<forth, decltype(lobatto::transpose(forth{})), Value>([&](auto& entries) {
    LOBATTO_TABLE weights = gauss_of<B>::weights;
    status soundness = status::ok;
    for (std::size_t i = 0; i < Size; ++i) {
      T weight = 1;
      for (std::size_t axis = 0, rest = i; axis < Dim; ++axis, rest /= B::size) {
        weight *= weights[rest % B::size];
      }
      if constexpr (std::is_same_v<Value, T>) {
        entries[i] = weighted_entry<Inverse>(weight, jacobian[i], soundness);
      } else {
        for (std::size_t lane = 0; lane < lane_count<T>; ++lane) {
          entries[i][lane] = weighted_entry<Inverse, T>(weight, jacobian[i][lane], soundness);
        }
      }
    }
    return soundness;
  });
}

/// The Jacobians j for which every w j is a normal number.
template <class B, std::size_t Dim>
struct jacobian_range {
  using T = typename B::value_type;

  /// The least or the largest of 1 and the products of `Dim` weights.
  static constexpr T extreme(bool largest) {
    T weight = 1;
    for (const T w : gauss_of<B>::weights) {
      weight = (w > weight) == largest ? w : weight;
    }
    T product = 1;
    for (std::size_t axis = 0; axis < Dim; ++axis) {
      product *= weight;
    }
    return product;
  }

  static constexpr T least = (std::numeric_limits<T>::min)() / extreme(false);
  static constexpr T most = (std::numeric_limits<T>::max)() / extreme(true);
};

/// A^T diag(j) D A, or the same with 1/j, where A is `along` and D is `weights` in each direction.
template <class B, std::size_t Dim, bool Inverse, class Op, class Weights>
constexpr auto make_curved(const Op& along, const Weights& weights) {
  using forth = decltype(lobatto::tensor_power<Dim>(lobatto::compose(weights, along)));
  using back = decltype(lobatto::tensor_power<Dim>(lobatto::transpose(along)));
  return kernel::curved_mass<forth, back, Inverse, jacobian_range<B, Dim>>{};
}

} // namespace detail

/// The mass matrix of a curved element, G^T diag(w_gauss j) G. G interpolates to the Gauss nodes of the same degree
/// and `jacobian` holds j there. Ask the result's `valid()` whether j was positive and finite.
template <Basis B, std::size_t Dim = 1, detail::FixedSize Jacobian>
[[nodiscard]] constexpr auto weighted_mass(const Jacobian& jacobian) {
  return detail::make_weighted<B, Dim, false, detail::size_of<Jacobian>>(interpolation<B, detail::gauss_of<B>>,
                                                                         detail::first_of(jacobian));
}

/// Its exact inverse, G^-1 diag(w_gauss j)^-1 G^-T. G^-1 is the interpolation back.
template <Basis B, std::size_t Dim = 1, detail::FixedSize Jacobian>
[[nodiscard]] constexpr auto inverse_weighted_mass(const Jacobian& jacobian) {
  return detail::make_weighted<B, Dim, true, detail::size_of<Jacobian>>(
      lobatto::transpose(interpolation<detail::gauss_of<B>, B>), detail::first_of(jacobian));
}

/// For a std::array, whose type may be spelled out, or derived from.
template <Basis B, std::size_t Dim = 1, class Value, std::size_t Size>
[[nodiscard]] constexpr auto weighted_mass(const std::array<Value, Size>& jacobian) {
  return lobatto::weighted_mass<B, Dim>(std::span(jacobian));
}

template <Basis B, std::size_t Dim = 1, class Value, std::size_t Size>
[[nodiscard]] constexpr auto inverse_weighted_mass(const std::array<Value, Size>& jacobian) {
  return lobatto::inverse_weighted_mass<B, Dim>(std::span(jacobian));
}

/// The same two for any element, whose Jacobian is then its data: `apply(in, out, j)` or `apply_batch(op, in, out, j)`.
template <Basis B, std::size_t Dim = 1>
[[nodiscard]] constexpr auto weighted_mass() {
  using points = detail::gauss_of<B>;
  return detail::make_curved<B, Dim, false>(interpolation<B, points>, lumped_mass<points>);
}

template <Basis B, std::size_t Dim = 1>
[[nodiscard]] constexpr auto inverse_weighted_mass() {
  using points = detail::gauss_of<B>;
  return detail::make_curved<B, Dim, true>(lobatto::transpose(interpolation<points, B>), inverse_lumped_mass<points>);
}

} // namespace lobatto::inline LOBATTO_ISA
