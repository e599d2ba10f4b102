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

/// The values at -1 and at +1.
template <Basis B>
LOBATTO_OPERATOR detail::dense<detail::trace_formula<B>> trace{};

/// M^-1 trace^T: spreads two end values over the element. The sign of the normal is the caller's.
template <Basis B>
LOBATTO_OPERATOR
detail::dense<detail::product<detail::inverse_mass_formula<B>, detail::transposed<detail::trace_formula<B>>>>
    lift{};

/// W^-1 trace^T
template <Basis B>
LOBATTO_OPERATOR
detail::dense<detail::product<detail::inverse_lumped_mass_formula<B>, detail::transposed<detail::trace_formula<B>>>>
    lumped_lift{};

} // namespace lobatto::inline LOBATTO_ISA
