#pragma once

#include <lobatto/core/concepts.hpp>
#include <lobatto/detail/platform/compiler.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class T>
inline constexpr T epsilon = std::numeric_limits<T>::epsilon();

template <class T>
constexpr T magnitude(T x) {
  return x < 0 ? -x : x;
}

/// Any integer with all its digits, however wide it is.
template <class Integer>
constexpr auto as_unsigned(Integer n) {
  return static_cast<std::make_unsigned_t<std::common_type_t<Integer, std::size_t>>>(n);
}

/// 2^exponent, which must be a normal number.
template <Real T>
constexpr T power_of_two(int exponent) {
  T power = 1;
  T base = exponent < 0 ? T{0.5} : T{2};
  for (int rest = magnitude(exponent); rest != 0; rest /= 2) {
    power = rest % 2 == 1 ? power * base : power;
    base = rest > 1 ? base * base : base;
  }
  return power;
}

// Infinity and NaN are made and found by their bits: -ffast-math deletes `x != x`, and warns at the standard names.

template <class T>
using bits_type = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;

template <class T>
constexpr bits_type<T> bits_of(T x) {
  return detail::same_bits<bits_type<T>>(x);
}

template <class T>
inline constexpr bits_type<T> infinity_bits = bits_of((std::numeric_limits<T>::max)()) + 1;

template <class T>
inline constexpr T infinity = static_cast<T>(same_bits<float>(infinity_bits<float>));

template <class T>
inline constexpr T not_a_number = static_cast<T>(same_bits<float>(infinity_bits<float> | std::uint32_t{1} << 22U));

template <class T>
constexpr bool is_nan(T x) {
  if constexpr (std::is_integral_v<T>) {
    return false;
  } else if constexpr (sizeof(T) <= 8) {
    return (bits_of(x) << 1U) > (infinity_bits<T> << 1U);
  } else {
    return x != x;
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

} // namespace lobatto::inline LOBATTO_ISA::detail
