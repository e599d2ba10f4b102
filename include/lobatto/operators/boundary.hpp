// Defines trace, lift, lumped_lift.
#pragma once

#include <lobatto/detail/formula/barycentric.hpp>
#include <lobatto/detail/formula/products.hpp>
#include <lobatto/detail/kernel/dense.hpp>
#include <lobatto/operators/mass.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class B>
struct trace_formula : formula_shape<typename B::value_type, 2, B::size> {
  static LOBATTO_CONSTEVAL void fill_row(std::size_t side, wide_of<B>* row) {
    cardinal_functions_at<B>(fraction<wide_of<B>>(side == 0 ? -1 : 1), row);
  }
};

} // namespace detail

/// From an element's N + 1 values to the two of its polynomial at -1 and at +1.
template <Basis B>
LOBATTO_OPERATOR detail::dense<detail::trace_formula<B>> trace{};

/// The surface term of DG, M^-1 trace^T: from two fluxes, at -1 and at +1, to N + 1 values. The sign of the normal is
/// the caller's.
template <Basis B>
LOBATTO_OPERATOR
detail::dense<detail::product<detail::inverse_mass_formula<B>, detail::transposed<detail::trace_formula<B>>>>
    lift{};

/// The surface term of DG with the lumped mass, W^-1 trace^T: from two fluxes, at -1 and at +1, to N + 1 values. The
/// sign of the normal is the caller's.
template <Basis B>
LOBATTO_OPERATOR
detail::dense<detail::product<detail::inverse_lumped_mass_formula<B>, detail::transposed<detail::trace_formula<B>>>>
    lumped_lift{};

} // namespace lobatto::inline LOBATTO_ISA
