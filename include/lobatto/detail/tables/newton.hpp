#pragma once

#include <lobatto/detail/numeric/rounding.hpp>
#include <lobatto/detail/tables/node_polynomial.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

inline constexpr int newton_step_limit = 12;

/// A zero of the node polynomial, and what the weight there is made from.
template <class Wide>
struct root {
  Wide x;
  Wide p_n;
  Wide omega_slope;
  bool converged;
};

/// Inner nodes are the zeros of a Jacobi polynomial whose exponents are one higher at each end that is a node.
/// This is the estimate of those zeros by Gatteschi and Pittaluga.
template <class Word>
LOBATTO_CONSTEVAL Word first_guess(rule_shape shape, std::size_t node) {
  const Word right = shape.has_right_end ? 1 : 0;
  const Word left = shape.has_left_end ? 1 : 0;
  const Word a = static_cast<Word>(shape.a) + right;
  const Word b = static_cast<Word>(shape.b) + left;
  const Word from_right = static_cast<Word>(shape.degree + 1 - node) - right;
  const Word rho = static_cast<Word>(shape.degree + 1) - left - right + (a + b + 1) / 2;
  const Word half_turn = static_cast<Word>(245850922) / static_cast<Word>(78256779); // pi to 16 digits
  const Word phi = (4 * from_right + 2 * a - 1) * half_turn / (4 * rho);
  const Word tan_half = cosine((half_turn - phi) / 2) / cosine(phi / 2);
  return cosine(phi + ((1 - 4 * a * a) / tan_half - (1 - 4 * b * b) * tan_half) / (16 * rho * rho));
}

/// Newton's iteration in plain precision, on omega times the powers of 1 - x and 1 + x that make it oscillate like
/// a sine. That product has an inflection at each zero, so convergence is cubic.
template <class Word>
LOBATTO_CONSTEVAL Word approach_root(rule_shape shape, const node_polynomial<Word>& polynomial, Word x,
                                     int step_limit) {
  const auto right_power = static_cast<Word>(shape.a + (shape.has_right_end ? 0 : 1)) / 2;
  const auto left_power = static_cast<Word>(shape.b + (shape.has_left_end ? 0 : 1)) / 2;
  for (int steps = 0; steps < step_limit; ++steps) {
    const tangent<Word> omega = polynomial.omega_at(x, polynomial.p_at(x));
    const Word step = omega.value / (omega.slope + omega.value * (left_power / (1 + x) - right_power / (1 - x)));
    x -= step;
    const Word phase_squared = 16 * step * step * polynomial.eigenvalue / (1 - x * x);
    if (phase_squared * phase_squared * phase_squared < epsilon<Word> * epsilon<Word>) {
      break;
    }
  }
  return x;
}

/// Newton's iteration in double words, from a start that is right to about one word. The recurrence runs once;
/// the steps move along p's Taylor series, whose next two terms Jacobi's equation gives.
template <class Wide>
LOBATTO_CONSTEVAL root<Wide> polish_root(const node_polynomial<Wide>& polynomial, Wide start) {
  using word = typename Wide::word;
  const tangent<Wide> p = polynomial.p_at(start);
  const Wide width = (Wide{1} - start) * (Wide{1} + start);
  const Wide drift = polynomial.drift(start);
  const Wide second = (drift * p.slope - polynomial.eigenvalue * p.value) / width;
  const word third =
      ((drift.hi + 2 * start.hi) * second.hi + (polynomial.sum.hi + 2 - polynomial.eigenvalue.hi) * p.slope.hi) /
      width.hi;

  Wide offset{};
  for (int steps = 0; steps < 4; ++steps) {
    const Wide x = start + offset;
    const tangent<Wide> moved{p.value + offset * (p.slope + Wide{offset.hi * second.hi / 2}),
                              p.slope + offset * (second + Wide{offset.hi * third / 2})};
    const tangent<Wide> omega = polynomial.omega_at(x, moved);
    const Wide step = omega.value / omega.slope;
    if (magnitude(step.hi) <= 16 * epsilon<word> * epsilon<word>) {
      const bool series_holds = magnitude(offset.hi) <= 64 * epsilon<word>;
      return {magnitude(x.hi) < noise_level<word> ? Wide{} : x - step, moved.value, omega.slope, series_holds};
    }
    offset = offset - step;
  }
  return {start, p.value, Wide{1}, false};
}

/// Node number `node`, counted from the left.
template <class Wide>
LOBATTO_CONSTEVAL root<Wide> find_root(rule_shape shape, const node_polynomial<Wide>& polynomial,
                                       const node_polynomial<typename Wide::word>& plain, std::size_t node,
                                       int step_limit = newton_step_limit) {
  using word = typename Wide::word;
  const bool left_end = node == 0 && shape.has_left_end;
  const bool right_end = node == shape.degree && shape.has_right_end;
  if (left_end || right_end || (shape.is_symmetric() && 2 * node == shape.degree)) {
    const Wide x = fraction<Wide>(static_cast<int>(right_end) - static_cast<int>(left_end));
    const tangent<Wide> p = polynomial.p_at(x);
    return {x, p.value, polynomial.omega_at(x, p).slope, true};
  }
  return polish_root(polynomial, Wide{approach_root(shape, plain, first_guess<word>(shape, node), step_limit)});
}

} // namespace lobatto::inline LOBATTO_ISA::detail
