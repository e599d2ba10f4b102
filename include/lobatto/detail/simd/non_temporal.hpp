#pragma once

// Stores that bypass the caches.

#include <lobatto/detail/platform/pack.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

#ifdef LOBATTO_X86_SIMD
inline constexpr bool has_non_temporal_stores = true;

/// Copies one aligned cache line straight to memory.
inline void store_non_temporal(unsigned char* to, const unsigned char* from) {
  using bits = pack<long long, register_bytes / sizeof(long long)>;
  for (std::size_t i = 0; i < cache_line_bytes; i += register_bytes) {
    const auto value = load_in_order<bits>(from + i);
    auto* const place = reinterpret_cast<bits*>(to + i);
#if defined(__clang__)
    __builtin_nontemporal_store(value, place);
#elif LOBATTO_REGISTER_BYTES == 64
    __builtin_ia32_movntdq512(place, value);
#elif LOBATTO_REGISTER_BYTES == 32
    __builtin_ia32_movntdq256(place, value);
#else
    __builtin_ia32_movntdq(place, value);
#endif
  }
}

/// Orders non-temporal stores before later ones, as other threads expect of any write.
inline void fence_non_temporal() {
  __builtin_ia32_sfence();
}
#else
inline constexpr bool has_non_temporal_stores = false;

void store_non_temporal(unsigned char* to, const unsigned char* from);
void fence_non_temporal();
#endif

} // namespace lobatto::inline LOBATTO_ISA::detail
