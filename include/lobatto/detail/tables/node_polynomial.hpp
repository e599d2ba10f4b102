#pragma once

#include <lobatto/detail/tables/recurrence.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A function's value and first derivative at one point.
template <class Number>
struct tangent {
  Number value;
  Number slope;
};

/// The polynomial whose zeros are the nodes, written in p = p_N so that one recurrence serves every rule:
///
///     omega = (1 - x^2) p' + (c0 + c1 x) p,    with s = N + a + b + 1 and
///     Lobatto: c0 = c1 = 0;    Radau: c1 = -s, and c0 = -s for the left end or s for the right;
///     Gauss: c0 = -s (a - b) / (s + N + 1), c1 = -s.
///
/// Derivatives of p come from Jacobi's equation, (1 - x^2) p'' + (b - a - (a + b + 2) x) p' + N s p = 0.
/// `Number` is a plain or a double word.
template <class Number>
struct node_polynomial {
  std::size_t degree;                        ///< N >= 1
  const recurrence_step<Number>* recurrence; ///< steps 0 to N
  Number difference;                         ///< a - b
  Number sum;                                ///< a + b
  Number eigenvalue;                         ///< N s
  Number c0;
  Number c1;
  Number d0; ///< (1 - x^2) p' = (d0 + d1 x) p + d2 p_{N-1}
  Number d1;
  Number d2;

  /// Minus the coefficient of p' in Jacobi's equation.
  [[nodiscard]] LOBATTO_CONSTEVAL Number drift(Number x) const { return difference + (sum + Number{2}) * x; }

  /// p and p' at x, by the recurrence.
  [[nodiscard]] LOBATTO_CONSTEVAL tangent<Number> p_at(Number x) const {
    Number before{};
    Number p{1};
    const bool centred = is_zero(difference);
    for (const recurrence_step<Number>* step = recurrence; step != recurrence + degree; ++step) {
      const Number next = (centred ? step->slope * x : step->slope * x + step->shift) * p - step->previous * before;
      before = p;
      p = next;
    }
    const Number width = (Number{1} - x) * (Number{1} + x);
    return {p, is_zero(width) ? eigenvalue * p / drift(x) : ((d0 + d1 * x) * p + d2 * before) / width};
  }

  /// omega and omega' at x, given p and p' there.
  [[nodiscard]] LOBATTO_CONSTEVAL tangent<Number> omega_at(Number x, tangent<Number> p) const {
    const Number linear = c0 + c1 * x;
    return {(Number{1} - x) * (Number{1} + x) * p.slope + linear * p.value,
            (difference + sum * x + linear) * p.slope + (c1 - eigenvalue) * p.value};
  }

  static LOBATTO_CONSTEVAL bool is_zero(Number x) {
    if constexpr (std::is_floating_point_v<Number>) {
      return x == 0;
    } else {
      return x.hi == 0;
    }
  }
};

/// What defines a rule's nodes, as plain values.
struct rule_shape {
  double a;
  double b;
  bool has_left_end;
  bool has_right_end;
  std::size_t degree;

  [[nodiscard]] constexpr bool is_symmetric() const { return a == b && has_left_end == has_right_end; }
};

template <class Wide>
LOBATTO_CONSTEVAL node_polynomial<Wide> make_node_polynomial(rule_shape shape,
                                                             const recurrence_step<Wide>* recurrence) {
  const auto n = static_cast<double>(shape.degree);
  const double difference = shape.a - shape.b;
  const double s = n + shape.a + shape.b + 1;
  const Wide c1 = fraction<Wide>(shape.has_left_end && shape.has_right_end ? 0 : -s);
  const recurrence_step<Wide> last = recurrence[shape.degree];
  return {.degree = shape.degree,
          .recurrence = recurrence,
          .difference = fraction<Wide>(difference),
          .sum = fraction<Wide>(shape.a + shape.b),
          .eigenvalue = fraction<Wide>(n * s),
          .c0 = shape.has_left_end ? c1 : (shape.has_right_end ? -c1 : c1 * fraction<Wide>(difference, s + n + 1)),
          .c1 = c1,
          .d0 = fraction<Wide>(n * difference, s + n - 1),
          .d1 = fraction<Wide>(-n),
          .d2 = fraction<Wide>(s + n) * last.previous / last.slope};
}

/// The same polynomial in plain precision; `recurrence` holds the leading words of the wide steps.
template <class Word>
LOBATTO_CONSTEVAL node_polynomial<Word> leading_words(const node_polynomial<double_word<Word>>& q,
                                                      const recurrence_step<Word>* recurrence) {
  return {q.degree, recurrence, q.difference.hi, q.sum.hi, q.eigenvalue.hi,
          q.c0.hi,  q.c1.hi,    q.d0.hi,         q.d1.hi,  q.d2.hi};
}

} // namespace lobatto::inline LOBATTO_ISA::detail
