#pragma once

// What the tables ask of a family of polynomials and of a rule, and the formulas of Jacobi's family.

#include <lobatto/detail/numeric/elementary.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// p_{k+1} = (slope x + shift) p_k - previous p_{k-1}, from p_0 = 1.
template <class Number>
struct recurrence_step {
  Number slope;
  Number shift;
  Number previous;
};

/// The integral of (1 - x)^a (1 + x)^b, reduced to exponents 0 and -1/2 by parts.
template <class Wide>
LOBATTO_CONSTEVAL Wide jacobi_total_weight(double a, double b) {
  Wide factor{1};
  for (; a > 0; a -= 1) {
    factor = factor * fraction<Wide>(2 * a, a + b + 1);
  }
  for (; b > 0; b -= 1) {
    factor = factor * fraction<Wide>(2 * b, a + b + 1);
  }
  if (a != b) {
    return factor * square_root(Wide{8});
  }
  return factor * (a == 0 ? Wide{2} : pi_in<Wide>);
}

template <class Wide>
LOBATTO_CONSTEVAL Wide jacobi_norm(double a, double b, std::size_t degree) {
  Wide norm = jacobi_total_weight<Wide>(a, b);
  for (std::size_t index = 1; index <= degree; ++index) {
    const auto k = static_cast<double>(index);
    norm = norm * fraction<Wide>((k + a) * (k + b), index == 1 ? 1 : k * (k + a + b));
  }
  return degree == 0 ? norm : norm / fraction<Wide>(2 * static_cast<double>(degree) + a + b + 1);
}

template <class Wide>
LOBATTO_CONSTEVAL recurrence_step<Wide> jacobi_recurrence(double a, double b, std::size_t degree) {
  if (degree == 0) {
    return {fraction<Wide>(a + b + 2, 2), fraction<Wide>(a - b, 2), {}};
  }
  const auto k = static_cast<double>(degree);
  const double c = 2 * k + a + b;
  const double d = 2 * (k + 1) * (k + a + b + 1);
  return {fraction<Wide>((c + 1) * (c + 2), d), fraction<Wide>((a * a - b * b) * (c + 1), d * c),
          fraction<Wide>(2 * (k + a) * (k + b) * (c + 2), d * c)};
}

template <class Ratio>
LOBATTO_CONSTEVAL bool is_jacobi_exponent() {
  if constexpr (requires { Ratio::num / Ratio::den; }) {
    return (Ratio::den == 1 || Ratio::den == 2) && Ratio::num >= 1 - Ratio::den && Ratio::num <= 8 * Ratio::den;
  } else {
    return false;
  }
}

template <class Ratio>
LOBATTO_CONSTEVAL double exponent_of() {
  if constexpr (is_jacobi_exponent<Ratio>()) {
    return static_cast<double>(Ratio::num) / static_cast<double>(Ratio::den);
  } else {
    return 0;
  }
}

template <class Candidate>
concept PolynomialFamily = requires {
  Candidate::a + Candidate::b;
  Candidate::template recurrence<wide<double>>(0);
  Candidate::template norm<wide<double>>(0);
};

template <class First, class Second>
inline constexpr bool same_weight = (First::a == Second::a && First::b == Second::b);

template <class Rule>
inline constexpr bool is_lobatto = Rule::has_left_end && Rule::has_right_end;

} // namespace lobatto::inline LOBATTO_ISA::detail
