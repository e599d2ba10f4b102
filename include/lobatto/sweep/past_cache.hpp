#pragma once

// A batch far larger than the caches. An ordinary store first reads its line from memory, which adds half to the
// traffic. So results go to a small buffer, and from there to memory in whole lines that bypass the caches.

#include <lobatto/platform/target.hpp>

#include <cstddef>
#include <cstdint>

namespace lobatto::kernel {

/// Outputs of at least this size are written past the caches.
inline constexpr std::size_t past_cache_bytes = std::size_t{32} << 20U;

/// Larger elements are not: their buffer would push the work itself out of the first-level cache.
template <class Op, class V>
inline constexpr bool can_pass_cache = has_streaming_stores && Op::rows * sizeof(V) <= first_level_cache_bytes;

inline constexpr std::size_t stage_bytes = 4096;

/// `run(first, count, to)` writes `count` elements, from number `first` on, at `to`.
template <class Op, std::size_t Width, class V, class Run>
LOBATTO_OUT_OF_LINE void write_past_cache(const V* in, V* out, std::size_t count, Run run) {
  constexpr std::size_t line = cache_line_bytes;
  constexpr std::size_t element_bytes = Op::rows * sizeof(V);
  // Small elements go in whole blocks of lanes.
  constexpr std::size_t block = element_bytes <= stage_bytes / 4 ? Width : 1;
  constexpr std::size_t group =
      block * element_bytes < stage_bytes ? stage_bytes / (block * element_bytes) * block : block;
  alignas(line) V stage[group * Op::rows + (2 * line + sizeof(V) - 1) / sizeof(V)];

  // The buffer mirrors the output's alignment. Bytes `first` to `end` of it are waiting; `target` is where `first`
  // goes.
  auto* const bytes = reinterpret_cast<char*>(stage);
  auto* target = reinterpret_cast<char*>(out);
  std::size_t first = reinterpret_cast<std::uintptr_t>(out) % line;
  std::size_t end = first;
  for (std::size_t e = 0; e < count; e += group) {
    const std::size_t taken = count - e < group ? count - e : group;
    run(e, taken, stage + end / sizeof(V));
    end += taken * element_bytes;
    if (first != 0 && end >= line) {
      __builtin_memcpy(target, bytes + first, line - first);
      target += line - first;
      first = line;
    }
    // Fetching the next group while this one leaves keeps reads and writes in flight together.
    const auto* const upcoming = reinterpret_cast<const char*>(in + (e + taken) * Op::cols);
    const std::size_t upcoming_bytes = (count - e - taken) * Op::cols * sizeof(V);
    for (; first + line <= end; first += line, target += line) {
      if (first < upcoming_bytes) {
        prefetch(upcoming + first);
      }
      stream_line(target, bytes + first);
    }
    if (first % line == 0 && first != 0) {
      __builtin_memcpy(bytes, bytes + first, line);
      end -= first;
      first = 0;
    }
  }
  __builtin_memcpy(target, bytes + first, end - first);
  finish_streaming();
}

} // namespace lobatto::kernel
