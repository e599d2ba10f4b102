#pragma once

// All that a program needs from its board. host.cpp and mps2.cpp each provide it, and call `run`.

#include <cstdint>

namespace board {

/// The program; returns whether it succeeded.
bool run();

void write(const char* text);

/// Instructions executed so far; 0 where they cannot be counted.
std::uint32_t instructions();

/// With leading zeros up to `least_digits`.
inline void write(std::uint32_t number, std::uint32_t base = 10, int least_digits = 1) {
  if (number >= base || least_digits > 1) {
    write(number / base, base, least_digits - 1);
  }
  const char digit[] = {"0123456789abcdef"[number % base], 0};
  write(digit);
}

} // namespace board
