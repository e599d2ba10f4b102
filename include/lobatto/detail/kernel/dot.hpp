#pragma once

#include <lobatto/detail/data/constants.hpp>
#include <lobatto/detail/formula/formula.hpp>
#include <lobatto/detail/kernel/scale.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A lone dot product has no other work to hide its latency behind, so its chains are short.
inline constexpr std::size_t lone_chain_length = 6;

template <class Row, std::size_t Term>
inline constexpr std::size_t term_column = Row::terms.column[Term];

template <class Row, std::size_t Term>
inline constexpr auto term_coefficient = Row::terms.coefficient[Term];

template <class Row>
inline constexpr std::size_t term_count = Row::terms.count;

template <class Row, std::size_t First, class V, std::size_t... Term>
LOBATTO_INLINE V multiply_adds(const V* u, std::index_sequence<0, Term...> /*unused*/) {
  // The few coefficients of shorter rows stay in registers.
  constexpr bool from_table = NativePack<V> && loads_coefficients && sizeof...(Term) >= 2;
  if constexpr (from_table || multiplies_in_assembly<V>) {
    if (!std::is_constant_evaluated()) {
      const auto* const c = (from_table ? detail::unforwarded(Row::terms.coefficient) : Row::terms.coefficient) + First;
      V sum = detail::times(u[term_column<Row, First>], c[0]);
      ((sum = detail::multiply_add(u[term_column<Row, First + Term>], c[Term], sum)), ...);
      return sum;
    }
  }
  auto sum = static_cast<V>(u[term_column<Row, First>] * +term_coefficient<Row, First>);
  // As in `multiply_add`, without a call for each term.
  ((sum =
        static_cast<V>(sum + static_cast<V>(u[term_column<Row, First + Term>] * +term_coefficient<Row, First + Term>))),
   ...);
  return sum;
}

/// The product of the sparse row `Row::terms` with u: a tree of chains of at most `Chain` multiply-adds, which
/// keeps both latency and rounding error low.
template <class Row, std::size_t Chain, std::size_t First = 0, std::size_t Count = term_count<Row>, class V>
LOBATTO_INLINE V dot(const V* u) {
  if constexpr (Count == 0) {
    return detail::zero_like(u[0]);
  } else if constexpr (Count == 1 && term_coefficient<Row, First> == 1) {
    return u[term_column<Row, First>];
  } else if constexpr (Count <= Chain) {
    return detail::multiply_adds<Row, First>(u, std::make_index_sequence<Count>{});
  } else {
    return static_cast<V>(detail::dot<Row, Chain, First, Count / 2>(u) +
                          detail::dot<Row, Chain, First + Count / 2, Count - Count / 2>(u));
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
