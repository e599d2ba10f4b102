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
[[gnu::noinline]] inline void write(std::uint32_t number, std::uint32_t base = 10, int least_digits = 1) {
  if (number >= base || least_digits > 1) {
    write(number / base, base, least_digits - 1);
  }
  const char digit[] = {"0123456789abcdef"[number % base], 0};
  write(digit);
}

/// Says how many instructions a call of `work` takes, if they can be counted. The loop's own two are left out.
[[gnu::noinline]] inline void write_cost(const char* name, void (*work)()) {
  constexpr std::uint32_t calls = 1000;
  void (*volatile hidden)() = work; // from the compiler, so that nothing leaves the loop
  void (*const call)() = hidden;
  const std::uint32_t start = instructions();
  for (std::uint32_t k = calls; k != 0; --k) {
    call();
  }
  if (const std::uint32_t spent = instructions() - start; spent != 0) {
    write("emulator: ");
    write((spent + calls / 2) / calls - 2);
    write(" instructions for ");
    write(name);
    write("\n");
  }
}

} // namespace board
