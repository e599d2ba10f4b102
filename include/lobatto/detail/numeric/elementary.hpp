#pragma once

#include <lobatto/detail/numeric/double_word.hpp>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Square root of a positive x, by Heron's iteration from a power of two near it.
template <class Word>
LOBATTO_CONSTEVAL double_word<Word> square_root(double_word<Word> x) {
  double_word<Word> root{1};
  while (root.hi * root.hi * 1024 < x.hi) {
    root.hi *= 32;
  }
  while (root.hi * root.hi > x.hi * 1024) {
    root.hi /= 32;
  }
  for (int step = 0; step < 12; ++step) {
    root = (root + x / root) * fraction<double_word<Word>>(1, 2);
  }
  return root;
}

/// atan(1/n) = 1/n - 1/(3 n^3) + ...
template <class Wide>
LOBATTO_CONSTEVAL Wide arctangent_of_inverse(int n) {
  using word = typename Wide::word;
  Wide sum{};
  Wide power = fraction<Wide>(1, n);
  for (int k = 1; magnitude(power.hi) > epsilon<word> * epsilon<word> / 1024; k += 2) {
    sum = sum + power / fraction<Wide>(k);
    power = power / fraction<Wide>(-n * n);
  }
  return sum;
}

/// Machin's formula, so that one definition serves every precision.
template <class Wide>
LOBATTO_CONSTEVAL Wide pi_by_machin() {
  return Wide{16} * arctangent_of_inverse<Wide>(5) - Wide{4} * arctangent_of_inverse<Wide>(239);
}

template <class Wide>
inline constexpr Wide pi_in = pi_by_machin<Wide>();

/// cos x for |x| <= pi, in plain precision: it only starts Newton's iteration.
template <class Word>
LOBATTO_CONSTEVAL Word cosine(Word x) {
  Word sum = 1;
  for (int k = 28; k > 0; k -= 2) {
    sum = 1 - sum * x * x / static_cast<Word>(k * (k - 1));
  }
  return sum;
}

/// exp(-x) for x >= 0, as (Taylor series of exp(-x / 2^m))^(2^m). Zero where it could not reach a sum's last bit.
template <class Word>
LOBATTO_CONSTEVAL double_word<Word> decay(double_word<Word> x) {
  using wide_type = double_word<Word>;
  if (x.hi > 200) {
    return {};
  }
  int halvings = 0;
  for (; x.hi * 8 > 1; ++halvings) {
    x = {x.hi / 2, x.lo / 2};
  }
  wide_type sum{1};
  wide_type term{1};
  for (int k = 1; magnitude(term.hi) > epsilon<Word> * epsilon<Word>; ++k) {
    term = term * x / fraction<wide_type>(-k);
    sum = sum + term;
  }
  for (; halvings > 0; --halvings) {
    sum = sum * sum;
  }
  return sum;
}

} // namespace lobatto::inline LOBATTO_ISA::detail
