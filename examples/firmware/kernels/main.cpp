// Checks that the contest's entries agree, and prints a line for each: kernel, degree, entry, instructions and stack.

#include "../../../tools/board/board.hpp"
#include "contest.hpp"

#include <initializer_list>

namespace {

contest::arrays memory;
contest::kernel* volatile current;

void call_current() {
  memory.run(current);
}

void nothing(const float* /*in*/, float* /*out*/, const float* /*factors*/) {}

/// Paints the free stack, and finds how deep the kernel disturbs the paint.
[[gnu::noinline]] std::uint32_t stack_of(contest::kernel* work) {
  constexpr std::uint32_t paint = 0x5AA5C33C;
  constexpr std::uint32_t words = 2048;
  volatile std::uint32_t* top = nullptr;
  asm volatile("mov %0, sp" : "=r"(top));
  for (volatile std::uint32_t* word = top - words; word != top; ++word) {
    *word = paint;
  }
  memory.run(work);
  std::uint32_t used = words;
  while (used != 0 && *(top - used) == paint) {
    --used;
  }
  return 4 * used;
}

std::uint32_t instructions_of(contest::kernel* work) {
  current = work;
  return board::cost(call_current);
}

void write_column(std::size_t number) {
  board::write(" ");
  board::write(static_cast<std::uint32_t>(number));
}

} // namespace

bool board::run() {
  memory.fill();
  const std::uint32_t call = instructions_of(nothing);
  bool all_agree = true;
  for (const contest::entry* one : {&contest::ours, &contest::plain, &contest::plain_fast_math, &contest::eigen}) {
    for_each_case(*one, [&](const char* name, std::size_t degree, contest::kernel* work, contest::kernel* reference) {
      const bool agrees = memory.agree(reference, work);
      all_agree = all_agree && agrees;
      write(agrees ? "" : "error: the results differ: ");
      write(name);
      write_column(degree);
      write(" ");
      write(one->name);
      write_column(instructions_of(work) - call);
      write_column(stack_of(work));
      write("\n");
    });
  }
  return all_agree;
}
