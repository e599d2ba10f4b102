#pragma once

#include <lobatto/detail/platform/pack.hpp>

#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Map, class Pack, std::size_t... Lane>
LOBATTO_INLINE Pack shuffle(Pack a, Pack b, std::index_sequence<Lane...> /*unused*/) {
  return detail::select_lanes<Map::source(Lane)...>(a, b);
}

/// Lane k of the result is lane `Map::source(k)` of a and b laid end to end.
template <class Map, class Pack>
LOBATTO_INLINE Pack shuffle(Pack a, Pack b) {
  return detail::shuffle<Map>(a, b, std::make_index_sequence<sizeof(Pack) / sizeof(a[0])>{});
}

/// Lane k of the result is lane k xor `Mask`.
template <std::size_t Mask>
struct exchange {
  static constexpr std::size_t source(std::size_t lane) { return lane ^ Mask; }
};

/// Runs of `Run` lanes taken in turn from half `HalfA` of a and half `HalfB` of b, within each block of `Block` lanes.
template <std::size_t Width, std::size_t Block, std::size_t Run, std::size_t HalfA, std::size_t HalfB>
struct zip {
  static constexpr std::size_t source(std::size_t lane) {
    const std::size_t run = lane % Block / Run;
    const std::size_t start = run % 2 == 0 ? HalfA * Block / 2 : Width + HalfB * Block / 2;
    return lane / Block * Block + start + run / 2 * Run + lane % Run;
  }
};

/// The reverse: the runs of a with parity `ParityA`, then those of b with parity `ParityB`, within each block.
template <std::size_t Width, std::size_t Block, std::size_t Run, std::size_t ParityA, std::size_t ParityB>
struct unzip {
  static constexpr std::size_t source(std::size_t lane) {
    const std::size_t start = lane % Block < Block / 2 ? ParityA * Run : Width + ParityB * Run;
    return lane / Block * Block + start + lane % (Block / 2) / Run * 2 * Run + lane % Run;
  }
};

/// Lanes of T in one cheap block of a pack.
template <class T, std::size_t Width>
inline constexpr std::size_t block_lanes =
    shuffle_block_bytes / sizeof(T) < Width ? shuffle_block_bytes / sizeof(T) : Width;

} // namespace lobatto::inline LOBATTO_ISA::detail
