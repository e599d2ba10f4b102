#pragma once

#include <cstdint>

/// A number with 16 bits before the point and 16 after it.
struct q16 {
  std::int32_t raw;

  friend constexpr q16 operator+(q16 a, q16 b) { return {a.raw + b.raw}; }
  friend constexpr q16 operator-(q16 a, q16 b) { return {a.raw - b.raw}; }

  /// The library's coefficients are constants. So once this is inlined, the compiler converts c.
  [[gnu::always_inline]] friend constexpr q16 operator*(q16 a, float c) {
    const auto factor = static_cast<std::int32_t>(c * 65536 + (c < 0 ? -0.5F : 0.5F));
    return {static_cast<std::int32_t>(std::int64_t{a.raw} * factor >> 16)};
  }
};
