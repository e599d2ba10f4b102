#pragma once

// All that a program needs from its board. host.cpp, mps2.cpp and virt.cpp each provide it, and call `run`.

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

/// How many instructions a call of `work` takes; 0 if they cannot be counted. The loop's own two are left out.
[[gnu::noinline]] inline std::uint32_t cost(void (*work)()) {
  constexpr std::uint32_t calls = 200;
  void (*volatile hidden)() = work; // from the compiler, so that nothing leaves the loop
  void (*const call)() = hidden;
  const std::uint32_t start = instructions();
  for (std::uint32_t k = calls; k != 0; --k) {
    call();
  }
  const std::uint32_t spent = instructions() - start;
  return spent == 0 ? 0 : (spent + calls / 2) / calls - 2;
}

[[gnu::noinline]] inline void write_cost(const char* name, void (*work)()) {
  if (const std::uint32_t count = cost(work); count != 0) {
    write("emulator: ");
    write(count);
    write(" instructions for ");
    write(name);
    write("\n");
  }
}

} // namespace board
