#pragma once

// A number's exponent and digits by exact arithmetic, which serves types whose bits are not known too.

#include <lobatto/detail/numeric/real.hpp>

#include <limits>

namespace lobatto::inline LOBATTO_ISA::detail {

template <Real T>
struct binary_parts {
  T mantissa; ///< in [1, 2)
  int exponent = 0;

  /// For a positive and finite x.
  constexpr explicit binary_parts(T x) : mantissa(x) {
    if constexpr (sizeof(T) <= 8) {
      // Arithmetic may take a subnormal number for 0. Its bits count multiples of the least one.
      if (bits_of(x) < bits_of((std::numeric_limits<T>::min)())) {
        mantissa = static_cast<T>(bits_of(x));
        exponent = std::numeric_limits<T>::min_exponent - std::numeric_limits<T>::digits;
      }
    }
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
