#pragma once

// A 1-D operator along an index that is not the fastest. Neighbouring lines are neighbours in memory, so packs of
// them need no shuffle.

#include <lobatto/kernel/line.hpp>

#include <cstddef>

namespace lobatto::kernel {

/// The widest pack, of at most `width` lanes, that `count` values fill.
constexpr std::size_t widest_within(std::size_t count, std::size_t width) {
  return width <= count || width == 1 ? width : widest_within(count, width / 2);
}

/// Each of `count` elements is `Op::cols` layers of `Layer` values; `scale[e]` multiplies element e.
template <std::size_t Width, std::size_t Layer, class Op, class V, class Scale>
LOBATTO_OUT_OF_LINE void sweep_strided(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  constexpr std::size_t width = widest_within(Layer, Width);
  constexpr std::size_t rest = Layer % width;
  using body = pack<V, width>;
  const auto sweep_body = [&](const auto& factor) LOBATTO_INLINE_LAMBDA {
    LOBATTO_KEEP_LOOP
    for (std::size_t i = 0; i < Layer - rest; i += width) {
      kernel::apply_line(op, kernel::strided<body, Layer>(in + i), kernel::strided<body, Layer>(out + i, factor));
    }
  };
  LOBATTO_KEEP_LOOP
  for (std::size_t e = 0; e < count; ++e, in += Layer * Op::cols, out += Layer * Op::rows) {
    const auto factor = scale[e];
    if constexpr (rest == 0) {
      sweep_body(factor);
    } else {
      // The last pack may overlap the one before, so it is read before that one is written.
      constexpr std::size_t last_width = widest_within(2 * rest - 1, width);
      using last = pack<V, last_width>;
      const auto saved = gather<Op::cols>(strided<last, Layer>(in + Layer - last_width));
      sweep_body(factor);
      kernel::apply_line(op, adjacent(saved.at), strided<last, Layer>(out + Layer - last_width, factor));
    }
  }
}

} // namespace lobatto::kernel
