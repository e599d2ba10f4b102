#pragma once

// A 1-D operator on all the lines of one element. Every count is known at compile time.

#include <lobatto/detail/kernel/identity.hpp>
#include <lobatto/detail/kernel/lone_line.hpp>
#include <lobatto/detail/simd/lookahead.hpp>
#include <lobatto/detail/sweep/short_elements.hpp>
#include <lobatto/detail/sweep/short_layers.hpp>
#include <lobatto/detail/sweep/transposed_block.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// How `Count` pieces, each of `Op::cols` layers of `Layer` values, meet the lanes.
enum class lines_kind {
  whole,             ///< one line of a called kernel: it finds its own way
  line_in_each_lane, ///< along x, a symmetric dense matrix whose saving outweighs the transpositions
  short_lines,       ///< lines of 2 or 4 values that share packs: every lane works, and all accesses are whole packs
  short_layers,      ///< layers of 3, or 5 to 7, values: one pack for each, which spills into the next
  side_by_side,      ///< neighbouring lines are neighbours in memory, so each takes a lane; also plain C++
  diagonal_in_packs, ///< along x, a diagonal or a long rank-one line: O(n / Width)
  columns_in_packs   ///< along x, any other inlined matrix with rows enough for a pack: O(n^2 / Width)
};

template <class Op, std::size_t Width, std::size_t Layer, std::size_t Count>
constexpr lines_kind choose_lines() {
  if (!Op::is_inlined && Layer == 1) {
    return lines_kind::whole;
  }
  // Lines that share a pack need no transposition.
  if (Layer == 1 && Count >= Width && pays_to_transpose<Op, Width>() &&
      (!HasShortLines<Op, Width> || Op::cols == Width)) {
    return lines_kind::line_in_each_lane;
  }
  if (HasShortLines<Op, Width, Layer> && Count * Op::cols * Layer % Width == 0) {
    return lines_kind::short_lines;
  }
  if (HasShortLayers<Op, Width, Layer>) {
    return lines_kind::short_layers;
  }
  if (Width == 1 || Layer > 1 || Op::rows <= 2 || is_identity<Op>) {
    return lines_kind::side_by_side;
  }
  return is_diagonal<Op> || (is_rank_one<Op> && Op::cols >= Width) ? lines_kind::diagonal_in_packs
                                                                   : lines_kind::columns_in_packs;
}

/// `most_unrolled_packs` in values. A core without packs has 32 registers for numbers, and room for a plane of 16.
template <class V, std::size_t Width>
inline constexpr std::size_t most_unrolled_values = Width > 1 ? most_unrolled_packs* Width
                                                              : (Real<V> && !is_large_core ? 16 : 0);

/// One piece, a pack of lines at a time.
template <std::size_t Width, std::size_t Layer, bool Unrolled, class Op, class V, class Factor>
LOBATTO_INLINE void apply_side_by_side(const Op& op, const V* in, V* out, const Factor& factor, auto& ahead) {
  const auto on_segment = [&]<class Segment>(Segment, std::size_t first) LOBATTO_INLINE_LAMBDA {
    ahead.template step<Segment::count * Op::rows>();
    if constexpr (Unrolled || Layer == 1) {
      detail::apply_line(op, detail::strided<Layer, Segment::count>(in + first),
                         detail::strided<Layer, Segment::count>(out + first, factor));
    } else {
      detail::apply_in_order<Layer, Segment::count>(op, in + first, out + first, factor);
    }
  };
  constexpr std::size_t rest = Layer % Width;
  if constexpr (Layer > Width && rest > widest_within(rest) && !adds<Factor>) {
    // Writing twice does no harm, so one overlapping pack replaces two halves. In place it must be read first.
    constexpr std::size_t last = 2 * widest_within(rest);
    ahead.template step<rest * Op::rows>();
    const auto saved = detail::gather<Op::cols>(detail::strided<Layer, last>(in + Layer - last));
    each_segment<V, Width, Layer - rest, Unrolled>(on_segment);
    detail::apply_line(op, detail::adjacent(saved.at), detail::strided<Layer, last>(out + Layer - last, factor));
  } else {
    each_segment<V, Width, Layer, Unrolled>(on_segment);
  }
}

/// `ahead` takes a step for each value that is written.
template <std::size_t Width, std::size_t Layer, std::size_t Count, class Op, class V, class Factor,
          class Ahead = no_stream>
LOBATTO_INLINE void sweep_lines(const Op& op, const V* in, V* out, const Factor& factor, Ahead ahead = {}) {
  constexpr lines_kind kind = choose_lines<Op, Width, Layer, Count>();
  constexpr bool unrolled = Count * Layer * longer_side<Op> <= most_unrolled_values<V, Width>;
  LOBATTO_ON_ROUTE(kind);
  if constexpr (kind == lines_kind::short_lines) {
    constexpr std::size_t packs = short_line_packs<Op, Width, Layer>;
    repeat_steps<Count * Op::cols * Layer / (packs * Width), packs * Width, unrolled>(
        [&](std::size_t first) LOBATTO_INLINE_LAMBDA {
          ahead.template step<packs * Width>();
          const auto u = detail::gather<packs>(detail::strided<Width, Width>(in + first));
          unroll<packs>([&](auto k) LOBATTO_INLINE_LAMBDA {
            detail::strided<Width, Width>(out + first, factor)
                .set(k, short_line_product<Op, Width, Layer, decltype(k)::value>(u.at));
          });
        });
  } else if constexpr (kind == lines_kind::line_in_each_lane) {
    sum_with_line_in_each_lane<Width, Count, unrolled, Op>(out, factor, ahead, in);
    if constexpr (constexpr std::size_t done = Count - Count % Width; done != Count) {
      detail::sweep_lines<Width, 1, Count - done>(op, in + done * Op::cols, out + done * Op::rows, factor, ahead);
    }
  } else {
    if constexpr (kind == lines_kind::columns_in_packs) {
      in = detail::unforwarded(in);
    }
    repeat_steps<Count, 1, unrolled>([&](std::size_t piece) LOBATTO_INLINE_LAMBDA {
      const V* const from = in + piece * Op::cols * Layer;
      V* const to = out + piece * Op::rows * Layer;
      ahead.template step<(kind == lines_kind::side_by_side ? 0 : Op::rows * Layer)>();
      if constexpr (kind == lines_kind::whole) {
        op.run(from, to, factor);
      } else if constexpr (kind == lines_kind::short_layers) {
        detail::apply_to_short_layers<Layer>(op, from, to, factor);
      } else if constexpr (kind == lines_kind::diagonal_in_packs) {
        detail::diagonal_in_packs<Op, is_rank_one<Op>, Width>(from, to, factor);
      } else if constexpr (kind == lines_kind::columns_in_packs) {
        detail::columns_in_packs<Width, 0, Op>(to, factor, from);
      } else {
        detail::apply_side_by_side<Width, Layer, unrolled>(op, from, to, factor, ahead);
      }
    });
  }
}

template <std::size_t Width, std::size_t Layer, std::size_t Count, class Op, class V, class Factor>
LOBATTO_OUT_OF_LINE void call_sweep(const V* in, V* out, Factor factor, auto ahead) {
  detail::sweep_lines<Width, Layer, Count>(Op{}, in, out, factor, ahead);
}

/// For a kernel of many sweeps of fixed operators. The long ones are called: fields then share their code, which stays
/// in the decoder's cache, and the compiler does not spill one sweep's coefficients to make room for another's.
template <std::size_t Width, std::size_t Layer, std::size_t Count, StaticOperator Op, class V, class Factor>
LOBATTO_INLINE void shared_sweep(const Op& op, const V* in, V* out, const Factor& factor, auto& ahead) {
  if constexpr (constexpr std::size_t values = Count * Layer * longer_side<Op>;
                values > most_unrolled_packs && values > most_unrolled_values<V, Width>) {
    detail::call_sweep<Width, Layer, Count, Op>(in, out, factor, ahead);
  } else {
    detail::sweep_lines<Width, Layer, Count>(op, in, out, factor, ahead);
  }
  ahead.template skip<Count * Layer * Op::rows>();
}

/// Working storage for packs of `Width` lanes.
template <class V, std::size_t Width, std::size_t Count>
using aligned_scratch = scratch<V, Count, (Width > 1 ? Width * sizeof(V) : alignof(V))>;

/// By the end of a sweep over this many packs, its first stores have landed.
inline constexpr std::size_t least_lone_packs = 8;

/// How many of `Count` pieces of `Size` values go from one sweep to the next together. A load that spans recent stores
/// must wait for them, so small pieces go all at once. Otherwise one at a time keeps the work in registers or in cache.
template <std::size_t Width, std::size_t Count, std::size_t Size>
inline constexpr std::size_t pieces_together = Width > 1 && Size < least_lone_packs* Width ? Count : 1;

} // namespace lobatto::inline LOBATTO_ISA::detail
