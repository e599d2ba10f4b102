// Defines derivative, antiderivative, stiffness, laplacian, weak_derivative, lumped_weak_derivative.
#pragma once

#include <lobatto/operators/mass.hpp>
#include <lobatto/operators/transfer.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// D_ij = (lambda_j / lambda_i) / (x_i - x_j). The diagonal makes each row sum to zero.
template <class B>
struct derivative_formula : formula_shape<typename B::value_type, B::size, B::size> {
  static LOBATTO_CONSTEVAL void fill_row(std::size_t i, wide_of<B>* row) {
    const wide_of<B>* lambda = barycentric_weights<B>.at;
    const wide_of<B>* x = exact_tables<B>.nodes;
    cancelling_sum<wide_of<B>> diagonal;
    for (std::size_t j = 0; j < B::size; ++j) {
      if (j != i) {
        row[j] = lambda[j] / (lambda[i] * (x[i] - x[j]));
        diagonal.add(-row[j]);
      }
    }
    row[i] = diagonal.value();
  }
};

/// M D equals W D, since the rule is exact for l_i l_j'.
template <class B>
using stiffness_formula = product<lumped_mass_formula<B>, derivative_formula<B>>;

template <class B>
using laplacian_formula = product<transposed<derivative_formula<B>>, stiffness_formula<B>>;

/// The integral of Legendre's P_k from -1 to x_i: (P_{k+1} - P_{k-1}) / (2k + 1), where P_{-1} = -1.
template <class B>
struct integrated_legendre : formula_shape<typename B::value_type, B::size, B::size> {
  static LOBATTO_CONSTEVAL void fill_row(std::size_t i, wide_of<B>* row) {
    const auto p = polynomials_at<legendre, B::size + 1>(exact_tables<B>.nodes[i]);
    for (std::size_t k = 0; k < B::size; ++k) {
      row[k] = sum_or_zero(p.at[k + 1], k == 0 ? wide_of<B>{1} : -p.at[k - 1]) / fraction<wide_of<B>>(2 * k + 1);
    }
  }
};

/// From B's nodal values to Legendre coefficients, for any family.
template <class B, class Legendre = gauss<B::degree, typename B::value_type>>
using to_legendre_formula = std::conditional_t<same_weight<typename B::family, legendre>, to_modal_formula<B>,
                                               product<to_modal_formula<Legendre>, interpolation_formula<B, Legendre>>>;

template <class B>
using antiderivative_formula = product<integrated_legendre<B>, to_legendre_formula<B>>;

} // namespace detail

/// From N + 1 values to their polynomial's slopes at the nodes: D_ij = l_j'(x_i). For an element of width h, scale by
/// 2/h.
template <Basis B>
LOBATTO_OPERATOR detail::dense<detail::derivative_formula<B>> derivative{};

/// From N + 1 values to their polynomial's integrals from -1 to each node, without the family's weight function.
template <Basis B>
LOBATTO_OPERATOR detail::dense<detail::antiderivative_formula<B>> antiderivative{};

/// The stiffness matrix of DG, S = M D, on N + 1 values: S_ij is the integral of l_i l_j'. The stiffness matrix of
/// finite elements is `laplacian`.
template <Basis B>
LOBATTO_OPERATOR detail::dense<detail::stiffness_formula<B>> stiffness{};

/// The stiffness matrix of finite elements, D^T M D, on N + 1 values: entry (i, j) is the integral of l_i' l_j'. It is
/// the weak form of minus the second derivative. For an element of width h, scale by 2/h.
template <Basis B>
LOBATTO_OPERATOR detail::dense<detail::laplacian_formula<B>> laplacian{};

/// The volume term of DG, +M^-1 S^T, on N + 1 values of a flux. S is `stiffness`. For an element of width h, scale by
/// 2/h.
template <Basis B>
LOBATTO_OPERATOR
detail::dense<detail::product<detail::inverse_mass_formula<B>, detail::transposed<detail::stiffness_formula<B>>>>
    weak_derivative{};

/// The volume term of DG with the lumped mass, +W^-1 S^T, on N + 1 values of a flux. S is `stiffness`.
template <Basis B>
LOBATTO_OPERATOR
detail::dense<detail::product<detail::inverse_lumped_mass_formula<B>, detail::transposed<detail::stiffness_formula<B>>>>
    lumped_weak_derivative{};

} // namespace lobatto::inline LOBATTO_ISA
