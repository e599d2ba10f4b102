#pragma once

// A batch in main memory asks for the next element a few cache lines at a time, all through the arithmetic on this one.
// Left alone, memory idles while the sweeps run; and a burst stalls the processor, which has room for few requests.

#include <lobatto/detail/simd/prefetch.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// `Bytes` of memory, to be asked for evenly over `Work` units of a kernel's own choosing.
template <std::size_t Bytes, std::size_t Work = 1>
struct stream {
  std::uintptr_t next;

  template <std::size_t Units>
  [[nodiscard]] LOBATTO_INLINE stream<Bytes, Units> over() const {
    return {next};
  }

  /// Asks for the share of `Done` more units.
  template <std::size_t Done>
  LOBATTO_INLINE void step() {
    constexpr std::size_t lines = (share<Done> + cache_line_bytes - 1) / cache_line_bytes;
    detail::keep_place(next);
    repeat_steps<lines, cache_line_bytes, lines <= 16>(
        [&](std::size_t k) LOBATTO_INLINE_LAMBDA { detail::prefetch(nullptr, next + k); });
    skip<Done>();
  }

  /// Passes over the share that a copy has asked for.
  template <std::size_t Done>
  LOBATTO_INLINE void skip() {
    next += share<Done>;
  }

private:
  template <std::size_t Done>
  static constexpr std::size_t share = (std::uint64_t{Bytes} * Done + Work - 1) / Work;
};

/// What single elements and batches in cache have.
struct no_stream {
  template <std::size_t Units>
  [[nodiscard]] LOBATTO_INLINE no_stream over() const {
    return {};
  }
  template <std::size_t Done>
  LOBATTO_INLINE void step() {}
  template <std::size_t Done>
  LOBATTO_INLINE void skip() {}
};

/// Two streams that take their steps together.
template <class First, class Second>
struct stream_pair {
  First first;
  Second second;

  template <std::size_t Units>
  [[nodiscard]] LOBATTO_INLINE auto over() const {
    return stream_pair<decltype(first.template over<Units>()), decltype(second.template over<Units>())>{
        first.template over<Units>(), second.template over<Units>()};
  }
  template <std::size_t Done>
  LOBATTO_INLINE void step() {
    first.template step<Done>();
    second.template step<Done>();
  }
  template <std::size_t Done>
  LOBATTO_INLINE void skip() {
    first.template skip<Done>();
    second.template skip<Done>();
  }
};

LOBATTO_INLINE no_stream together() {
  return {};
}

template <class First, class... Rest>
LOBATTO_INLINE auto together(First first, Rest... rest) {
  if constexpr (sizeof...(Rest) == 0) {
    return first;
  } else {
    return stream_pair<First, decltype(together(rest...))>{first, together(rest...)};
  }
}

/// A small element is done before memory could answer for the next, so it asks for one this far ahead.
inline constexpr std::size_t least_bytes_ahead = 6000;

/// The `Count` values of a later element than that at `first`, by default one that is far enough ahead.
template <std::size_t Count, class V, std::size_t Ahead = 1 + least_bytes_ahead / (Count * sizeof(V))>
LOBATTO_INLINE stream<Count * sizeof(V)> stream_after(const V* first) {
  return {std::is_constant_evaluated() ? 0 : reinterpret_cast<std::uintptr_t>(first) + Ahead * Count * sizeof(V)};
}

template <class In = no_stream, class Data = no_stream, class Out = no_stream>
struct lookahead {
  LOBATTO_NO_UNIQUE_ADDRESS In in;
  LOBATTO_NO_UNIQUE_ADDRESS Data data;
  LOBATTO_NO_UNIQUE_ADDRESS Out out;

  template <std::size_t Units>
  [[nodiscard]] LOBATTO_INLINE auto over() const {
    return lookahead<decltype(in.template over<Units>()), decltype(data.template over<Units>()),
                     decltype(out.template over<Units>())>{in.template over<Units>(), data.template over<Units>(),
                                                           out.template over<Units>()};
  }
};

template <class... Streams>
lookahead(Streams...) -> lookahead<Streams...>;

template <class V>
inline constexpr bool can_look_ahead = is_large_core && std::is_trivially_copyable_v<V>;

/// A batch that reads and writes less is taken to be in cache, where asking would only cost time.
inline constexpr unsigned long least_bytes_in_memory = 16UL << 20U;

template <class Op, class V, class... D>
constexpr bool is_in_memory(std::size_t count) {
  return count >= least_bytes_in_memory / ((Op::cols + Op::rows) * sizeof(V) + Op::data_size * (sizeof(D) + ... + 0));
}

} // namespace lobatto::inline LOBATTO_ISA::detail
