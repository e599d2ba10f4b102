// Defines to_modal, to_nodal, exponential_filter.
#pragma once

#include <lobatto/basis/basis.hpp>
#include <lobatto/detail/formula/products.hpp>
#include <lobatto/detail/kernel/dense.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// p_k(x_i) for the first `Modes` polynomials of `Family`, at B's nodes.
template <class B, std::size_t Modes = B::size, class Family = typename B::family>
struct to_nodal_formula : formula_shape<typename B::value_type, B::size, Modes> {
  static LOBATTO_CONSTEVAL void fill_row(std::size_t i, wide_of<B>* row) {
    const auto p = polynomials_at<Family, Modes>(exact_tables<B>.nodes[i]);
    for (std::size_t k = 0; k < Modes; ++k) {
      row[k] = p.at[k];
    }
  }
};

/// w_j p_k(x_j) / gamma_k for the first `Modes` modes, where gamma_k = h_k below the top one.
template <class B, std::size_t Modes = B::size>
struct to_modal_formula : formula_shape<typename B::value_type, Modes, B::size> {
  static LOBATTO_CONSTEVAL void fill_row(std::size_t k, wide_of<B>* row) {
    const wide_of<B> inverse_gamma =
        wide_of<B>{1} / (k == B::degree ? exact_scalars<B>.gamma_n : B::family::template norm<wide_of<B>>(k));
    for (std::size_t j = 0; j < B::size; ++j) {
      row[j] = exact_tables<B>.weights[j] * evaluated<to_nodal_formula<B>>::exact[j][k] * inverse_gamma;
    }
  }
};

template <class B, long long Strength, long long Order, long long Cutoff>
struct filter_gains : formula_shape<typename B::value_type, B::size, B::size> {
  static_assert(
      Strength >= 0 && Order >= 1 && Cutoff >= 0,
      "lobatto: a filter must damp. Give exponential_filter a Strength >= 0, an Order >= 1 and a Cutoff >= 0.");

  static LOBATTO_CONSTEVAL void fill_row(std::size_t k, wide_of<B>* row) {
    using word = typename wide_of<B>::word;
    const long long above = static_cast<long long>(k) - Cutoff;
    auto exponent = fraction<wide_of<B>>(above > 0 ? Strength : 0);
    if (above > 0 && k != B::degree) {
      const auto ratio = fraction<wide_of<B>>(above, static_cast<long long>(B::degree) - Cutoff);
      for (long long power = 0; power < Order && exponent.hi > epsilon<word> * epsilon<word>; ++power) {
        exponent = exponent * ratio;
      }
    }
    row[k] = decay(exponent);
  }
};

} // namespace detail

/// From N + 1 values at the nodes to the N + 1 coefficients b_k of u = sum_k b_k p_k, in the family's polynomials.
template <Basis B>
LOBATTO_OPERATOR detail::dense<detail::to_modal_formula<B>> to_modal{};

/// From N + 1 coefficients b_k of the family's polynomials to the values at the nodes: u_i = sum_k b_k p_k(x_i).
template <Basis B>
LOBATTO_OPERATOR detail::dense<detail::to_nodal_formula<B>> to_nodal{};

/// A filter on N + 1 values at the nodes. It scales mode k > Cutoff by exp(-Strength ((k - Cutoff) / (N -
/// Cutoff))^Order).
template <Basis B, long long Strength, long long Order, long long Cutoff = 0>
LOBATTO_OPERATOR detail::dense<
    detail::product<detail::product<detail::to_nodal_formula<B>, detail::filter_gains<B, Strength, Order, Cutoff>>,
                    detail::to_modal_formula<B>>>
    exponential_filter{};

} // namespace lobatto::inline LOBATTO_ISA
