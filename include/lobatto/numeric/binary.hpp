#pragma once

// A number's exponent and digits by exact arithmetic alone, for types whose bits are not known.

#include <lobatto/numeric/real.hpp>

namespace lobatto::inline LOBATTO_ISA::detail {

/// 2^exponent, which must be a normal number.
template <Real T>
constexpr T two_to_the(int exponent) {
  T power = 1;
  T base = exponent < 0 ? T{0.5} : T{2};
  for (int rest = magnitude(exponent); rest != 0; rest /= 2) {
    power = rest % 2 == 1 ? power * base : power;
    base = rest > 1 ? base * base : base;
  }
  return power;
}

template <Real T>
struct binary_parts {
  T mantissa; ///< in [1, 2)
  int exponent = 0;

  /// For a positive and finite x.
  constexpr explicit binary_parts(T x) : mantissa(x) {
    for (int step = 64; step != 0; step /= 8) {
      const T up = two_to_the<T>(step);
      const T down = two_to_the<T>(-step);
      for (; mantissa < 1; exponent -= step) {
        mantissa *= up;
      }
      for (; mantissa >= up; exponent += step) {
        mantissa *= down;
      }
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
