#pragma once

#include <lobatto/detail/kernel/operator.hpp>

#include <cstddef>
#include <limits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// head + tail, where head has so few digits that a product of four heads is exact. A product of such numbers is as
/// good as rounded once, without double words, so a matrix too large for constant evaluation can be made at run time.
template <class T>
struct split_number {
  T head;
  T tail;

  /// Never -0.
  [[nodiscard]] constexpr T rounded() const { return head == 0 ? 0 : head + tail; }

  friend constexpr split_number operator*(split_number a, split_number b) {
    return {a.head * b.head, a.tail * (b.head + b.tail) + a.head * b.tail};
  }
};

template <class Formula, std::size_t Row>
LOBATTO_CONSTEVAL auto make_split_row() {
  using T = typename Formula::value_type;
  using wide = typename Formula::wide;
  using word = typename wide::word;
  const word cut =
      detail::power_of_two<word>(std::numeric_limits<word>::digits - std::numeric_limits<T>::digits / 4) + 1;
  sequence<split_number<T>, Formula::cols> row{};
  for (std::size_t j = 0; j < Formula::cols; ++j) {
    const wide entry = exact_row<Formula, Row>.at[j];
    const word scaled_up = entry.hi * cut;
    const word excess = scaled_up - entry.hi;
    const word head = scaled_up - excess;
    row.at[j] = {static_cast<T>(head), detail::round_to<T>(entry - wide{head})};
  }
  return row;
}

template <class Formula, std::size_t Row>
inline constexpr auto split_row = make_split_row<Formula, Row>();

template <class Formula, std::size_t... Row>
constexpr auto split_rows(std::index_sequence<Row...> /*unused*/) {
  return sequence<const split_number<typename Formula::value_type>*, Formula::rows>{{split_row<Formula, Row>.at...}};
}

template <class Formula>
inline constexpr auto split_matrix = split_rows<Formula>(std::make_index_sequence<Formula::rows>{});

/// A function from (i, j) to that entry of the operator.
template <class Op>
constexpr auto split_entries(const Op& op) {
  if constexpr (StaticOperator<Op>) {
    return [](std::size_t i, std::size_t j) { return split_matrix<typename Op::formula>.at[i][j]; };
  } else {
    return [matrix = op.matrix()](std::size_t i, std::size_t j) {
      return split_number<typename Op::value_type>{matrix[i][j], 0};
    };
  }
}

template <class Fast, class... Slow>
  requires(sizeof...(Slow) > 0)
constexpr auto split_entries(const Fast& fast, const Slow&... slow) {
  return [inner = detail::split_entries(fast), outer = detail::split_entries(slow...)](std::size_t i, std::size_t j) {
    return inner(i % Fast::rows, j % Fast::cols) * outer(i / Fast::rows, j / Fast::cols);
  };
}

} // namespace lobatto::inline LOBATTO_ISA::detail
