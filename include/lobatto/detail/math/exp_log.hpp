#pragma once

// exp and log by a power of two and a short series. The coefficients are computed here, for any precision.

#include <lobatto/detail/numeric/binary.hpp>
#include <lobatto/detail/numeric/rounding.hpp>
#include <lobatto/detail/simd/simd.hpp>

#include <cstddef>
#include <limits>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

template <Real T>
struct binary_format {
  using limits = std::numeric_limits<T>;

  static constexpr bool has_known_bits = sizeof(T) <= 8;
  static constexpr unsigned fraction_bits = limits::digits - 1;
  static constexpr int bias = limits::max_exponent - 1;
  static constexpr T least_normal = (limits::min)();
  static constexpr T largest = (limits::max)();
  /// From here on the last digit is worth 1.
  static constexpr T first_integer = power_of_two<T>(fraction_bits);

  /// 2 atanh(1/3)
  static LOBATTO_CONSTEVAL wide<T> log_of_two() {
    wide<T> sum{};
    auto power = fraction<wide<T>>(2, 3);
    for (int k = 1; k < limits::digits + 16; k += 2) {
      sum = sum + power / fraction<wide<T>>(k);
      power = power / fraction<wide<T>>(9);
    }
    return sum;
  }

  /// It has so few digits that its product with any exponent is exact.
  static LOBATTO_CONSTEVAL wide<T> head_of_log() {
    using word = typename wide<T>::word;
    const word unit = power_of_two<word>(limits::digits < 80 ? -limits::digits / 2 : -40);
    return {static_cast<word>(static_cast<long long>(log_of_two().hi / unit)) * unit};
  }

  static constexpr T ln2 = round_to<T>(log_of_two());
  static constexpr T ln2_head = round_to<T>(head_of_log());
  static constexpr T ln2_tail = round_to<T>(log_of_two() - head_of_log());
};

/// (exp r - 1 - r) / r^2 = 1/2! + r/3! + ..., for |r| up to (ln 2)/2.
template <class T>
struct exp_series {
  static constexpr T coefficient(std::size_t k) { return (k == 0 ? 1 : coefficient(k - 1)) / static_cast<T>(k + 2); }
  static constexpr T reach = static_cast<T>(0.347);
  static constexpr T factor = reach * reach;
};

/// (2 atanh s - 2s) / s^3 = 2/3 + 2z/5 + ..., for z = s^2 up to (3 - sqrt 8)^2.
template <class T>
struct log_series {
  static constexpr T coefficient(std::size_t k) { return 2 / static_cast<T>(2 * k + 3); }
  static constexpr T reach = static_cast<T>(0.0295);
  static constexpr T factor = reach / 2;
};

/// Up to the first term that, times `factor`, is below a quarter of the result's last digit.
template <class Series, class T>
constexpr std::size_t count_terms() {
  std::size_t count = 0;
  for (T power = Series::factor; Series::coefficient(count) * power > epsilon<T> / 8; power *= Series::reach) {
    ++count;
  }
  return count;
}

template <class Series, std::size_t K>
inline constexpr auto series_coefficient = Series::coefficient(K);

/// Terms `First`, `First` + 2, ... by Horner's rule in x^2.
template <class Series, std::size_t First, class V>
LOBATTO_INLINE V every_other_term([[maybe_unused]] V square) {
  if constexpr (First + 2 < count_terms<Series, lane_type<V>>()) {
    return detail::every_other_term<Series, First + 2>(square) * square + +series_coefficient<Series, First>;
  } else {
    return detail::filled<V>(series_coefficient<Series, First>);
  }
}

/// Two chains of half the length.
template <template <class> class Series, class V>
LOBATTO_INLINE V sum_of_series(V x) {
  using series = Series<lane_type<V>>;
  return detail::every_other_term<series, 1>(x * x) * x + detail::every_other_term<series, 0>(x * x);
}

/// exp x = 2^k exp r, with r = x - k ln 2.
struct exp_function {
  template <class V>
  static LOBATTO_INLINE V of_pack(V x) {
    using T = lane_type<V>;
    using format = binary_format<T>;
    // Beyond these the result is 0 or infinite anyway. A NaN passes.
    constexpr T lowest = -static_cast<T>(format::bias + int{format::fraction_bits} + 1) * format::ln2;
    constexpr T highest = static_cast<T>(format::bias + 2) * format::ln2;
    constexpr T reach = static_cast<T>(format::bias - 2) * format::ln2;
    const bool is_extreme = detail::holds_anywhere(wrapped<V>(detail::absolute(x)) > +reach);
    if (is_extreme) {
      x = detail::chosen(wrapped<V>(x) < +lowest, filled<V>(lowest), x);
      x = detail::chosen(wrapped<V>(x) > +highest, filled<V>(highest), x);
    }

    // k is x / ln 2 + 1/2, cut down to an integer. Rounding to one would follow the rounding mode.
    if constexpr (format::has_known_bits) {
      // Adding this leaves k + 2 bias in the last bits but `places`.
      constexpr unsigned places = 12;
      constexpr T shift = format::first_integer / (2U << places) * 3 + 2 * format::bias;
      const auto both = same_bits<words_of<V>>(x * (1 / format::ln2) + (shift + T{0.5})) & ~bits_type<T>{} << places;
      const V near_one = of_rest(x, detail::arithmetic_fence(same_bits<V>(both) - shift));
      const auto power = [](auto bits)
                             LOBATTO_INLINE_LAMBDA { return same_bits<V>(bits << (format::fraction_bits - places)); };
      if (!is_extreme) {
        return near_one * power(both - (unsigned{format::bias} << places));
      }
      // Where 2^k may be no normal number, it goes in two halves that are.
      const auto half = both >> (places + 1) << places;
      return in_two_steps(near_one, power(half), power(both - half));
    } else {
      const int k = static_cast<int>(x * (1 / format::ln2) + (x < 0 ? T{-0.5} : T{0.5}));
      return in_two_steps(of_rest(x, static_cast<T>(k)), power_of_two<T>(k / 2), power_of_two<T>(k - k / 2));
    }
  }

  template <Real T>
  static constexpr T of_number(T x) {
    return is_nan(x) ? x : of_pack(x);
  }

private:
  template <class V>
  static LOBATTO_INLINE V of_rest(V x, V k) {
    using format = binary_format<lane_type<V>>;
    const V r = detail::arithmetic_fence(x - k * +format::ln2_head) - k * +format::ln2_tail;
    return 1 + detail::arithmetic_fence(r + r * r * detail::sum_of_series<exp_series>(r));
  }

  template <class V>
  static LOBATTO_INLINE V in_two_steps(V value, V first, V second) {
    const V halfway = detail::arithmetic_fence(value * first);
    if constexpr (Real<V>) {
      // An overflow is no constant expression.
      if (std::is_constant_evaluated() && second > 1 && halfway > binary_format<V>::largest / second) {
        return infinity<V>;
      }
    }
    return halfway * second;
  }
};

/// log x = k ln 2 + log(1 + f), where 1 + f lies between sqrt(1/2) and sqrt 2. With s = f / (2 + f), the last term is
/// 2 atanh s = f - s (f - s^2 (2/3 + ...)), in which f is exact and the rest is small.
struct log_function {
  template <class V>
  static LOBATTO_INLINE V of_pack(V x) {
    using format = binary_format<lane_type<V>>;
    if (const wrapped<V> v(x); detail::holds_anywhere(!(v >= +format::least_normal && v <= +format::largest))) {
      return lane_by_lane(x);
    }
    return of_normal(x, 0);
  }

  template <Real T>
  static constexpr T of_number(T x) {
    using format = binary_format<T>;
    if (!is_positive_and_finite(x)) {
      return is_nan(x) || x > 0 ? x : (x == 0 ? -infinity<T> : +not_a_number<T>);
    }
    if constexpr (format::has_known_bits) {
      const bool is_normal = x >= format::least_normal;
      return of_normal(is_normal ? x : x * format::first_integer,
                       is_normal ? 0 : static_cast<T>(format::fraction_bits));
    } else {
      const binary_parts<T> parts(x);
      const bool is_large = parts.mantissa > 2 * lowest_mantissa<T>;
      return of_parts((is_large ? parts.mantissa / 2 : parts.mantissa) - 1,
                      static_cast<T>(parts.exponent + int{is_large}));
    }
  }

private:
  template <class T>
  static constexpr T lowest_mantissa = static_cast<T>(0.70710678);

  template <class V>
  static LOBATTO_OUT_OF_LINE V lane_by_lane(V x) {
    return detail::each_lane(of_number<lane_type<V>>, x);
  }

  /// The logarithm of x / 2^excess.
  template <class V>
  static LOBATTO_INLINE V of_normal(V x, lane_type<V> excess) {
    using T = lane_type<V>;
    using format = binary_format<T>;
    constexpr auto lowest = bits_of(+lowest_mantissa<T>);
    constexpr auto fraction_mask = (bits_type<T>{1} << format::fraction_bits) - 1;
    const auto moved = same_bits<words_of<V>>(x) + (bits_of(T{1}) - lowest);
    const V exponent = same_bits<V>(moved >> +format::fraction_bits | bits_of(+format::first_integer));
    return of_parts(detail::arithmetic_fence(same_bits<V>((moved & fraction_mask) + lowest) - 1),
                    detail::arithmetic_fence(exponent - (format::first_integer + format::bias + excess)));
  }

  template <class V>
  static LOBATTO_INLINE V of_parts(V f, V k) {
    using format = binary_format<lane_type<V>>;
    const V s = f / (2 + f);
    const V z = s * s;
    const V correction = s * (f - z * detail::sum_of_series<log_series>(z)) - k * +format::ln2_tail;
    return k * +format::ln2_head + detail::arithmetic_fence(f - detail::arithmetic_fence(correction));
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
