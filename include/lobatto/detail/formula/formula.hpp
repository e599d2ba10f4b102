#pragma once

// A formula is a type that states a matrix in extended precision: `value_type`, `rows`, `cols`, and either
// `entry(i, j)` or `fill_row(i, row)`. Kernels round it once. Each row is a variable of its own, because constexpr
// limits count per evaluation.

#include <lobatto/detail/numeric/rounding.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <array>
#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class T, std::size_t Rows, std::size_t Cols>
struct formula_shape {
  using value_type = T;
  using wide = detail::wide<T>;
  static constexpr std::size_t rows = Rows;
  static constexpr std::size_t cols = Cols;
};

template <class Formula>
LOBATTO_CONSTEVAL auto make_exact_row(std::size_t i) {
  sequence<typename Formula::wide, Formula::cols> row{};
  if constexpr (requires { Formula::entry(0, 0); }) {
    for (std::size_t j = 0; j < Formula::cols; ++j) {
      row.at[j] = Formula::entry(i, j);
    }
  } else {
    Formula::fill_row(i, row.at);
  }
  return row;
}

template <class Formula, std::size_t Row>
inline constexpr auto exact_row = make_exact_row<Formula>(Row);

template <class T, class Wide, std::size_t Size>
LOBATTO_CONSTEVAL sequence<T, Size> round_all(const sequence<Wide, Size>& values) {
  sequence<T, Size> result{};
  for (std::size_t j = 0; j < Size; ++j) {
    result.at[j] = detail::round_to<T>(values.at[j]);
  }
  return result;
}

template <class Formula, std::size_t Row>
inline constexpr auto rounded_row = round_all<typename Formula::value_type>(exact_row<Formula, Row>);

template <class Formula, class Rows = std::make_index_sequence<Formula::rows>,
          class Cols = std::make_index_sequence<Formula::cols>>
struct evaluated;

/// A formula's entries, as `exact[i][j]`, `rounded[i][j]` and `matrix`. Each is computed when first used.
template <class Formula, std::size_t... Row, std::size_t... Col>
struct evaluated<Formula, std::index_sequence<Row...>, std::index_sequence<Col...>> {
  using value_type = typename Formula::value_type;
  using matrix_row = std::array<value_type, Formula::cols>;

  static constexpr matrix_row copy_of(const value_type* row) { return {row[Col]...}; }

  static constexpr const typename Formula::wide* exact[Formula::rows] = {exact_row<Formula, Row>.at...};
  static constexpr const value_type* rounded[Formula::rows] = {rounded_row<Formula, Row>.at...};
  static constexpr std::array<matrix_row, Formula::rows> matrix = {copy_of(rounded_row<Formula, Row>.at)...};
};

/// The non-zero entries of one row of a matrix.
template <class T, std::size_t Cols>
struct sparse_row {
  std::size_t count = 0;
  std::size_t column[Cols] = {};
  T coefficient[Cols] = {};

  constexpr void append(std::size_t j, T value) {
    if (value != 0) {
      column[count] = j;
      coefficient[count++] = value;
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
