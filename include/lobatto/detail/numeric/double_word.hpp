#pragma once

#include <lobatto/detail/numeric/real.hpp>

#include <limits>
#include <type_traits>

// Double words must never reach run time, where -ffast-math would cancel their error terms. GCC 12 and Clang 14
// miscompile consteval operators in templates, so there the rule is kept by reading results from constexpr variables
// only, and a newer Clang enforces it.
#ifndef LOBATTO_CONSTEVAL
#if defined(__clang__) && !defined(__apple_build_version__) && !defined(__CUDACC__) && __clang_major__ >= 19
#define LOBATTO_CONSTEVAL consteval
#else
#define LOBATTO_CONSTEVAL constexpr
#endif
#endif

namespace lobatto::inline LOBATTO_ISA::detail {

/// Veltkamp's factor: with t = x * splitter, t - (t - x) is the upper half of x's digits.
template <class Word>
inline constexpr Word splitter = power_of_two<Word>((std::numeric_limits<Word>::digits + 1) / 2) + 1;

/// The unevaluated sum hi + lo with |lo| <= ulp(hi)/2: twice the digits of `Word` (Dekker's arithmetic).
/// Its operators avoid helpers, since a call is what costs most in constant evaluation.
template <class Word>
struct double_word {
  using word = Word;

  Word hi = 0;
  Word lo = 0;

  friend LOBATTO_CONSTEVAL double_word operator-(double_word a) { return {-a.hi, -a.lo}; }

  friend LOBATTO_CONSTEVAL double_word operator+(double_word a, double_word b) {
    const Word sum = a.hi + b.hi;
    const Word part = sum - a.hi;
    const Word error = ((a.hi - (sum - part)) + (b.hi - part)) + (a.lo + b.lo);
    const Word upper = sum + error;
    return {upper, error - (upper - sum)};
  }

  friend LOBATTO_CONSTEVAL double_word operator-(double_word a, double_word b) { return a + double_word{-b.hi, -b.lo}; }

  friend LOBATTO_CONSTEVAL double_word operator*(double_word a, double_word b) {
    const Word a_scaled = a.hi * splitter<Word>;
    const Word b_scaled = b.hi * splitter<Word>;
    const Word a1 = a_scaled - (a_scaled - a.hi);
    const Word b1 = b_scaled - (b_scaled - b.hi);
    const Word a2 = a.hi - a1;
    const Word b2 = b.hi - b1;
    const Word product = a.hi * b.hi;
    const Word error = (((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2) + (a.hi * b.lo + a.lo * b.hi);
    const Word upper = product + error;
    return {upper, error - (upper - product)};
  }

  friend LOBATTO_CONSTEVAL double_word operator/(double_word a, double_word b) {
    const double_word first{a.hi / b.hi};
    return first + double_word{(a - first * b).hi / b.hi};
  }
};

/// The type that constants of type T are computed in: 106 bits, or 226 for a 113-bit long double.
template <class T>
using wide = double_word<std::conditional_t<(std::numeric_limits<T>::digits > 64), long double, double>>;

/// numerator / denominator, for arguments that a `Wide::word` holds exactly.
template <class Wide, class Numerator, class Denominator = int>
LOBATTO_CONSTEVAL Wide fraction(Numerator numerator, Denominator denominator = 1) {
  using word = typename Wide::word;
  const Wide top{static_cast<word>(numerator)};
  return denominator == 1 ? top : top / Wide{static_cast<word>(denominator)};
}

} // namespace lobatto::inline LOBATTO_ISA::detail
