#pragma once

// From a checked batch to the sweep that suits it.

#include <lobatto/detail/simd/lanes.hpp>
#include <lobatto/detail/simd/lookahead.hpp>
#include <lobatto/detail/sweep/contiguous.hpp>
#include <lobatto/detail/sweep/past_cache.hpp>

#include <cstddef>
#include <cstdint>

namespace lobatto::inline LOBATTO_ISA::detail {

template <std::size_t Width, class Op, class V, class Scale, class... D>
constexpr void run_batch(const Op& op, const V* in, V* out, std::size_t count, Scale scale, const D*... data) {
  if constexpr (Op::has_line_kernel) {
    detail::sweep_contiguous<Width>(op, in, out, count, scale);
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

/// For what comes after `Count` elements.
template <class Op, std::size_t Count>
LOBATTO_INLINE auto lookahead_after(const auto* in, const auto* out, const auto* data) {
  return lookahead{detail::stream_after<Count * Op::cols>(in), detail::stream_after<Count * Op::data_size>(data),
                   detail::stream_after<Count * Op::rows>(out)};
}

template <class Op, class V, class Scale, class D>
LOBATTO_OUT_OF_LINE void run_from_memory(const Op& op, const V* in, V* out, std::size_t count, Scale scale,
                                         const D* data) {
  for (std::size_t e = 0; e < count; ++e, in += Op::cols, out += Op::rows, data += Op::data_size) {
    op.run(in, out, scale[e], data, detail::lookahead_after<Op, 1>(in, out, data));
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
    detail::run_batch<width>(op, in + first * Op::cols, to, taken, scale + first, (data + first * Op::data_size)...);
  };
  if constexpr (Op::data_size != 0 && can_look_ahead<V>) {
    if (is_in_memory<Op, V, D...>(count)) {
      return detail::run_from_memory(op, in, out, count, scale, data...);
    }
  } else if constexpr (can_pass_cache<Op, V> && !adds<Scale>) {
    if (count * Op::rows * sizeof(V) >= past_cache_bytes && in != out) {
      return detail::write_past_cache<Op, width>(in, out, count, run);
    }
  }
  // A std::vector seldom starts on a pack, and packs that straddle cache lines are slow. Long batches step over that.
  const std::size_t head =
      count >= least_blocks_to_align * width ? detail::elements_before_alignment<width, Op::rows>(out) : 0;
  if (head != 0) {
    run(0, head, out);
  }
  run(head, count - head, out + head * Op::rows);
}

/// The short lines of a small element leave lanes idle. On a small core that costs more than to turn `Width` elements
/// and their data into lanes and back.
template <class Op, std::size_t Width>
concept FillsLanes = !is_large_core && Width > 1 && Op::data_size != 0 && Op::data_size <= 192 &&
                     longer_side<Op> <= 64 && Op::cols % (Width * Width) != 0;

template <class Op, std::size_t Width, class T>
concept FillsOwnLanes = requires(const Op& op, T* values) {
  op.template run_across_lanes<Width>(values, values, unscaled{}, values, lookahead<>{});
};

template <std::size_t Width, class Op, class T, class Factor>
LOBATTO_OUT_OF_LINE void run_across_lanes(const Op& op, const T* in, T* out, Factor factor, const T* data) {
  using V = pack<T, Width>;
  constexpr std::size_t start_of_results = Op::rows == Op::cols && !adds<Factor> ? 0 : Op::cols;
  V values[start_of_results + Op::rows];
  V own_data[Op::data_size];
  detail::into_lanes<Width, Op::cols>(in, +values);
  detail::into_lanes<Width, Op::data_size>(data, +own_data);
  if constexpr (adds<Factor>) {
    detail::into_lanes<Width, Op::rows>(out, values + start_of_results);
  }
  op.run(+values, values + start_of_results, factor, +own_data);
  detail::out_of_lanes<Width, Op::rows>(values + start_of_results, out);
}

template <class Op, class V, class Scale, class... D>
LOBATTO_INLINE void run_elements(const Op& op, const V* in, V* out, std::size_t count, Scale scale, const D*... data) {
  constexpr std::size_t width = width_for<V, typename Op::value_type>;
  if constexpr (FillsOwnLanes<Op, width, V> || FillsLanes<Op, width>) {
    std::size_t e = 0;
    for (; e + width <= count; e += width, in += width * Op::cols, out += width * Op::rows) {
      const auto factor = adding_if<adds<Scale>>(scale_in_lanes<pack<V, width>>(scale + e));
      const V* const own = ((data + e * Op::data_size), ...);
      if constexpr (!FillsOwnLanes<Op, width, V>) {
        detail::run_across_lanes<width>(op, in, out, factor, own);
      } else if (can_look_ahead<V> && is_in_memory<Op, V, V>(count)) {
        op.template run_across_lanes<width>(in, out, factor, own, detail::lookahead_after<Op, width>(in, out, own));
      } else {
        op.template run_across_lanes<width>(in, out, factor, own, lookahead<>{});
      }
    }
    op.run_each(in, out, count - e, scale + e, (data + e * Op::data_size)...);
  } else if (width > 1 && Op::data_size == 0 && count < width) {
    op.run_each(in, out, count, scale, data...); // too few to give each a lane
  } else if constexpr (!is_large_core && Op::has_line_kernel) {
    detail::sweep_contiguous<width>(op, in, out, count, scale); // alignment and caches hardly matter here
  } else {
    detail::run_long_batch(op, in, out, count, scale, data...);
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
