#pragma once

// Between `Width` elements that lie one after another, and packs that hold one of them in each lane.

#include <lobatto/detail/kernel/scale.hpp>
#include <lobatto/detail/simd/helium.hpp>
#include <lobatto/detail/simd/structures.hpp>
#include <lobatto/detail/simd/transposition.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A tile: the first `Count` values of elements of `Size`. That is all of them, or `Width`; gathers take any number.
template <std::size_t Width, std::size_t Count, std::size_t Size = Count, class T>
LOBATTO_INLINE sequence<pack<T, Width>, Count> load_across(const T* from) {
  if constexpr (gathers_for_shuffles) {
    return generate<pack<T, Width>, Count>([&]<std::size_t K>(index_constant<K>) LOBATTO_INLINE_LAMBDA {
      return detail::gather_instruction<Size, K>(from);
    });
  } else if constexpr (MovesAsStructures<T, Width, Size>) {
    sequence<pack<T, Width>, Count> lines;
    detail::load_structures(lines, from);
    return lines;
  } else {
    return elements_to_lanes<T, Width>(read_run<pack<T, Width>, Count, (Count == Size ? Width : Size)>(from));
  }
}

template <std::size_t Width, std::size_t Size, bool Add = false, std::size_t Count, class T>
LOBATTO_INLINE void store_across(T* to, const sequence<pack<T, Width>, Count>& values) {
  if constexpr (gathers_for_shuffles) {
    unroll<Count>([&]<std::size_t K>(index_constant<K>) LOBATTO_INLINE_LAMBDA {
      detail::scatter_instruction<Size, K>(to,
                                           Add ? values.at[K] + detail::gather_instruction<Size, K>(to) : values.at[K]);
    });
  } else if constexpr (MovesAsStructures<T, Width, Size>) {
    const auto old = Add ? load_across<Width, Count>(to) : values;
    detail::store_structures(to, generate<pack<T, Width>, Count>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
                               return Add ? values.at[k] + old.at[k] : values.at[k];
                             }));
  } else {
    const auto packs = lanes_to_elements<T, Width>(values);
    unroll<Count>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
      write_result(to + k * (Count == Size ? Width : Size), packs.at[k], adding_if<Add>(unscaled{}));
    });
  }
}

/// move(first, count) on tiles that cover `Length` values. Shuffles take whole tiles, so the last overlaps the one
/// before.
template <std::size_t Width, std::size_t Length, class Move>
LOBATTO_INLINE void each_tile(Move move) {
  constexpr std::size_t count = Length < Width ? Length : Width;
  repeat_steps<Length / count, count, (Length <= most_unrolled_packs * Width)>(
      [&](std::size_t first) LOBATTO_INLINE_LAMBDA { move(first, index_constant<count>{}); });
  if constexpr (Length % count != 0) {
    constexpr std::size_t last = gathers_for_shuffles ? Length % count : count;
    move(Length - last, index_constant<last>{});
  }
}

/// The first `Length` values of elements of `Size`: all of them, or at least `Width`. `to` holds packs, or their lanes.
template <std::size_t Width, std::size_t Size, std::size_t Length = Size, class T, class Stored>
LOBATTO_INLINE void into_lanes(const T* from, Stored* to) {
  each_tile<Width, Length>([&]<std::size_t Count>(std::size_t first, index_constant<Count>) LOBATTO_INLINE_LAMBDA {
    write_run(to + first * adjacent_step<pack<T, Width>, Stored>, load_across<Width, Count, Size>(from + first));
  });
}

template <std::size_t Width, std::size_t Size, class Stored, class T>
LOBATTO_INLINE void out_of_lanes(const Stored* from, T* to) {
  using V = pack<T, Width>;
  each_tile<Width, Size>([&]<std::size_t Count>(std::size_t first, index_constant<Count>) LOBATTO_INLINE_LAMBDA {
    store_across<Width, Size>(to + first, read_run<V, Count>(from + first * adjacent_step<V, Stored>));
  });
}

} // namespace lobatto::inline LOBATTO_ISA::detail
