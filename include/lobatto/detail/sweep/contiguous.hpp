#pragma once

// A 1-D operator on elements stored one after another. `Width` is the number of SIMD lanes to use; 1 is plain C++.

#include <lobatto/detail/kernel/identity.hpp>
#include <lobatto/detail/simd/prefetch.hpp>
#include <lobatto/detail/sweep/short_elements.hpp>
#include <lobatto/detail/sweep/storage_order.hpp>
#include <lobatto/detail/sweep/transposed_block.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// One element at a time: scalars, or packs that already hold one element in each lane.
template <class Op, class V, class Scale>
LOBATTO_OUT_OF_LINE void each_element(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  LOBATTO_KEEP_LOOP
  for (std::size_t e = 0; e < count; ++e, in += Op::cols, out += Op::rows) {
    detail::apply_in_order<1>(op, in, out, scale[e]);
  }
}

/// The kernel for a *block* of `Width` elements.
enum class block_kind {
  each_element,   ///< plain C++, packs that hold one element in each lane already, or a mere copy
  structures,     ///< NEON loads three or four floats of each element straight into its lane
  short_elements, ///< lines of 2 or 4 values, which mix inside their packs
  storage_order,  ///< a diagonal or a rank-one matrix: only the dot products move between lanes
  transposed      ///< all else: a line in each lane
};

template <class Op, class V, std::size_t Width>
constexpr block_kind choose_block() {
  if (Width == 1 || is_identity<Op>) {
    return block_kind::each_element;
  }
  if (Op::rows == Op::cols && MovesAsStructures<V, Width, Op::rows> && !is_diagonal<Op>) {
    return block_kind::structures;
  }
  // A short line that fills a register takes three shuffles. That pays on a large core with narrow registers alone.
  if (HasShortLines<Op, Width> && (Op::rows < Width || (is_large_core && register_bytes < 32))) {
    return block_kind::short_elements;
  }
  // A line in each lane is best where gathers put it there, unless it would pass through the stack.
  const bool in_lanes = gathers_for_shuffles ? Op::rows <= 16 : !is_large_core && Op::rows == Width;
  return is_diagonal<Op> || (is_rank_one<Op> && !in_lanes) ? block_kind::storage_order : block_kind::transposed;
}

template <class Op, class T, std::size_t Width, block_kind Kind = choose_block<Op, T, Width>()>
using block_of =
    std::conditional_t<Kind == block_kind::short_elements, short_element_block<Op, T, Width>,
                       std::conditional_t<Kind == block_kind::storage_order, storage_order_block<Op, T, Width>,
                                          transposed_block<Op, T, Width>>>;

/// `count` is a positive multiple of `Width`.
template <std::size_t Width, class Op, class T, class Scale>
LOBATTO_OUT_OF_LINE void whole_blocks(const Op& op, const T* in, T* out, std::size_t count, Scale scale) {
  using block = block_of<Op, T, Width>;
  // A longer block would ask for more cache lines at once than the processor can fetch.
  const bool straddles = longer_side<Op> * Width * sizeof(T) <= 8 * cache_line_bytes &&
                         reinterpret_cast<std::uintptr_t>(out) % (Width * sizeof(T)) != 0;
  const auto fetch_ahead = [&]() LOBATTO_INLINE_LAMBDA {
    if (straddles) {
      detail::prefetch_ahead<Width * Op::cols>(in);
      detail::prefetch_ahead<Width * Op::rows>(out);
    }
  };
  if constexpr (block::is_pipelined) {
    // Starting the next block before finishing this one hides the latency of the shuffles. The last block is
    // started twice, which is cheaper than a second copy of the code.
    auto started = block::start(in);
    LOBATTO_KEEP_LOOP
    for (std::size_t e = 0; e < count; e += Width, in += Width * Op::cols, out += Width * Op::rows) {
      fetch_ahead();
      const auto next = block::start(e + Width < count ? in + Width * Op::cols : in);
      block::finish(op, started, in, out, scale + e);
      started = next;
    }
  } else {
    LOBATTO_KEEP_LOOP
    for (std::size_t e = 0; e < count; e += Width, in += Width * Op::cols, out += Width * Op::rows) {
      fetch_ahead();
      block::finish(op, block::start(in), in, out, scale + e);
    }
  }
}

/// Fewer than `Width` elements, through a zero-padded copy: the same kernel, and no access outside the ranges.
template <std::size_t Width, class Op, class T, class Scale>
LOBATTO_OUT_OF_LINE void partial_block(const Op& op, const T* in, T* out, std::size_t count, Scale scale) {
  alignas(pack<T, Width>) T padded[Width * (adds<Scale> ? Op::cols + Op::rows : longer_side<Op>)] = {};
  T* const result = padded + (adds<Scale> ? Width * Op::cols : 0);
  detail::copy_bytes(padded, in, count * Op::cols * sizeof(T));
  if constexpr (adds<Scale>) {
    detail::copy_bytes(result, out, count * Op::rows * sizeof(T));
  }
  [[maybe_unused]] T scales[Width] = {};
  if constexpr (varies_by_element<Scale>) {
    detail::copy_bytes(scales, adding_if<false>(scale), count * sizeof(T));
    scale = Scale{scales};
  }
  detail::whole_blocks<Width, Op, T>(op, padded, result, Width, scale);
  detail::copy_bytes(out, result, count * Op::rows * sizeof(T));
}

template <std::size_t Width, class Op, class V, class Scale>
LOBATTO_INLINE void sweep_contiguous(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  constexpr block_kind kind = choose_block<Op, V, Width>();
  LOBATTO_ON_ROUTE(kind);
  if constexpr (kind == block_kind::each_element) {
    detail::each_element(op, in, out, count, scale);
  } else if constexpr (kind == block_kind::structures) {
    // A block is a dozen instructions, so a call would show, and so would a padded copy of the last elements.
    using block = transposed_block<Op, V, Width>;
    const std::size_t whole = count - count % Width;
    LOBATTO_UNROLL_BY_FOUR
    for (std::size_t e = 0; e != whole; e += Width) {
      block::finish(op, block::start(in + e * Op::cols), in, out + e * Op::rows, scale + e);
    }
    if (whole != count) {
      detail::each_element(op, in + whole * Op::cols, out + whole * Op::rows, count - whole, scale + whole);
    }
  } else {
    const std::size_t whole = count - count % Width;
    if (whole != 0) {
      detail::whole_blocks<Width>(op, in, out, whole, scale);
    }
    if (whole != count) {
      detail::partial_block<Width>(op, in + whole * Op::cols, out + whole * Op::rows, count - whole, scale + whole);
    }
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
