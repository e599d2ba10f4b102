// Defines legendre, chebyshev, jacobi.
#pragma once

#include <lobatto/detail/tables/recurrence.hpp>

#include <cstddef>

namespace lobatto {

// A family is the exponents of its weight W = (1 - x)^a (1 + x)^b, its recurrence, and its norms h_k = <p_k, p_k>.

/// Legendre polynomials: W = 1, P_k(1) = 1.
struct legendre {
  static constexpr double a = 0;
  static constexpr double b = 0;

  template <class Wide>
  static LOBATTO_CONSTEVAL detail::recurrence_step<Wide> recurrence(std::size_t k) {
    return {detail::fraction<Wide>(2 * k + 1, k + 1), {}, detail::fraction<Wide>(k, k + 1)};
  }

  template <class Wide>
  static LOBATTO_CONSTEVAL Wide norm(std::size_t k) {
    return detail::fraction<Wide>(2, 2 * k + 1);
  }
};

/// Chebyshev polynomials of the first kind: W = 1 / sqrt(1 - x^2), T_k(1) = 1.
struct chebyshev {
  static constexpr double a = -0.5;
  static constexpr double b = -0.5;

  template <class Wide>
  static LOBATTO_CONSTEVAL detail::recurrence_step<Wide> recurrence(std::size_t k) {
    return {k == 0 ? Wide{1} : Wide{2}, {}, k == 0 ? Wide{} : Wide{1}};
  }

  template <class Wide>
  static LOBATTO_CONSTEVAL Wide norm(std::size_t k) {
    return detail::pi_in<Wide> * detail::fraction<Wide>(1, k == 0 ? 1 : 2);
  }
};

/// Jacobi polynomials: W = (1 - x)^a (1 + x)^b, P_k(1) = binomial(k + a, k). The exponents are std::ratio types.
template <class ExponentA, class ExponentB>
struct jacobi {
  static_assert(
      detail::is_jacobi_exponent<ExponentA>() && detail::is_jacobi_exponent<ExponentB>(),
      "lobatto: a Jacobi exponent must be an integer or half-integer from -1/2 to 8. Write it as std::ratio<1> or std::ratio<3, 2>.");

  static constexpr double a = detail::exponent_of<ExponentA>();
  static constexpr double b = detail::exponent_of<ExponentB>();

  template <class Wide>
  static LOBATTO_CONSTEVAL detail::recurrence_step<Wide> recurrence(std::size_t k) {
    return detail::jacobi_recurrence<Wide>(a, b, k);
  }

  template <class Wide>
  static LOBATTO_CONSTEVAL Wide norm(std::size_t k) {
    return detail::jacobi_norm<Wide>(a, b, k);
  }
};

} // namespace lobatto
