// Defines split_form.
#pragma once

// The volume term of a split-form scheme on a curved element (Gassner, Winters and Kopriva).

#include <lobatto/detail/fused/split_operator.hpp>
#include <lobatto/operators/calculus.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA {

/// The operator on F fields, with the element's `metric_terms` m as its data, whose value at node i is the sum over the
/// axes a and the other nodes j of i's line of 2 D_ij flux(s_i, s_j, (m_a,i + m_a,j) / 2). s = prepare(u) at each node,
/// and the flux is symmetric in its states.
template <Basis B, std::size_t Dim, std::size_t Fields, class Prepare, class Flux>
[[nodiscard]] constexpr auto split_form(Prepare prepare, Flux flux) {
  static_assert(detail::is_lobatto<typename B::rule_type> && detail::same_weight<typename B::family, legendre>,
                "lobatto: the split form needs summation by parts with the ends as nodes. Use gll<N>.");
  static_assert(detail::check_space<Dim>() && Fields >= 1, "lobatto: split_form needs at least one field.");
  static_assert(derivative<B>.rows == B::size); // shares the limit of the dense operators
  return detail::split_operator<detail::derivative_formula<B>, Dim, Fields, Prepare, Flux>(prepare, flux);
}

} // namespace lobatto::inline LOBATTO_ISA
