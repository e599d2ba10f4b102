#pragma once

#include <lobatto/detail/numeric/real.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A number with a first-order bound on its error, so that an identity needs no tolerance chosen by hand.
template <class Word>
struct uncertain {
  Word value = 0;
  Word error = 0;

  /// A table entry, right to one unit in the last place of its own type.
  template <class T>
  static constexpr uncertain stored(T entry) {
    return {static_cast<Word>(entry), static_cast<Word>(magnitude(entry) * epsilon<T>)};
  }

  static constexpr uncertain rounded(Word result, Word inherited) {
    return {result, inherited + (result < 0 ? -result : result) * epsilon<Word>};
  }

  friend constexpr uncertain operator+(uncertain a, uncertain b) {
    return rounded(a.value + b.value, a.error + b.error);
  }
  friend constexpr uncertain operator-(uncertain a, uncertain b) {
    return rounded(a.value - b.value, a.error + b.error);
  }

  friend constexpr uncertain operator*(uncertain a, uncertain b) {
    return rounded(a.value * b.value, magnitude(a.value) * b.error + (magnitude(b.value) + b.error) * a.error);
  }

  /// `b.value` must not be zero.
  friend constexpr uncertain operator/(uncertain a, uncertain b) {
    const Word quotient = a.value / b.value;
    return rounded(quotient, (a.error + magnitude(quotient) * b.error) / magnitude(b.value));
  }

  /// Whether the two could be the same number.
  friend constexpr bool agree(uncertain a, uncertain b) { return magnitude(a.value - b.value) <= a.error + b.error; }
};

/// The sum of a[i] b[i]. Written out, since it is the inner loop of every identity.
template <class Word>
constexpr uncertain<Word> uncertain_dot(const uncertain<Word>* a, const uncertain<Word>* b, std::size_t count) {
  uncertain<Word> sum;
  for (const uncertain<Word>* const end = a + count; a != end; ++a, ++b) {
    const Word left = a->value < 0 ? -a->value : a->value;
    const Word right = b->value < 0 ? -b->value : b->value;
    sum.value += a->value * b->value;
    sum.error += left * b->error + (right + b->error) * a->error +
                 (left * right + (sum.value < 0 ? -sum.value : sum.value)) * epsilon<Word> / 2;
  }
  return sum;
}

} // namespace lobatto::inline LOBATTO_ISA::detail
