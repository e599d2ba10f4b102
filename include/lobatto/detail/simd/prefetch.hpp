#pragma once

#include <lobatto/detail/platform/compiler.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A hint only: it reads nothing, so the address may lie outside every array.
LOBATTO_INLINE void prefetch([[maybe_unused]] const void* base, [[maybe_unused]] std::size_t offset) {
#if LOBATTO_REGISTER_BYTES != 0
  if (!std::is_constant_evaluated()) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not leave its array
    __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(base) + offset));
  }
#endif
}

/// Keeps the hints that depend on `address` where they stand. GCC would move all those of an unrolled kernel to its
/// start.
LOBATTO_INLINE void keep_place([[maybe_unused]] std::uintptr_t& address) {
#if LOBATTO_REGISTER_BYTES != 0
  if (!std::is_constant_evaluated()) {
    asm volatile("" : "+r"(address));
  }
#endif
}

inline constexpr std::size_t prefetch_distance = 1024;

/// Asks for the `Count` values that lie that many bytes ahead. An access that straddles two cache lines is slow to
/// fetch them itself, so sweeps that make many call this.
template <std::size_t Count, class T>
LOBATTO_INLINE void prefetch_ahead(const T* values) {
  for (std::size_t k = 0; is_large_core && k < Count * sizeof(T); k += cache_line_bytes) {
    detail::prefetch(values, prefetch_distance + k);
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
