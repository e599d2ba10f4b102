#pragma once

// A strided sweep whose layers are a little shorter than a pack. Each layer takes one pack, whose spare lanes hold the
// start of the next layer; stores go in ascending order, so each overwrites the spare lanes of the one before. The last
// pack starts earlier instead, to stay inside the element. That is half the loads and stores that `segment` would take.
// It gains most with AVX2: up to a third of a Laplacian's time, at degree 2 in 3-D.

#include <lobatto/detail/kernel/line.hpp>
#include <lobatto/detail/simd/shuffle.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Op, std::size_t Width, std::size_t Layer>
concept HasShortLayers =
    Op::is_inlined && Op::rows >= 2 && Op::cols >= 2 && Layer < Width && Layer != widest_within(Layer);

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

template <std::size_t Layer, class Op, class T, class Factor>
LOBATTO_INLINE void apply_to_short_layers(const Op& op, const T* in, T* out, const Factor& factor) {
  constexpr std::size_t width = segment<T, Layer>::lanes;
  using V = pack<T, width>;
  const auto read = []<std::size_t Count>(const T* from, index_constant<Count>) LOBATTO_INLINE_LAMBDA {
    auto layers = generate<V, Count>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
      return load_in_order<V>(j + 1 < Count ? from + j * Layer : from + Count * Layer - width);
    });
    layers.at[Count - 1] = shuffle<to_front<Layer, width>>(layers.at[Count - 1], layers.at[Count - 1]);
    return layers;
  };
  const auto u = read(in, index_constant<Op::cols>{});
  sequence<V, Op::rows> result;
  if constexpr (adds<Factor>) {
    result = read(out, index_constant<Op::rows>{});
  }
  op.on_line(detail::adjacent(u.at), detail::adjacent(result.at, factor));
  unroll<Op::rows - 1>([&](std::size_t i) LOBATTO_INLINE_LAMBDA { store_in_order(out + i * Layer, result.at[i]); });
  store_in_order(out + Op::rows * Layer - width,
                 shuffle<to_back<Layer, width>>(result.at[Op::rows - 2], result.at[Op::rows - 1]));
}

} // namespace lobatto::inline LOBATTO_ISA::detail
