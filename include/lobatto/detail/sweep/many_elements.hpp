#pragma once

// From a checked batch to the sweep that suits it.

#include <lobatto/detail/simd/lanes.hpp>
#include <lobatto/detail/simd/lookahead.hpp>
#include <lobatto/detail/sweep/contiguous.hpp>
#include <lobatto/detail/sweep/past_cache.hpp>

#include <cstddef>
#include <cstdint>

namespace lobatto::inline LOBATTO_ISA::kernel {

template <std::size_t Width, class Op, class V, class Scale, class... D>
constexpr void run_batch(const Op& op, const V* in, V* out, std::size_t count, Scale scale, const D*... data) {
  if constexpr (Op::has_line_kernel) {
    kernel::sweep_contiguous<Width>(op, in, out, count, scale);
  } else {
    op.template run_batch<Width>(in, out, count, scale, data...);
  }
}

/// How many elements come before the first one that starts on a whole pack; 0 if none does.
template <std::size_t Width, std::size_t Size, class T>
constexpr std::size_t elements_before_alignment(const T* first) {
  const std::size_t position = reinterpret_cast<std::uintptr_t>(first) / sizeof(T);
  for (std::size_t e = 0; e < Width; ++e) {
    if ((position + e * Size) % Width == 0) {
      return e;
    }
  }
  return 0;
}

template <class Op, class V, class Scale, class D>
LOBATTO_OUT_OF_LINE void run_from_memory(const Op& op, const V* in, V* out, std::size_t count, Scale scale,
                                         const D* data) {
  for (std::size_t e = 0; e < count; ++e, in += Op::cols, out += Op::rows, data += Op::data_size) {
    op.run(in, out, scale[e], data,
           lookahead{kernel::stream_after<Op::cols>(in), kernel::stream_after<Op::data_size>(data),
                     kernel::stream_after<Op::rows>(out)});
  }
}

/// A shorter batch loses more on an extra partial block than aligned packs gain.
inline constexpr std::size_t least_blocks_to_align = 32;

/// Out of line, which keeps its set-up out of a short batch.
template <class Op, class V, class Scale, class... D>
LOBATTO_OUT_OF_LINE void run_long_batch(const Op& op, const V* in, V* out, std::size_t count, Scale scale,
                                        const D*... data) {
  constexpr std::size_t width = width_for<V, typename Op::value_type>;
  const auto run = [&](std::size_t first, std::size_t taken, V* to) {
    kernel::run_batch<width>(op, in + first * Op::cols, to, taken, scale + first, (data + first * Op::data_size)...);
  };
  if constexpr (Op::data_size != 0 && can_look_ahead<V>) {
    if (is_in_memory<Op, V, D...>(count)) {
      return kernel::run_from_memory(op, in, out, count, scale, data...);
    }
  } else if constexpr (can_pass_cache<Op, V> && !adds<Scale>) {
    if (count * Op::rows * sizeof(V) >= past_cache_bytes && in != out) {
      return kernel::write_past_cache<Op, width>(in, out, count, run);
    }
  }
  // A std::vector seldom starts on a pack, and packs that straddle cache lines are slow. Long batches step over that.
  const std::size_t head =
      count >= least_blocks_to_align * width ? kernel::elements_before_alignment<width, Op::rows>(out) : 0;
  if (head != 0) {
    run(0, head, out);
  }
  run(head, count - head, out + head * Op::rows);
}

template <class Op, class V, class Scale, class... D>
LOBATTO_INLINE void run_elements(const Op& op, const V* in, V* out, std::size_t count, Scale scale, const D*... data) {
  constexpr std::size_t width = width_for<V, typename Op::value_type>;
  if (width > 1 && Op::data_size == 0 && count < width) {
    op.run_each(in, out, count, scale, data...); // too few to give each a lane
  } else {
    kernel::run_long_batch(op, in, out, count, scale, data...);
  }
}

} // namespace lobatto::inline LOBATTO_ISA::kernel
