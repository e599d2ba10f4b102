// Defines mass, inverse_mass, lumped_mass, inverse_lumped_mass, identity.
#pragma once

#include <lobatto/basis/node_sets.hpp>
#include <lobatto/detail/kernel/diagonal_plus_rank_one.hpp>
#include <lobatto/detail/kernel/identity.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class B>
struct mass_vectors {
  using value_type = typename B::value_type;
  static constexpr std::size_t size = B::size;

  static LOBATTO_CONSTEVAL wide_of<B> diagonal(std::size_t i) { return exact_tables<B>.weights[i]; }
  static LOBATTO_CONSTEVAL wide_of<B> right(std::size_t i) { return diagonal(i) * exact_tables<B>.p_n[i]; }
  static LOBATTO_CONSTEVAL wide_of<B> left(std::size_t i) { return exact_scalars<B>.alpha * right(i); }
};

template <class B>
struct inverse_mass_vectors {
  using value_type = typename B::value_type;
  static constexpr std::size_t size = B::size;

  static LOBATTO_CONSTEVAL wide_of<B> diagonal(std::size_t i) { return wide_of<B>{1} / exact_tables<B>.weights[i]; }
  static LOBATTO_CONSTEVAL wide_of<B> right(std::size_t i) { return exact_tables<B>.p_n[i]; }
  static LOBATTO_CONSTEVAL wide_of<B> left(std::size_t i) { return exact_scalars<B>.beta * right(i); }
};

/// Only a Lobatto rule has the rank-one term; for Gauss and Radau alpha = beta = 0.
template <class B, class Vectors>
using mass_kernel =
    std::conditional_t<is_lobatto<typename B::rule_type>, diagonal_plus_rank_one<Vectors>, diagonal<Vectors>>;

template <class B>
using mass_formula = typename mass_kernel<B, mass_vectors<B>>::formula;

template <class B>
using inverse_mass_formula = typename mass_kernel<B, inverse_mass_vectors<B>>::formula;

template <class B>
using lumped_mass_formula = diagonal_formula<mass_vectors<B>>;

template <class B>
using inverse_lumped_mass_formula = diagonal_formula<inverse_mass_vectors<B>>;

} // namespace detail

/// The exact mass matrix on N + 1 values: M_ij is the integral of l_i l_j. It is applied in O(N), as diag(w) + alpha (w
/// p)(w p)^T with p_i = p_N(x_i). For an element of width h, scale by h/2.
template <Basis B>
LOBATTO_OPERATOR detail::mass_kernel<B, detail::mass_vectors<B>> mass{};

/// The inverse of the exact mass matrix on N + 1 values, applied in O(N) as diag(1/w) + beta p p^T with p_i = p_N(x_i).
/// For an element of width h, scale by 2/h. A curved element needs `inverse_weighted_mass`.
template <Basis B>
LOBATTO_OPERATOR detail::mass_kernel<B, detail::inverse_mass_vectors<B>> inverse_mass{};

/// The lumped mass matrix W = diag(w) on N + 1 values: the mass matrix by the basis's own quadrature.
template <Basis B>
LOBATTO_OPERATOR detail::diagonal<detail::mass_vectors<B>> lumped_mass{};

/// The inverse of the lumped mass matrix, W^-1 = diag(1/w), on N + 1 values.
template <Basis B>
LOBATTO_OPERATOR detail::diagonal<detail::inverse_mass_vectors<B>> inverse_lumped_mass{};

/// The identity matrix on N + 1 values. It costs nothing as a direction of a `tensor`.
template <Basis B>
LOBATTO_OPERATOR detail::identity_operator<typename B::value_type, B::size> identity{};

} // namespace lobatto::inline LOBATTO_ISA
