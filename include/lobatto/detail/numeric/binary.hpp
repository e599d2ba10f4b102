#pragma once

// A number's exponent and digits by exact arithmetic alone, for types whose bits are not known.

#include <lobatto/detail/numeric/real.hpp>

namespace lobatto::inline LOBATTO_ISA::detail {

template <Real T>
struct binary_parts {
  T mantissa; ///< in [1, 2)
  int exponent = 0;

  /// For a positive and finite x.
  constexpr explicit binary_parts(T x) : mantissa(x) {
    for (int step = 64; step != 0; step /= 8) {
      const T up = power_of_two<T>(step);
      const T down = power_of_two<T>(-step);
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
