#pragma once

// Polynomials by brute force, sharing no formula with the library: each is a column of monomial coefficients, and is
// integrated term by term.

#include "matrix.hpp"

#include <compare>
#include <cstddef>

namespace oracle {

struct rule {
  double a = 0; ///< W = (1 - x)^a (1 + x)^b
  double b = 0;
  bool has_left_end = true;
  bool has_right_end = true;
  std::size_t degree = 1;
  bool is_one_at_one = false; ///< Chebyshev's scaling instead of Jacobi's

  [[nodiscard]] std::size_t size() const { return degree + 1; }
  auto operator<=>(const rule&) const = default; // NOLINT: the checks see the generated body
};

/// The ends of the rule, and between them the zeros of a Jacobi polynomial, located by their sign changes.
matrix nodes(const rule& r);
/// Column j is l_j.
matrix cardinals(const rule& r);
/// The column p_k, from the hypergeometric series.
matrix mode(const rule& r, std::size_t k);
/// Column k is p_k.
matrix modes(const rule& r);

/// Entry (i, j) is the integral of x^(i + j) W.
matrix moments(const rule& r, std::size_t rows, std::size_t cols);
/// Entry (i, j) is polynomial j at point i.
matrix values(const matrix& polynomials, const matrix& points);
matrix differentiate(const matrix& polynomials);
/// The integral from -1.
matrix integrate(const matrix& polynomials);
/// p((x + half) / 2) for half = -1 or 1; p for half = 0.
matrix on_half(const matrix& polynomials, int half);
/// The column of exp(-strength ((k - cutoff) / (N - cutoff))^order), with ones up to the cutoff.
matrix filter_gains(std::size_t degree, int strength, int order, std::size_t cutoff);

} // namespace oracle
