#pragma once

#include <lobatto/detail/numeric/sequence.hpp>
#include <lobatto/detail/tables/newton.hpp>

#include <cstddef>
#include <limits>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Family, class Wide, std::size_t Count>
LOBATTO_CONSTEVAL auto make_recurrence() {
  sequence<recurrence_step<Wide>, Count> steps{};
  for (std::size_t k = 0; k < Count; ++k) {
    steps.at[k] = Family::template recurrence<Wide>(k);
  }
  return steps;
}

/// Steps 0 to Count - 1 of a family's recurrence.
template <class Family, class Wide, std::size_t Count>
inline constexpr auto recurrence_of = make_recurrence<Family, Wide, Count>();

/// p_0(x) to p_{Count-1}(x), with exact zeros.
template <class Family, std::size_t Count, class Wide>
LOBATTO_CONSTEVAL sequence<Wide, Count> polynomials_at(Wide x) {
  sequence<Wide, Count> p{{Wide{1}}};
  for (std::size_t k = 0; k + 1 < Count; ++k) {
    const recurrence_step<Wide>& step = recurrence_of<Family, Wide, Count>.at[k];
    p.at[k + 1] = sum_or_zero(sum_or_zero(step.slope * x, step.shift) * p.at[k],
                              k == 0 ? Wide{} : -(step.previous * p.at[k - 1]));
  }
  return p;
}

template <class Word, std::size_t Count>
LOBATTO_CONSTEVAL auto leading_words(const sequence<recurrence_step<double_word<Word>>, Count>& wide_steps) {
  sequence<recurrence_step<Word>, Count> steps{};
  for (std::size_t k = 0; k < Count; ++k) {
    steps.at[k] = {wide_steps.at[k].slope.hi, wide_steps.at[k].shift.hi, wide_steps.at[k].previous.hi};
  }
  return steps;
}

/// PowerPC's long double is itself a pair of doubles, whose rounding breaks double-word arithmetic. GCC cannot even
/// divide it in a constant expression.
template <class Word, std::size_t N, bool Converged = true>
constexpr bool check_word() {
  constexpr bool divides = requires { typename std::bool_constant<(Word{2} / Word{3} > 0)>; };
  constexpr bool usable = std::numeric_limits<Word>::digits != 106 || N == 0 || (divides && Converged);
  static_assert(
      usable,
      "lobatto: this target's long double is a pair of doubles, which the tables cannot be made in. Use double, or compile with -mabi=ieeelongdouble.");
  return usable;
}

/// Finds the roots of one rule. Each is a variable of its own, because constexpr limits count per evaluation.
template <class Family, class Rule, std::size_t N, class Wide, int StepLimit = newton_step_limit>
struct roots_of {
  static constexpr rule_shape shape{Family::a, Family::b, Rule::has_left_end, Rule::has_right_end, N};
  static constexpr auto polynomial = make_node_polynomial(shape, recurrence_of<Family, Wide, N + 1>.at);
  static constexpr auto plain_steps = leading_words(recurrence_of<Family, Wide, N + 1>);
  static constexpr auto plain = leading_words(polynomial, plain_steps.at);

  template <std::size_t Node>
  static constexpr root<Wide> found = find_root(shape, polynomial, plain, Node, StepLimit);

  template <std::size_t... Node>
  static LOBATTO_CONSTEVAL auto gather(std::index_sequence<Node...> /*unused*/) {
    sequence<root<Wide>, N + 1> roots{{found<Node>...}};
    for (std::size_t i = sizeof...(Node); i <= N; ++i) {
      const root<Wide> image = roots.at[N - i];
      roots.at[i] = N % 2 == 0 ? root<Wide>{-image.x, image.p_n, image.omega_slope, image.converged}
                               : root<Wide>{-image.x, -image.p_n, -image.omega_slope, image.converged};
    }
    return roots;
  }

  static constexpr auto all = gather(std::make_index_sequence<shape.is_symmetric() ? N / 2 + 1 : N + 1>{});

  /// N + 1 distinct zeros are all the zeros.
  static LOBATTO_CONSTEVAL bool is_complete() {
    for (std::size_t i = 0; i <= N; ++i) {
      if (!all.at[i].converged ||
          (i > 0 && all.at[i].x.hi - all.at[i - 1].x.hi < static_cast<typename Wide::word>(epsilon<float>))) {
        return false;
      }
    }
    return true;
  }

  static_assert(
      !check_word<typename Wide::word, N, is_complete()>() || is_complete(),
      "lobatto: Newton's iteration did not converge to the nodes. Check that the family's recurrence matches its weight.");
};

/// A basis in extended precision, which every constant of the library is rounded from.
template <class Wide, std::size_t Size>
struct wide_tables {
  Wide nodes[Size];
  Wide weights[Size];
  Wide p_n[Size];
};

/// Matching the leading terms of l_i = w_i sum_k p_k(x_i) p_k / gamma_k and l_i = omega / (omega'(x_i) (x - x_i))
/// gives w_i = -(2N + a + b + 1) h_N / (omega'(x_i) p_N(x_i)), for every rule.
template <class Family, class Rule, std::size_t N, class Wide>
LOBATTO_CONSTEVAL wide_tables<Wide, N + 1> make_tables() {
  static_assert(check_word<typename Wide::word, N>());
  wide_tables<Wide, N + 1> tables{};
  const Wide norm = Family::template norm<Wide>(N);
  if constexpr (N == 0) {
    const recurrence_step<Wide> first = Family::template recurrence<Wide>(0);
    tables = {
        {Rule::has_left_end || Rule::has_right_end ? Wide{Rule::has_left_end ? -1 : 1} : -first.shift / first.slope},
        {norm},
        {Wide{1}}};
  } else {
    const Wide numerator = -fraction<Wide>(static_cast<double>(2 * N + 1) + Family::a + Family::b) * norm;
    for (std::size_t i = 0; i <= N; ++i) {
      const root<Wide>& node = roots_of<Family, Rule, N, Wide>::all.at[i];
      tables.nodes[i] = node.x;
      tables.weights[i] = numerator / (node.omega_slope * node.p_n);
      tables.p_n[i] = node.p_n;
    }
  }
  return tables;
}

template <class Family, class Rule, std::size_t N, class Wide>
inline constexpr wide_tables<Wide, N + 1> tables_of = make_tables<Family, Rule, N, Wide>();

template <class Wide>
struct wide_scalars {
  Wide h_n;
  Wide gamma_n;
  Wide alpha;
  Wide beta;
};

/// A Lobatto rule misses <p_N, p_N>: gamma_N = (2N + a + b + 1) h_N / N. The other rules are exact for it.
template <class Family, class Rule, std::size_t N, class Wide>
LOBATTO_CONSTEVAL wide_scalars<Wide> make_scalars() {
  static_assert(check_word<typename Wide::word, N>());
  const Wide h = Family::template norm<Wide>(N);
  if (!is_lobatto<Rule>) {
    return {h, h, {}, {}};
  }
  const Wide gamma = h * fraction<Wide>(static_cast<double>(2 * N + 1) + Family::a + Family::b, N);
  return {h, gamma, (h - gamma) / (gamma * gamma), (gamma - h) / (gamma * h)};
}

template <class Family, class Rule, std::size_t N, class Wide>
inline constexpr wide_scalars<Wide> scalars_of = make_scalars<Family, Rule, N, Wide>();

} // namespace lobatto::inline LOBATTO_ISA::detail
