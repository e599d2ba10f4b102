#pragma once

#include <lobatto/detail/numeric/double_word.hpp>

#include <cstddef>
#include <limits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Below this fraction of its terms a sum is rounding noise (2^-79 in double-double).
template <class Word>
inline constexpr Word noise_level = power_of_two<Word>(-3 * std::numeric_limits<Word>::digits / 2);

/// A sum that is exactly +0 when its terms cancel. This is how structural zeros are found: the test is against the
/// entry's own terms, so an entry that is merely tiny is kept.
template <class Wide>
struct cancelling_sum {
  Wide total{};
  typename Wide::word size_of_terms = 0;

  LOBATTO_CONSTEVAL void add(Wide term) {
    total = total + term;
    size_of_terms += term.hi < 0 ? -term.hi : term.hi;
  }

  [[nodiscard]] LOBATTO_CONSTEVAL Wide value() const {
    return magnitude(total.hi) <= size_of_terms * noise_level<typename Wide::word> ? Wide{} : total;
  }
};

template <class Wide>
LOBATTO_CONSTEVAL Wide sum_or_zero(Wide a, Wide b) {
  return cancelling_sum<Wide>{a + b, magnitude(a.hi) + magnitude(b.hi)}.value();
}

/// The sum of row[k] matrix[k][column], exactly +0 if its terms cancel. The double-word steps are written out: this is
/// the inner loop of every matrix product, where calls would add a third to the compile time.
template <class Word>
LOBATTO_CONSTEVAL double_word<Word> dot_or_zero(const double_word<Word>* row, const double_word<Word>* const* matrix,
                                                std::size_t column, std::size_t count) {
  Word sum = 0;
  Word error = 0;
  Word size_of_terms = 0;
  for (std::size_t k = 0; k < count; ++k) {
    const Word a = row[k].hi;
    const Word b = a == 0 ? 0 : matrix[k][column].hi;
    if (b != 0) {
      const Word a1 = a * splitter<Word> - (a * splitter<Word> - a);
      const Word b1 = b * splitter<Word> - (b * splitter<Word> - b);
      const Word product = a * b;
      const Word next = sum + product;
      const Word part = next - sum;
      error += ((sum - (next - part)) + (product - part)) + (a * matrix[k][column].lo + row[k].lo * b) +
               (((a1 * b1 - product) + a1 * (b - b1) + (a - a1) * b1) + (a - a1) * (b - b1));
      sum = next;
      size_of_terms += product < 0 ? -product : product;
    }
  }
  return cancelling_sum<double_word<Word>>{double_word<Word>{sum} + double_word<Word>{error}, size_of_terms}.value();
}

template <class Word>
inline constexpr Word tie_grid = power_of_two<Word>(-33);

/// The T nearest to x, ties to even. Zero is always +0.
template <class T, class Word>
LOBATTO_CONSTEVAL T round_to(double_word<Word> x) {
  if (x.hi == 0) {
    return 0;
  }
  // Drop the last 20 bits, which are noise: some values, such as binomials, are exact ties.
  const Word grid = magnitude(x.hi) * tie_grid<Word>;
  const Word on_grid = x.lo + grid;
  const Word lo = on_grid - grid;
  if constexpr (std::numeric_limits<T>::digits >= std::numeric_limits<Word>::digits) {
    return static_cast<T>(x.hi) + static_cast<T>(lo);
  } else {
    // Rounding twice goes wrong only if the first lands midway between two values of T; then the rest decides.
    const double_word<Word> clean = double_word<Word>{x.hi} + double_word<Word>{lo};
    const T nearest = static_cast<T>(clean.hi);
    const Word offset = clean.hi - static_cast<Word>(nearest);
    const Word opposite = clean.hi + offset;
    const bool midway = offset != 0 && static_cast<Word>(static_cast<T>(opposite)) == opposite;
    return midway && clean.lo != 0 && (clean.lo > 0) == (offset > 0) ? static_cast<T>(opposite) : nearest;
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
