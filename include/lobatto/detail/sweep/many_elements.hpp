#pragma once

// From a checked batch to the sweep that suits it.

#include <lobatto/detail/simd/lanes.hpp>
#include <lobatto/detail/simd/lookahead.hpp>
#include <lobatto/detail/sweep/contiguous.hpp>
#include <lobatto/detail/sweep/element_per_lane.hpp>
#include <lobatto/detail/sweep/past_cache.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Op, std::size_t Width, class V, bool Adds>
concept IsSwept = Op::has_line_kernel || Op::template sweeps_batches<Width, V, Adds>;

template <std::size_t Width, class Op, class V, class Scale>
LOBATTO_INLINE void run_batch(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  if constexpr (Op::has_line_kernel) {
    detail::sweep_contiguous<Width>(op, in, out, count, scale);
  } else if constexpr (IsSwept<Op, Width, V, adds<Scale>>) {
    op.template run_batch<Width>(in, out, count, scale);
  } else {
    op.run_each(in, out, count, scale);
  }
}

/// Takes each of `count` elements for `Pieces` smaller ones, and calls `sweep(first, taken, scales)` on runs of those.
/// `factor(e, j)` is that of piece j of element e.
template <std::size_t Pieces, std::size_t Width, bool Adds>
constexpr void in_scaled_pieces(std::size_t count, auto factor, auto sweep) {
  constexpr std::size_t most_grouped = 32; // keeps the scales within 2 KiB of stack
  constexpr std::size_t group = Pieces <= most_grouped ? Width : 1;
  for (std::size_t first = 0; first < count; first += group) {
    scratch<decltype(factor(0, 0)), group * Pieces> scales(factor(first, 0));
    const std::size_t taken = count - first < group ? count - first : group;
    for (std::size_t e = 0; e < taken; ++e) {
      for (std::size_t j = 0; j < Pieces; ++j) {
        scales.values.at[e * Pieces + j] = factor(first + e, j);
      }
    }
    sweep(first * Pieces, taken * Pieces, detail::adding_if<Adds>(+std::as_const(scales.values.at)));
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
template <std::size_t Width, class Op, class V, class Scale>
LOBATTO_OUT_OF_LINE void run_long_batch(const Op& op, const V* in, V* out, std::size_t count, Scale scale,
                                        bool in_memory) {
  const auto run = [&](std::size_t first, std::size_t taken, V* to) {
    detail::run_batch<Width>(op, in + first * Op::cols, to, taken, scale + first);
  };
  if constexpr (can_pass_cache<Op, V> && !adds<Scale>) {
    if (in_memory) {
      return detail::write_past_cache<Op, Width>(in, out, count, run);
    }
  }
  const std::size_t head = detail::elements_before_alignment<Width, Op::rows>(out);
  if (head != 0) {
    run(0, head, out);
  }
  run(head, count - head, out + head * Op::rows);
}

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

/// `count` is a multiple of `Width`. Only a large core looks ahead, and there only an operator's own kernel takes
/// lanes.
template <std::size_t Width, class Op, class T, class Scale>
LOBATTO_INLINE void run_in_lane_groups(const Op& op, const T* in, T* out, std::size_t count, Scale scale,
                                       const T* data) {
  for (std::size_t e = 0; e != count;
       e += Width, in += Width * Op::cols, out += Width * Op::rows, data += Width * Op::data_size) {
    if constexpr (!Op::template fills_own_lanes<Width>) {
      detail::run_across_lanes<Width>(op, in, out, detail::factor_in_lanes<pack<T, Width>>(scale + e), data);
    } else if (can_look_ahead<T> && is_in_memory<Op, T, T>(count)) {
      op.template run_across_lanes<Width>(in, out, scale + e, data, detail::lookahead_after<Op, Width>(in, out, data));
    } else {
      op.template run_across_lanes<Width>(in, out, scale + e, data, lookahead<>{});
    }
  }
}

/// How a batch takes its elements.
enum class batch_plan {
  one_by_one,    ///< each fills the lanes by itself: it has data and long lines, it has no sweep, or there are too few
  across_lanes,  ///< with data: the lines of a small element would leave lanes idle, so each element takes one
  looking_ahead, ///< with data, far beyond the caches: it asks for the next element while it works on this one
  swept,         ///< without data: one sweep runs through many elements, and needs no set-up
  aligned,       ///< the same for a long batch, from an element that starts on a pack: straddling cache lines is slow
  past_cache     ///< the same far beyond the caches, which its output then bypasses
};

template <class Op, class V, class Scale, class... D>
LOBATTO_INLINE batch_plan choose_plan(std::size_t count, [[maybe_unused]] bool in_place) {
  constexpr std::size_t width = width_for<V, typename Op::value_type>;
  if constexpr (Op::data_size != 0) {
    if (TakesLanes<Op, width>) {
      return batch_plan::across_lanes;
    }
    return can_look_ahead<V> && is_in_memory<Op, V, D...>(count) ? batch_plan::looking_ahead : batch_plan::one_by_one;
  } else {
    if (can_pass_cache<Op, V> && !adds<Scale> && !in_place && count >= past_cache_bytes / (Op::rows * sizeof(V))) {
      return batch_plan::past_cache;
    }
    if (!IsSwept<Op, width, V, adds<Scale>> || count < width) {
      return batch_plan::one_by_one;
    }
    return is_large_core && width > 1 && count >= least_blocks_to_align * width ? batch_plan::aligned
                                                                                : batch_plan::swept;
  }
}

/// A batch without data.
template <class Op, class V, class Scale>
LOBATTO_INLINE void run_elements(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  constexpr std::size_t width = width_for<V, typename Op::value_type>;
  const batch_plan plan = detail::choose_plan<Op, V, Scale>(count, in == out);
  LOBATTO_ON_ROUTE(plan);
  if ((width > 1 || !IsSwept<Op, width, V, adds<Scale>>) && plan == batch_plan::one_by_one) {
    op.run_each(in, out, count, scale);
  } else if (plan == batch_plan::aligned || plan == batch_plan::past_cache) {
    detail::run_long_batch<width>(op, in, out, count, scale, plan == batch_plan::past_cache);
  } else {
    detail::run_batch<width>(op, in, out, count, scale);
  }
}

/// A batch with data.
template <class Op, class V, class Scale, class D>
LOBATTO_INLINE void run_elements(const Op& op, const V* in, V* out, std::size_t count, Scale scale, const D* data) {
  constexpr std::size_t width = width_for<V, typename Op::value_type>;
  const batch_plan plan = detail::choose_plan<Op, V, Scale, D>(count, in == out);
  LOBATTO_ON_ROUTE(plan);
  const std::size_t in_lanes = plan == batch_plan::across_lanes ? count - count % width : 0;
  if constexpr (TakesLanes<Op, width>) {
    detail::run_in_lane_groups<width>(op, in, out, in_lanes, scale, data);
  } else if constexpr (can_look_ahead<V>) {
    if (plan == batch_plan::looking_ahead) {
      return detail::run_from_memory(op, in, out, count, scale, data);
    }
  }
  op.run_each(in + in_lanes * Op::cols, out + in_lanes * Op::rows, count - in_lanes, scale + in_lanes,
              data + in_lanes * Op::data_size);
}

} // namespace lobatto::inline LOBATTO_ISA::detail
