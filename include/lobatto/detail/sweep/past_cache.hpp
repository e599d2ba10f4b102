#pragma once

// A batch far larger than the caches. An ordinary store first reads its cache line from memory, which adds half to the
// traffic. So results go to a small buffer, and from there to memory in whole cache lines that bypass the caches.

#include <lobatto/detail/simd/non_temporal.hpp>
#include <lobatto/detail/simd/prefetch.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Outputs of at least this size are written past the caches.
inline constexpr unsigned long past_cache_bytes = 32UL << 20U;

/// Larger elements are not: their buffer would push the work itself out of the first-level cache.
template <class Op, class V>
inline constexpr bool can_pass_cache =
    has_non_temporal_stores && std::is_trivially_copyable_v<V> && alignof(V) <= cache_line_bytes &&
    Op::rows * sizeof(V) <= first_level_cache_bytes;

inline constexpr std::size_t stage_bytes = 4096;

/// `run(first, count, to)` writes `count` elements, from number `first` on, at `to`.
template <class Op, std::size_t Width, class V, class Run>
LOBATTO_OUT_OF_LINE void write_past_cache(const V* in, V* out, std::size_t count, Run run) {
  constexpr std::size_t element_bytes = Op::rows * sizeof(V);
  // Small elements go in whole blocks of lanes.
  constexpr std::size_t block = element_bytes <= stage_bytes / 4 ? Width : 1;
  constexpr std::size_t group =
      block * element_bytes < stage_bytes ? stage_bytes / (block * element_bytes) * block : block;
  alignas(cache_line_bytes) unsigned char bytes[group * element_bytes + 2 * cache_line_bytes];

  // The buffer mirrors the output's alignment byte for byte, since a V may be aligned to less than its size. Bytes
  // `first` to `end` of it are waiting; `target` is where `first` goes.
  auto* target = reinterpret_cast<unsigned char*>(out);
  std::size_t first = reinterpret_cast<std::uintptr_t>(out) % cache_line_bytes;
  std::size_t end = first;
  for (std::size_t e = 0; e < count; e += group) {
    const std::size_t taken = count - e < group ? count - e : group;
    run(e, taken, reinterpret_cast<V*>(bytes + end));
    end += taken * element_bytes;
    if (first != 0 && end >= cache_line_bytes) {
      detail::copy_bytes(target, bytes + first, cache_line_bytes - first);
      target += cache_line_bytes - first;
      first = cache_line_bytes;
    }
    // Fetching the next group while this one leaves keeps reads and writes in flight together.
    const auto* const upcoming = reinterpret_cast<const unsigned char*>(in + (e + taken) * Op::cols);
    const std::size_t upcoming_bytes = (count - e - taken) * Op::cols * sizeof(V);
    for (; first + cache_line_bytes <= end; first += cache_line_bytes, target += cache_line_bytes) {
      if (first < upcoming_bytes) {
        prefetch(upcoming, first);
      }
      store_non_temporal(target, bytes + first);
    }
    if (first % cache_line_bytes == 0 && first != 0) {
      detail::copy_bytes(bytes, bytes + first, cache_line_bytes);
      end -= first;
      first = 0;
    }
  }
  detail::copy_bytes(target, bytes + first, end - first);
  fence_non_temporal();
}

} // namespace lobatto::inline LOBATTO_ISA::detail
