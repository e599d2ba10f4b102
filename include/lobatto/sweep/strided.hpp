#pragma once

// A 1-D operator along an index that is not the fastest. Neighbouring lines are neighbours in memory, so packs of
// them need no shuffle.

#include <lobatto/kernel/line.hpp>
#include <lobatto/sweep/short_layers.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::kernel {

/// The widest pack, of at most `width` lanes, that `count` values fill.
constexpr std::size_t widest_within(std::size_t count, std::size_t width) {
  return width <= count || width == 1 ? width : widest_within(count, width / 2);
}

/// The same, but a scalar where that pack would be too small.
template <class V>
constexpr std::size_t pack_within(std::size_t count, std::size_t width) {
  return count < least_lanes<V> ? 1 : widest_within(count, width);
}

/// One pack of lines at a time.
template <std::size_t Width, std::size_t Layer, class Op, class V, class Scale>
LOBATTO_OUT_OF_LINE void sweep_by_columns(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  constexpr std::size_t width = pack_within<V>(Layer, Width);
  constexpr std::size_t rest = Layer % width;
  using body = pack<V, width>;
  // The last pack may overlap the one before. In place it must then be read before that one is written.
  constexpr std::size_t last_width =
      rest == 0 ? width : widest_within(rest == 2 && least_lanes<V> == 4 ? 4 : 2 * rest - 1, width);
  using last = pack<V, last_width>;
  const bool last_joins_loop = rest == 0 || (last_width == width && in != out);
  const std::size_t end = last_joins_loop ? Layer : Layer - rest;
  LOBATTO_KEEP_LOOP
  for (std::size_t e = 0; e < count; ++e, in += Layer * Op::cols, out += Layer * Op::rows) {
    const auto factor = scale[e];
    [[maybe_unused]] scratch<last, rest == 0 ? 1 : Op::cols> saved(kernel::load<last>(in));
    if constexpr (rest != 0) {
      if (!last_joins_loop) {
        saved.values = gather<Op::cols>(strided<last, Layer>(in + Layer - last_width));
      }
    }
    LOBATTO_KEEP_LOOP
    for (std::size_t wanted = 0; wanted < end; wanted += width) {
      const std::size_t i = last_width == width && rest != 0 && wanted > Layer - width ? Layer - width : wanted;
      kernel::apply_in_order<body, Layer>(op, in + i, out + i, factor);
    }
    if constexpr (rest != 0) {
      if (!last_joins_loop) {
        kernel::apply_line(op, adjacent(saved.values.at), strided<last, Layer>(out + Layer - last_width, factor));
      }
    }
  }
}

/// An element that fits in the registers is read whole and written whole, both at ascending addresses.
template <std::size_t Width, std::size_t Layer, class Op, class T, class Scale>
LOBATTO_OUT_OF_LINE void sweep_in_registers(const Op& op, const T* in, T* out, std::size_t count, Scale scale) {
  using V = pack<T, Width>;
  constexpr std::size_t packs = (Layer + Width - 1) / Width;
  const auto position = [](std::size_t p) LOBATTO_INLINE_LAMBDA {
    return p / packs * Layer + (p % packs + 1 < packs ? p % packs * Width : Layer - Width);
  };
  LOBATTO_KEEP_LOOP
  for (std::size_t e = 0; e < count; ++e, in += Layer * Op::cols, out += Layer * Op::rows) {
    const auto u = generate<V, packs * Op::cols>(
        [&](std::size_t p) LOBATTO_INLINE_LAMBDA { return load_in_order<V>(in + position(p)); });
    sequence<V, packs * Op::rows> result;
    unroll<packs>([&](std::size_t p) LOBATTO_INLINE_LAMBDA {
      op.on_line(strided<V, packs>(u.at + p), strided<V, packs>(result.at + p, scale[e]));
    });
    unroll<packs * Op::rows>([&](std::size_t p)
                                 LOBATTO_INLINE_LAMBDA { store_in_order(out + position(p), result.at[p]); });
  }
}

/// Each of `count` elements is `Op::cols` layers of `Layer` values; `scale[e]` multiplies element e.
template <std::size_t Width, std::size_t Layer, class Op, class V, class Scale>
LOBATTO_INLINE void sweep_in_cache(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  if constexpr (HasShortLayers<Op, Layer, Width>) {
    sweep_short_layers<Width, Layer>(op, in, out, count, scale);
  } else {
    kernel::sweep_by_columns<Width, Layer>(op, in, out, count, scale);
  }
}

/// The same for a first sweep, which takes the cache misses.
template <std::size_t Width, std::size_t Layer, class Op, class V, class Scale>
LOBATTO_INLINE void sweep_strided(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  constexpr std::size_t packs = (Layer + Width - 1) / Width * longer_side<Op>;
  if constexpr (Width > 1 && Layer > Width && Op::is_inlined && packs + 8 <= register_count) {
    sweep_in_registers<Width, Layer>(op, in, out, count, scale);
  } else {
    kernel::sweep_in_cache<Width, Layer>(op, in, out, count, scale);
  }
}

} // namespace lobatto::inline LOBATTO_ISA::kernel
