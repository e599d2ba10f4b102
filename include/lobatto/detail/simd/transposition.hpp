#pragma once

// Width elements of n values fill n packs. Putting one element in each lane moves position p to p Width mod
// (n Width - 1). A perfect shuffle doubles p modulo the same number, so log2(Width) of them do it for any n, in whole
// packs. The first rounds move 16-byte blocks and the last stay inside them, so each step is one instruction.

#include <lobatto/detail/simd/shuffle.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <std::size_t Width, std::size_t Block, std::size_t Run, class Pack, std::size_t... K>
LOBATTO_INLINE sequence<Pack, sizeof...(K)> riffle(const sequence<Pack, sizeof...(K)>& v,
                                                   std::index_sequence<K...> /*unused*/) {
  constexpr std::size_t n = sizeof...(K);
  return {{shuffle<zip<Width, Block, Run, K % 2, (K + n) % 2>>(v.at[K / 2], v.at[(K + n) / 2])...}};
}

template <std::size_t Width, std::size_t Block, std::size_t Run, class Pack, std::size_t... K>
LOBATTO_INLINE sequence<Pack, sizeof...(K)> unriffle(const sequence<Pack, sizeof...(K)>& v,
                                                     std::index_sequence<K...> /*unused*/) {
  constexpr std::size_t n = sizeof...(K);
  return {{shuffle<unzip<Width, Block, Run, 2 * K / n, (2 * K + 1) / n>>(v.at[2 * K % n], v.at[(2 * K + 1) % n])...}};
}

/// From storage order to one element in each lane. `Done` is the product of the rounds so far.
template <class T, std::size_t Width, std::size_t Done = 1, class Pack, std::size_t Size>
LOBATTO_INLINE sequence<Pack, Size> elements_to_lanes(const sequence<Pack, Size>& v) {
  constexpr std::size_t block = block_lanes<T, Width>;
  constexpr bool whole_blocks = Done < Width / block;
  constexpr std::make_index_sequence<Size> each{};
  if constexpr (2 * Done == Width) {
    return riffle<Width, block, 1>(v, each);
  } else {
    return elements_to_lanes<T, Width, 2 * Done>(
        riffle<Width, (whole_blocks ? Width : block), (whole_blocks ? block : 1)>(v, each));
  }
}

template <class T, std::size_t Width, std::size_t Done = 1, class Pack, std::size_t Size>
LOBATTO_INLINE sequence<Pack, Size> lanes_to_elements(const sequence<Pack, Size>& v) {
  constexpr std::size_t block = block_lanes<T, Width>;
  constexpr bool whole_blocks = Done >= block;
  const auto one_round = [&]() LOBATTO_INLINE_LAMBDA {
    return unriffle<Width, (whole_blocks ? Width : block), (whole_blocks ? block : 1)>(
        v, std::make_index_sequence<Size>{});
  };
  if constexpr (2 * Done == Width) {
    return one_round();
  } else {
    return lanes_to_elements<T, Width, 2 * Done>(one_round());
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
