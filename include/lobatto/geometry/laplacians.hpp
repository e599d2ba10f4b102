// Defines weighted_laplacian, affine_laplacian.
#pragma once

#include <lobatto/detail/fused/weighted.hpp>
#include <lobatto/detail/geometry/at_node.hpp>
#include <lobatto/operators/axes.hpp>
#include <lobatto/operators/blended_mass.hpp>
#include <lobatto/whole_kernels/pointwise.hpp>

#include <array>
#include <cstddef>
#include <ratio>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// The symmetric matrix g, given for a <= b by rows, times the slopes.
template <std::size_t Dim>
struct flux_at_node : arithmetic_only {
  template <class V, class D>
  LOBATTO_INLINE std::array<V, Dim> operator()(const std::array<V, Dim>& slopes,
                                               const std::array<D, axis_pairs<Dim>::count>& g) const {
    return detail::generate<V, Dim, std::array>([&](std::size_t a) LOBATTO_INLINE_LAMBDA {
      V sum = detail::times(slopes[0], g[a]);
      detail::unroll<Dim - 1>([&](std::size_t b) LOBATTO_INLINE_LAMBDA {
        sum = detail::multiply_add(slopes[b + 1], g[axis_pairs<Dim>::of(a, b + 1)], sum);
      });
      return sum;
    });
  }
};

} // namespace detail

/// Makes the stiffness matrix of a curved element, G^T (factors) G for G = `gradient<B, Dim>`, on `nodes_in<B, Dim>`
/// values. Its data is the element's `laplace_factors`: `apply_batch(weighted_laplacian<B, 3>(), u, v, factors)`.
template <Basis B, std::size_t Dim>
[[nodiscard]] constexpr auto weighted_laplacian() {
  if constexpr (detail::check_space<Dim>()) {
    return detail::symmetric<decltype(lobatto::pointwise<detail::axis_pairs<Dim>::count>(
        lobatto::transpose(gradient<B, Dim>), detail::flux_at_node<Dim>{}, gradient<B, Dim>))>{};
  }
}

/// Makes the stiffness matrix of a parallelepiped, on `nodes_in<B, Dim>` values: the sum of c_ab D_a^T M D_b, with M =
/// `blended_mass<B, Share>` in each direction. By default that is the exact integral. Its data is the Dim (Dim + 1)/2
/// numbers c_ab = J grad r_a . grad r_b, for a <= b by rows.
template <Basis B, std::size_t Dim, class Share = std::ratio<0>>
[[nodiscard]] constexpr auto affine_laplacian() {
  if constexpr (detail::check_space<Dim>()) {
    // Since D^T M = M (M^-1 S^T), the mass comes last, in its rank-one form, and six dense sweeps do the rest.
    using blend = detail::blend<B, Share>;
    using weak =
        detail::dense<detail::product<typename blend::back::formula, detail::transposed<detail::stiffness_formula<B>>>>;
    using strong = decltype(lobatto::pointwise<0, detail::axis_pairs<Dim>::count>(
        detail::each_axis<B, Dim, detail::arrangement::side_by_side, weak>{}, detail::flux_at_node<Dim>{},
        gradient<B, Dim>));
    return detail::symmetric<
        detail::composition<decltype(lobatto::tensor_power<Dim>(typename blend::forth{})), strong>>{};
  }
}

} // namespace lobatto::inline LOBATTO_ISA
