#pragma once

#include <lobatto/detail/formula/formula.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Formula>
struct transposed : formula_shape<typename Formula::value_type, Formula::cols, Formula::rows> {
  static LOBATTO_CONSTEVAL auto entry(std::size_t i, std::size_t j) { return evaluated<Formula>::exact[j][i]; }
};

template <class Formula, int Numerator, int Denominator>
struct scaled : formula_shape<typename Formula::value_type, Formula::rows, Formula::cols> {
  static constexpr auto factor = detail::fraction<typename Formula::wide>(Numerator, Denominator);

  static LOBATTO_CONSTEVAL auto entry(std::size_t i, std::size_t j) { return factor * evaluated<Formula>::exact[i][j]; }
};

/// A symmetric matrix diag(d) + l r^T, which a product can use without forming it.
template <class Formula>
concept RankOneFormula = requires { typename Formula::rank_one_vectors; };

/// Left * Right, with entries that cancel set to exactly zero.
template <class Left, class Right>
struct product : formula_shape<typename Left::value_type, Left::rows, Right::cols> {
  using wide = typename Left::wide;

  static LOBATTO_CONSTEVAL void fill_row(std::size_t i, wide* row) {
    if constexpr (RankOneFormula<Right>) {
      times_rank_one<typename Right::rank_one_vectors>(evaluated<Left>::exact[i], row);
    } else if constexpr (RankOneFormula<Left>) {
      for (std::size_t j = 0; j < Right::cols; ++j) {
        row[j] = evaluated<product<transposed<Right>, Left>>::exact[j][i];
      }
    } else {
      for (std::size_t j = 0; j < Right::cols; ++j) {
        row[j] = detail::dot_or_zero(evaluated<Left>::exact[i], evaluated<Right>::exact, j, Left::cols);
      }
    }
  }

private:
  template <class Vectors>
  static LOBATTO_CONSTEVAL void times_rank_one(const wide* left, wide* row) {
    cancelling_sum<wide> along;
    for (std::size_t k = 0; k < Left::cols; ++k) {
      along.add(left[k] * Vectors::left(k));
    }
    const wide amount = along.value();
    for (std::size_t j = 0; j < Right::cols; ++j) {
      row[j] = detail::sum_or_zero(left[j] * Vectors::diagonal(j), amount * Vectors::right(j));
    }
  }
};

/// The Kronecker product in which the first formula acts on the fastest index.
template <class Fast, class... Slow>
struct kronecker : Fast {};

template <class Fast, class Next, class... Slow>
struct kronecker<Fast, Next, Slow...>
    : formula_shape<typename Fast::value_type, Fast::rows*(Next::rows*...* Slow::rows),
                    Fast::cols*(Next::cols*...* Slow::cols)> {
  static LOBATTO_CONSTEVAL auto entry(std::size_t i, std::size_t j) {
    return evaluated<Fast>::exact[i % Fast::rows][j % Fast::cols] *
           evaluated<kronecker<Next, Slow...>>::exact[i / Fast::rows][j / Fast::cols];
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
