#pragma once

// What `assembled_mass` and `mesh_mass` know about one element.

#include <lobatto/detail/continuous/chain.hpp>
#include <lobatto/operators/blended_mass.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// In `Number`: the basis's T, or its double word.
template <class Number, class Wide>
LOBATTO_CONSTEVAL Number kept_as(Wide value) {
  if constexpr (std::is_same_v<Number, Wide>) {
    return value;
  } else {
    return round_to<Number>(value);
  }
}

template <class B, class Share, class Number>
LOBATTO_CONSTEVAL chain_element<Number, B::degree> make_continuous_element() {
  static_assert(is_lobatto<typename B::rule_type>,
                "lobatto: continuous elements share their end nodes, so they need a Lobatto rule. Use gll<N>.");
  using vectors = mass_vectors<B>;
  const wide_of<B> alpha = blend<B, Share>::alpha;
  chain_element<Number, B::degree> element{};
  wide_of<B> denominator{1};
  for (std::size_t i = 0; i < B::size; ++i) {
    const wide_of<B> p = exact_tables<B>.p_n[i];
    element.w[i] = kept_as<Number>(vectors::diagonal(i));
    element.inverse_w[i] = kept_as<Number>(inverse_mass_vectors<B>::diagonal(i));
    element.p[i] = kept_as<Number>(p);
    element.q[i] = kept_as<Number>(vectors::right(i));
    denominator = i == 0 || i == B::degree ? denominator : denominator + alpha * vectors::right(i) * p;
  }
  const wide_of<B> kappa = alpha / denominator;
  for (std::size_t end = 0; end < 2; ++end) {
    const wide_of<B> q = vectors::right(end * B::degree);
    element.kappa_q[end] = kept_as<Number>(kappa * q);
    element.diagonal[end] = kept_as<Number>(vectors::diagonal(end * B::degree) + kappa * q * q);
  }
  element.alpha = kept_as<Number>(alpha);
  element.kappa = kept_as<Number>(kappa);
  element.coupling = kept_as<Number>(kappa * vectors::right(0) * vectors::right(B::degree));
  return element;
}

template <class B, class Share, class Number = typename B::value_type>
inline constexpr auto continuous_element = make_continuous_element<B, Share, Number>();

} // namespace lobatto::inline LOBATTO_ISA::detail
