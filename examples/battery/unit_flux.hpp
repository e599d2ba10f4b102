#pragma once

// The test that both methods take: a unit sphere from 0, with unit diffusivity and flux.

#include "../../tools/board/board.hpp"

#include <lobatto/lobatto.hpp>

namespace firmware {

inline constexpr float tolerance = 5e-5F;

/// The largest error of the surface value at t = 0.01, 0.05 and 0.3, against the sum of the exact series. `step()`
/// advances by 0.01 / `steps`, and returns that value.
float surface_error(std::uint32_t steps, auto step) {
  struct known {
    std::uint32_t hundredths;
    float surface;
  };
  static constexpr known series[] = {{1, 0.12364335F}, {5, 0.31216543F}, {30, 1.09976812F}};
  float worst = 0;
  std::uint32_t done = 0;
  for (const known& next : series) {
    float surface = 0;
    for (; done < next.hundredths * steps; ++done) {
      surface = step();
    }
    worst = lobatto::math::max(lobatto::max_difference(surface, next.surface), worst);
  }
  return worst;
}

/// With two digits, as in 1.3e-5. An error of 1 or more, or a NaN, shows as 1.0e-0.
[[gnu::noinline]] inline void write_error(const char* name, float error) {
  float tenths = 10 * lobatto::math::min(1.0F, error);
  std::uint32_t places = 0;
  for (; tenths < 9.95F && tenths > 0; tenths *= 10) {
    ++places;
  }
  const auto digits = static_cast<std::uint32_t>(tenths + 0.5F); // NOLINT(bugprone-incorrect-roundings): no library
  board::write(name);
  board::write(digits / 10);
  if (digits != 0) {
    board::write(".");
    board::write(digits % 10);
    board::write("e-");
    board::write(places);
  }
  board::write("\n");
}

} // namespace firmware
