// Start-up and semihosting for QEMU's `virt` board, with a Cortex-A7 or a Cortex-A53. QEMU loads the image as it is.

#include "board.hpp"

#include <cstddef>

namespace {

constexpr std::uintptr_t ram = 0x40000000;

alignas(16) [[gnu::used]] char stack[0x10000] asm("stack");

/// Memory takes unaligned packs only once a page table calls it normal.
alignas(0x4000) std::uintptr_t page_table[0x1000];

#ifdef __aarch64__
asm(".global reset\n reset: mov x0, #3 << 20\n msr cpacr_el1, x0\n isb\n" // switch on the FPU
    "ldr x0, =stack + 0x10000\n mov sp, x0\n b start");

void map_memory() {
  page_table[ram >> 30U] = ram | 0x401U; // one block of 1 GiB
  asm volatile("msr mair_el1, %0\n msr tcr_el1, %1\n msr ttbr0_el1, %2\n isb\n msr sctlr_el1, %3\n isb"
               :
               : "r"(0xFFUL), "r"(0x800020UL), "r"(page_table), "r"(0x30D01805UL)
               : "memory");
}

void semihost(std::uintptr_t operation, const void* argument) {
  asm volatile("mov x0, %0\n mov x1, %1\n hlt 0xF000" : : "r"(operation), "r"(argument) : "x0", "x1", "memory");
}

std::uint64_t nanoseconds() {
  std::uint64_t ticks = 0;
  std::uint64_t hertz = 0;
  asm volatile("mrs %0, cntvct_el0\n mrs %1, cntfrq_el0" : "=r"(ticks), "=r"(hertz));
  return ticks * (1'000'000'000 / hertz);
}
#else
asm(".arm\n .global reset\n reset: mov r0, #15 << 20\n mcr p15, 0, r0, c1, c0, 2\n isb\n" // switch on the FPU
    "mov r0, #1 << 30\n vmsr fpexc, r0\n ldr sp, =stack + 0x10000\n b start\n .ltorg");

void map_memory() {
  page_table[ram >> 20U] = ram | 0xC0EU; // one section of 1 MiB
  asm volatile("mcr p15, 0, %0, c3, c0, 0\n mcr p15, 0, %1, c2, c0, 0\n isb\n mcr p15, 0, %2, c1, c0, 0\n isb"
               :
               : "r"(1), "r"(page_table), "r"(0xC5187D)
               : "memory");
}

void semihost(std::uintptr_t operation, const void* argument) {
  asm volatile("mov r0, %0\n mov r1, %1\n svc 0x123456" : : "r"(operation), "r"(argument) : "r0", "r1", "memory");
}

std::uint64_t nanoseconds() {
  std::uint64_t ticks = 0;
  std::uint32_t hertz = 0;
  asm volatile("mrrc p15, 1, %Q0, %R0, c14\n mrc p15, 0, %1, c14, c0, 0" : "=r"(ticks), "=r"(hertz));
  return ticks * (1'000'000'000 / hertz);
}
#endif

} // namespace

void board::write(const char* text) {
  semihost(0x04, text);
}

// With -icount shift=0 QEMU takes 1 ns for each instruction.
std::uint32_t board::instructions() {
  return static_cast<std::uint32_t>(nanoseconds());
}

extern "C" void start() {
  map_memory();
  constexpr std::uintptr_t application_exit = 0x20026;
  const std::uintptr_t reason[] = {application_exit, board::run() ? 0U : 1U};
  semihost(0x20, reason);
}

#ifdef __aarch64__
// Its compiler comes with no library for bare metal. Nothing that is counted calls these.
extern "C" void* memcpy(void* to, const void* from, std::size_t count) {
  for (std::size_t k = 0; k < count; ++k) {
    static_cast<volatile char*>(to)[k] = static_cast<const char*>(from)[k];
  }
  return to;
}

extern "C" void* memset(void* to, int value, std::size_t count) {
  for (std::size_t k = 0; k < count; ++k) {
    static_cast<volatile char*>(to)[k] = static_cast<char>(value);
  }
  return to;
}
#endif
