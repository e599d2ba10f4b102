// The harness's memory on a host: each room lies between two pages that cannot be touched.

#include "platform.hpp"

#include <sys/mman.h>

#include <array>
#include <cstdlib>

std::span<std::byte> harness::room(use purpose) {
  constexpr std::size_t bytes = std::size_t{80} << 20U;
  constexpr std::size_t fence = std::size_t{64} << 10U; // the largest page of any target
  static std::array<std::byte*, static_cast<std::size_t>(use::models) + 1> rooms{};
  std::byte*& start = rooms[static_cast<std::size_t>(purpose)];
  if (start == nullptr) {
    start = static_cast<std::byte*>(mmap(nullptr, bytes + 2 * fence, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    if (start == MAP_FAILED || mprotect(start + fence, bytes, PROT_READ | PROT_WRITE) != 0) {
      std::abort();
    }
    start += fence;
  }
  return {start, bytes};
}
