#pragma once

// The even-odd split. Folding a line puts the sums u_k + u_{n-1-k} in its first half and the differences in its
// second. Between folded lines a matrix with mirror symmetry is half zeros, which the dense kernel skips.

#include <lobatto/detail/formula/formula.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

struct folding {
  bool input;
  bool output;
};

/// Entry k of a folded line of coefficients, from entries k and `image` of the plain one.
template <class Number>
LOBATTO_CONSTEVAL Number fold_pair(std::size_t k, std::size_t image, Number own, Number other) {
  if (k == image) {
    return own;
  }
  const Number signed_own = k < image ? own : -own;
  if constexpr (std::is_floating_point_v<Number>) {
    return (other + signed_own) / 2;
  } else {
    const Number sum = other + signed_own;
    return {sum.hi / 2, sum.lo / 2};
  }
}

template <class Formula, class Number>
LOBATTO_CONSTEVAL Number folded_entry(const Number* const* a, folding fold, std::size_t i, std::size_t j) {
  const std::size_t i_image = fold.output ? Formula::rows - 1 - i : i;
  const std::size_t j_image = fold.input ? Formula::cols - 1 - j : j;
  return fold_pair(i, i_image, fold_pair(j, j_image, a[i][j], a[i][j_image]),
                   fold_pair(j, j_image, a[i_image][j], a[i_image][j_image]));
}

/// In units of one addition; a multiply-add counts two.
template <class Formula>
LOBATTO_CONSTEVAL std::size_t cost_of(folding fold) {
  std::size_t cost = (fold.input ? Formula::cols : 0) + (fold.output ? Formula::rows : 0);
  for (std::size_t i = 0; i < Formula::rows; ++i) {
    for (std::size_t j = 0; j < Formula::cols; ++j) {
      cost += folded_entry<Formula>(evaluated<Formula>::rounded, fold, i, j) != 0 ? 2U : 0U;
    }
  }
  return cost;
}

template <class Formula, bool Input, bool Output>
inline constexpr std::size_t folding_cost = cost_of<Formula>({Input, Output});

/// Both sides suit a derivative, the input alone a transform to modes, the output alone the way back.
template <class Formula>
constexpr folding cheapest_folding() {
  const std::size_t costs[] = {folding_cost<Formula, false, false>, folding_cost<Formula, true, false>,
                               folding_cost<Formula, false, true>, folding_cost<Formula, true, true>};
  std::size_t best = 0;
  for (std::size_t choice = 1; choice < 4; ++choice) {
    // A small gain is chance, not symmetry, and folding would then only mix large entries into small ones.
    best = costs[choice] < costs[best] && 8 * costs[choice] <= 7 * costs[0] ? choice : best;
  }
  return {best % 2 == 1, best >= 2};
}

template <class Formula>
inline constexpr folding folding_of = cheapest_folding<Formula>();

template <class Formula>
LOBATTO_CONSTEVAL auto make_folded_row(std::size_t i) {
  using T = typename Formula::value_type;
  sparse_row<T, Formula::cols> row;
  for (std::size_t j = 0; j < Formula::cols; ++j) {
    if (folded_entry<Formula>(evaluated<Formula>::rounded, folding_of<Formula>, i, j) != 0) {
      row.append(j, detail::round_to<T>(folded_entry<Formula>(evaluated<Formula>::exact, folding_of<Formula>, i, j)));
    }
  }
  return row;
}

template <class Formula, std::size_t Row>
struct folded_row {
  static constexpr auto terms = make_folded_row<Formula>(Row);
};

} // namespace lobatto::inline LOBATTO_ISA::detail
