#pragma once

// A strided sweep whose layers are a little shorter than a pack. Each layer takes one pack, whose spare lanes hold the
// start of the next layer; stores go in ascending order, so each overwrites the spare lanes of the one before. The last
// layer steps back instead, to stay inside the element.

#include <lobatto/kernel/line.hpp>
#include <lobatto/simd/shuffle.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::kernel {

template <class Op, std::size_t Layer, std::size_t Width>
concept HasShortLayers = Op::is_inlined && Op::rows >= 2 && Op::cols >= 2 && Width < 2 * Layer && Layer < Width;

/// From a pack that ends with a layer to one that starts with it.
template <std::size_t Layer, std::size_t Width>
struct to_front {
  static constexpr std::size_t source(std::size_t lane) { return (lane + Width - Layer) % Width; }
};

/// From the packs of two layers to the last `Width` values of both.
template <std::size_t Layer, std::size_t Width>
struct to_back {
  static constexpr std::size_t source(std::size_t lane) {
    return lane < Width - Layer ? lane + 2 * Layer - Width : lane + Layer;
  }
};

template <std::size_t Width, std::size_t Layer, class Op, class T, class Scale>
LOBATTO_OUT_OF_LINE void sweep_short_layers(const Op& op, const T* in, T* out, std::size_t count, Scale scale) {
  using V = pack<T, Width>;
  LOBATTO_KEEP_LOOP
  for (std::size_t e = 0; e < count; ++e, in += Layer * Op::cols, out += Layer * Op::rows) {
    auto u = generate<V, Op::cols>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
      return load_in_order<V>(j + 1 < Op::cols ? in + j * Layer : in + Op::cols * Layer - Width);
    });
    V& last = u.at[Op::cols - 1];
    last = shuffle<to_front<Layer, Width>>(last, last);

    sequence<V, Op::rows> result;
    op.on_line(adjacent(u.at), adjacent(result.at, scale[e]));
    unroll<Op::rows - 1>([&](std::size_t i) LOBATTO_INLINE_LAMBDA { store_in_order(out + i * Layer, result.at[i]); });
    store_in_order(out + Op::rows * Layer - Width,
                   shuffle<to_back<Layer, Width>>(result.at[Op::rows - 2], result.at[Op::rows - 1]));
  }
}

} // namespace lobatto::inline LOBATTO_ISA::kernel
