#pragma once

#include <cstdint>
#include <limits>
#include <type_traits>

namespace lobatto {

/// The scalar types that tables are made in.
template <class T>
concept Real = std::is_same_v<T, float> || std::is_same_v<T, double> || std::is_same_v<T, long double>;

namespace detail {

template <class T>
inline constexpr T epsilon = std::numeric_limits<T>::epsilon();

template <class T>
inline constexpr T not_a_number = std::numeric_limits<T>::quiet_NaN();

template <class T>
constexpr T magnitude(T x) {
  return x < 0 ? -x : x;
}

/// The bits of a float or double. Tests on them survive -ffast-math, which deletes `x != x`.
template <class T>
constexpr auto bits_of(T x) {
  return __builtin_bit_cast(std::conditional_t < sizeof(T) == 4, std::uint32_t, std::uint64_t >, x);
}

template <class T>
inline constexpr auto infinity_bits = bits_of(std::numeric_limits<T>::infinity());

template <class T>
constexpr bool is_nan(T x) {
  if constexpr (std::is_integral_v<T>) {
    return false;
  } else if constexpr (sizeof(T) <= 8) {
    return (bits_of(x) << 1U) > (infinity_bits<T> << 1U);
  } else {
    return __builtin_isnan(x) != 0;
  }
}

template <Real T>
constexpr bool is_positive_and_finite(T x) {
  if constexpr (sizeof(T) <= 8) {
    return bits_of(x) != 0 && bits_of(x) < infinity_bits<T>;
  } else {
    return !is_nan(x) && x > 0 && x <= (std::numeric_limits<T>::max)();
  }
}

} // namespace detail
} // namespace lobatto
