#pragma once

// Between a face's nodes in an element, and a row that has them one after another. Picking them into packs by shuffles
// is no faster than these plain copies.

#include <lobatto/detail/formula/formula.hpp>
#include <lobatto/detail/kernel/line.hpp>
#include <lobatto/detail/kernel/lone_line.hpp>
#include <lobatto/detail/simd/prefetch.hpp>
#include <lobatto/detail/sweep/across_lanes.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Writes `Length` adjacent values, in packs that get narrower towards the end.
template <std::size_t Width, std::size_t Length, bool Unrolled, class V, class Factor>
LOBATTO_INLINE void write_values(const V* from, V* to, const Factor& factor) {
  constexpr std::size_t widest = widest_within(Length, Width);
  constexpr std::size_t width = widest < least_lanes<V> ? 1 : widest;
  constexpr std::size_t done = Length - Length % width;
  repeat_steps<Length / width, width, Unrolled>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
    detail::strided<1, width>(to + k, factor).set(0, segment<V, width>::load(from + k));
  });
  if constexpr (done != Length) {
    detail::write_values<Width, Length - done, Unrolled>(from + done, to + done, factor);
  }
}

/// The two faces across an axis with `Size` nodes. Each has `Count` nodes, in runs of `Layer` adjacent ones.
template <std::size_t Size, std::size_t Layer, std::size_t Count>
struct face_runs {
  /// From a side of each of `Fields` fields to rows that are `Pitch` apart.
  template <std::size_t Width, std::size_t Fields, std::size_t Pitch, class V, class Factor = unscaled>
  static LOBATTO_INLINE void read(const V* fields, std::size_t side, V* rows, const Factor& factor = {}) {
    repeat_steps<Fields, 1, (unrolled && Count <= 25)>([&](std::size_t c) LOBATTO_INLINE_LAMBDA {
      write_runs<Width, Layer * Size, Layer>(fields + c * Size * Count + start(side), rows + c * Pitch, factor);
    });
  }

  /// From one row to a side of one field.
  template <std::size_t Width, class V, class Factor>
  static LOBATTO_INLINE void write(const V* row, V* field, std::size_t side, const Factor& factor) {
    write_runs<Width, Layer, Layer * Size>(row, field + start(side), factor);
  }

  /// Asks for a side of the `Fields` fields that start at value number `first`, which may lie anywhere.
  template <std::size_t Fields, class V>
  static LOBATTO_INLINE void prefetch(const V* values, std::size_t first, std::size_t side) {
    // Runs that are less than a cache line apart count as one.
    constexpr bool are_close = Layer * (Size - 1) * sizeof(V) <= cache_line_bytes;
    constexpr std::size_t step = (are_close ? Fields * Count : Layer) * Size * sizeof(V);
    constexpr std::size_t bytes = are_close ? step : Layer * sizeof(V);
    for (std::size_t run = 0; run < Fields * Count * Size * sizeof(V); run += step) {
      const std::size_t place = (first + start(side)) * sizeof(V) + run;
      for (std::size_t k = 0; k < bytes; k += cache_line_bytes) {
        detail::prefetch(values, place + k);
      }
      if (bytes % cache_line_bytes > sizeof(V)) {
        detail::prefetch(values, place + bytes - 1);
      }
    }
  }

private:
  static constexpr bool unrolled = is_large_core && Count <= 64;

  static constexpr std::size_t start(std::size_t side) { return side * (Size - 1) * Layer; }

  template <std::size_t Width, std::size_t FromStep, std::size_t ToStep, class V, class Factor>
  static LOBATTO_INLINE void write_runs(const V* from, V* to, const Factor& factor) {
    constexpr bool is_plain = unrolled && std::is_trivially_copyable_v<V>;
    repeat_steps<Count / Layer, 1, is_plain>([&](std::size_t run) LOBATTO_INLINE_LAMBDA {
      detail::write_values<Width, Layer, is_plain>(from + run * FromStep, to + run * ToStep, factor);
    });
  }
};

/// The same for Gauss nodes, none of which lies on a face. A value there is a sum over its whole line, with a row of
/// `Trace`.
template <class Trace, std::size_t Layer, std::size_t Count>
struct face_sums {
  template <std::size_t Width, std::size_t Fields, std::size_t Pitch, class V, class Factor = unscaled>
  static constexpr void read(const V* fields, std::size_t side, V* rows, const Factor& factor = {}) {
    LOBATTO_TABLE trace = evaluated<Trace>::matrix;
    const auto weights =
        generate<T, size>([&](std::size_t j) LOBATTO_INLINE_LAMBDA { return detail::times(trace[side][j], factor); });
    const auto sum_of = [&]<class Values>(const sequence<Values, size>& line) LOBATTO_INLINE_LAMBDA {
      Values sum = detail::times(line.at[0], weights.at[0]);
      unroll<size - 1>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
        sum = detail::multiply_add(line.at[j + 1], weights.at[j + 1], sum);
      });
      return sum;
    };
    LOBATTO_KEEP_LOOP
    for (std::size_t c = 0; c < Fields; ++c, fields += size * Count, rows += Pitch) {
      if constexpr (constexpr std::size_t width = widest_within(Count, Width);
                    Layer == 1 && width > 1 && width >= least_lanes<V>) {
        repeat_steps<(Count + width - 1) / width, 1, false>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
          const std::size_t line = start_of_pack(k, width, Count);
          detail::store(rows + line, sum_of(detail::load_across<width, size>(fields + line * size)));
        });
      } else {
        repeat_steps<Count / Layer, Layer, false>([&](std::size_t first) LOBATTO_INLINE_LAMBDA {
          each_segment<V, Width, Layer, false>([&]<class Segment>(Segment, std::size_t k) LOBATTO_INLINE_LAMBDA {
            const auto line = detail::gather<size>(detail::strided<Layer, Segment::count>(fields + first * size + k));
            Segment::store(rows + first + k, sum_of(line));
          });
        });
      }
    }
  }

  template <std::size_t Fields, class V>
  static LOBATTO_INLINE void prefetch(const V* values, std::size_t first, std::size_t /*side*/) {
    for (std::size_t k = 0; k < Fields * size * Count * sizeof(V); k += cache_line_bytes) {
      detail::prefetch(values, first * sizeof(V) + k);
    }
  }

private:
  using T = typename Trace::value_type;
  static constexpr std::size_t size = Trace::cols;
};

} // namespace lobatto::inline LOBATTO_ISA::detail
