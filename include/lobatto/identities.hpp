// Defines identities.
#pragma once

// Facts about a basis, for users' own static_asserts. Each reads the tables from B's public members and allows just
// the error that their rounding explains. <.,.>_G is the rule's inner product.

#include <lobatto/detail/identities/row_checks.hpp>

#include <ratio>

namespace lobatto::inline LOBATTO_ISA::identities {

/// Whether B's rule integrates every polynomial up to degree 2N - 1 (Lobatto), 2N (Radau) or 2N + 1 (Gauss).
template <Basis B>
inline constexpr bool quadrature = detail::holds_in_every_row<B, detail::quadrature_check<B>>();

/// Whether the family's polynomials are orthogonal under B's rule: sum_i w_i p_j(x_i) p_k(x_i) = gamma_k delta_jk, with
/// gamma_k = h_k for k < N.
template <Basis B>
inline constexpr bool orthogonality = detail::holds_in_every_row<B, detail::orthogonality_check<B>>();

/// Whether B's Lagrange polynomials are l_j(x) = w_j sum_k p_k(x_j) p_k(x) / gamma_k.
template <Basis B>
inline constexpr bool cardinal_expansion = detail::holds_in_every_row<B, detail::cardinal_expansion_check<B>>();

/// Whether diag(w) + alpha (w p)(w p)^T is B's exact mass matrix, and diag(1/w) + beta p p^T its inverse.
template <Basis B>
inline constexpr bool mass_inverse = detail::holds_in_every_row<B, detail::mass_inverse_check<B>>();

/// Whether D = `derivative<B>` differentiates every polynomial of degree N, and M^-1 S = W^-1 S = D.
template <Basis B>
inline constexpr bool differentiation = detail::holds_in_every_row<B, detail::differentiation_check<B>>();

/// Whether S = `stiffness<B>` has S + S^T = t_right t_right^T - t_left t_left^T, for the rows t of `trace<B>`. That
/// holds for the weight function 1 alone.
template <Basis B>
inline constexpr bool summation_by_parts = detail::holds_in_every_row<B, detail::summation_by_parts_check<B>>();

/// Whether the `laplacian_modes` S solve K s = lambda M s, with S^T M S = I and `to_modes` = S^T M.
template <Basis B, ends Ends = ends::free, class Share = std::ratio<0>>
inline constexpr bool diagonalisation = detail::holds_in_every_row<B, detail::diagonalisation_check<B, Ends, Share>>();

/// Whether every identity of the basis itself that applies to B holds. Use it in a `static_assert`.
template <Basis B>
inline constexpr bool all =
    quadrature<B> && orthogonality<B> && cardinal_expansion<B> && mass_inverse<B> && differentiation<B> &&
    (!detail::same_weight<typename B::family, legendre> || summation_by_parts<B>);

} // namespace lobatto::inline LOBATTO_ISA::identities
