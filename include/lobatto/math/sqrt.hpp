// Defines math::sqrt.
#pragma once

#include <lobatto/detail/numeric/binary.hpp>
#include <lobatto/math/lane_by_lane.hpp>

#include <cstdint>
#include <limits>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// An integer with room for the digits of any `Real`.
struct long_integer {
  std::uint64_t upper = 0;
  std::uint64_t lower = 0;

  [[nodiscard]] constexpr long_integer appended(unsigned count, unsigned digits) const {
    return {upper << count | lower >> (64 - count), lower << count | digits};
  }
  [[nodiscard]] constexpr bool is_below(long_integer b) const {
    return upper != b.upper ? upper < b.upper : lower < b.lower;
  }
  [[nodiscard]] constexpr long_integer minus(long_integer b) const {
    return {upper - b.upper - (lower < b.lower ? 1U : 0U), lower - b.lower};
  }
};

/// For a type whose bits are not known.
template <Real T>
constexpr T root_of_parts(T x) {
  const binary_parts<T> parts(x);
  const int odd = parts.exponent % 2 == 0 ? 0 : 1;
  T rest = odd == 0 ? parts.mantissa : 2 * parts.mantissa;
  long_integer root;
  long_integer remainder;
  T result = 0;
  T place = 1;
  for (int k = 0; k <= std::numeric_limits<T>::digits; ++k) {
    const auto pair = static_cast<unsigned>(rest);
    rest = (rest - static_cast<T>(pair)) * 4;
    remainder = remainder.appended(2, pair);
    const long_integer trial = root.appended(2, 1);
    const bool is_one = !remainder.is_below(trial);
    remainder = is_one ? remainder.minus(trial) : remainder;
    root = root.appended(1, is_one ? 1 : 0);
    result += is_one ? place : 0;
    // The digit after the last rounds it up: a root never lies midway.
    place = k + 1 < std::numeric_limits<T>::digits ? place / 2 : place;
  }
  return result * power_of_two<T>((parts.exponent - odd) / 2);
}

template <Real T>
constexpr T root_of_bits(T x) {
  using word = bits_type<T>;
  constexpr int places = std::numeric_limits<T>::digits - 1;
  constexpr word one = word{1} << places;
  word rest = bits_of(x) < one ? bits_of(x) : bits_of(x) % one + one;
  // Twice the biased exponent of the root.
  int exponent = static_cast<int>(bits_of(x) < one ? 1 : bits_of(x) / one) + std::numeric_limits<T>::max_exponent - 1;
  for (; rest < one; --exponent) {
    rest *= 2;
  }
  rest <<= 1 + exponent % 2;
  word twice_root = 0;
  for (word place = 2 * one; place != 0; place /= 2, rest *= 2) {
    if (const word trial = twice_root + place; trial <= rest) {
      rest -= trial;
      twice_root = trial + place;
    }
  }
  // The digit after the last rounds it up, and the leading one adds to the exponent.
  return same_bits<T>((twice_root + 2) / 4 + static_cast<word>(exponent / 2 - 1) * one);
}

/// Correctly rounded, digit by digit as on paper. It needs no library and no instruction.
template <Real T>
constexpr T root_by_digits(T x) {
  if (!is_positive_and_finite(x)) {
    return is_nan(x) || x >= 0 ? x : +not_a_number<T>;
  }
  if constexpr (sizeof(T) <= 8) {
    return root_of_bits(x);
  } else {
    return root_of_parts(x);
  }
}

struct root_function {
  template <class V>
  static LOBATTO_INLINE V of_pack(V x) {
    if constexpr (HasRootInstruction<V>) {
      return detail::root_instruction(x);
    } else {
      return detail::each_lane(of_number<lane_type<V>>, x);
    }
  }

  template <Real T>
  static LOBATTO_INLINE T of_number(T x) {
    if (std::is_constant_evaluated()) {
      return root_by_digits(x);
    }
    if constexpr (is_large_core && lane_count<T> > 1) {
      return of_pack(detail::filled<pack<T, least_lanes<T>>>(x))[0];
    } else if constexpr (HasRootInstruction<T>) {
      return detail::root_instruction(x);
    } else if constexpr (has_library_root) {
      return library_root(x);
    } else {
      return root_by_digits(x);
    }
  }
};

} // namespace detail

namespace math {

/// The square root of a number, or of each lane of a pack, with the bits that `std::sqrt` gives.
template <class V>
[[nodiscard]] LOBATTO_INLINE auto sqrt(const V& x) {
  return detail::on_lanes<detail::root_function, detail::own::sqrt_call>(x);
}

} // namespace math
} // namespace lobatto::inline LOBATTO_ISA
