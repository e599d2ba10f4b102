// Start-up and semihosting for Arm's Cortex-M boards, as QEMU emulates them: the MPS2, and the MPS3 for a Cortex-M55.

#include "board.hpp"

// From mps2.ld. Each is an address; the sizes are told by theirs.
extern "C" std::uint32_t data_image[], data_start[], data_end[], bss_end[], stack_limit[], stack_top[], flash_bytes[],
    ram_bytes[];

namespace {

constexpr std::uint32_t unused_stack = 0xDEADBEEF;

volatile std::uint32_t& control_register(std::uintptr_t address) {
  return *reinterpret_cast<volatile std::uint32_t*>(address); // NOLINT(performance-no-int-to-ptr)
}

std::uint32_t address_of(const void* pointer) {
  return reinterpret_cast<std::uintptr_t>(pointer);
}

void semihost(std::uint32_t operation, std::uint32_t argument) {
  asm volatile("mov r0, %0\n mov r1, %1\n bkpt 0xAB" : : "r"(operation), "r"(argument) : "r0", "r1", "cc", "memory");
}

void stop(bool success) {
  constexpr std::uint32_t application_exit = 0x20026;
  constexpr std::uint32_t run_time_error = 0x20023;
  semihost(0x18, success ? application_exit : run_time_error);
}

void fault() {
  board::write("fault\n");
  stop(false);
}

void report(const char* name, std::uint32_t bytes) {
  board::write(name);
  board::write(bytes);
  board::write(" bytes\n");
}

} // namespace

void board::write(const char* text) {
  semihost(0x04, address_of(text));
}

// SysTick counts down at the board's clock, and with -icount shift=0 QEMU takes 1 ns for each instruction.
std::uint32_t board::instructions() {
#ifdef __ARM_FEATURE_MVE
  constexpr std::uint32_t quarter_nanoseconds = 125; // 32 MHz
#else
  constexpr std::uint32_t quarter_nanoseconds = 160; // 25 MHz
#endif
  return (0x1000000 - control_register(0xE000E018)) % 0x1000000 * quarter_nanoseconds / 4;
}

extern "C" void reset() {
  control_register(0xE000ED88) = 0xFU << 20U; // switch on the FPU
  asm volatile("dsb\n isb");
  control_register(0xE000E014) = 0xFFFFFF; // SysTick's period
  control_register(0xE000E010) = 5;        // start it, on the processor's clock

  const std::uint32_t* image = data_image;
  for (volatile std::uint32_t* word = data_start; word < bss_end; ++word) {
    *word = word < data_end ? *image++ : 0;
  }
  const std::uint32_t* in_use = nullptr;
  asm volatile("mov %0, sp" : "=r"(in_use));
  for (volatile std::uint32_t* word = stack_limit; word < in_use; ++word) {
    *word = unused_stack;
  }

  const bool success = board::run();

  const volatile std::uint32_t* deepest = stack_limit;
  while (*deepest == unused_stack) {
    ++deepest;
  }
  report("emulator: flash ", address_of(flash_bytes));
  report("emulator: RAM ", address_of(ram_bytes));
  report("emulator: stack ", static_cast<std::uint32_t>(stack_top - deepest) * 4);
  stop(success && deepest != stack_limit);
}

using handler = void (*)();
[[gnu::used, gnu::section(".vectors")]] const handler vectors[] = {reset, fault, fault};
