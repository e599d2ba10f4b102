#pragma once

// A 1-D operator on elements stored one after another. `Width` is the number of SIMD lanes to use; 1 is plain C++.

#include <lobatto/kernel/identity.hpp>
#include <lobatto/kernel/stream.hpp>

#include <cstddef>

namespace lobatto::kernel {

template <std::size_t Width, class Op, class V, class Scale>
LOBATTO_OUT_OF_LINE void whole_blocks(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  LOBATTO_KEEP_LOOP
  for (std::size_t e = 0; e < count; e += Width, in += Width * Op::cols, out += Width * Op::rows) {
    if constexpr (Width == 1) {
      kernel::apply_line(op, kernel::adjacent(in), kernel::adjacent(out, scale[e]));
    } else if constexpr (is_rank_one<Op> || is_diagonal<Op>) {
      streamed_block<Width, Op>(in, out, scale + e);
    } else {
      transposed_block<Width>(op, in, out, scale + e);
    }
  }
}

/// Fewer than `Width` elements, through a zero-padded copy: the same kernel, and no access outside the ranges.
template <std::size_t Width, class Op, class T, class Scale>
LOBATTO_OUT_OF_LINE void partial_block(const Op& op, const T* in, T* out, std::size_t count, Scale scale) {
  alignas(pack<T, Width>) T padded[Width * (Op::rows > Op::cols ? Op::rows : Op::cols)] = {};
  __builtin_memcpy(padded, in, count * Op::cols * sizeof(T));
  if constexpr (is_scaled<Scale>) {
    T scales[Width] = {};
    __builtin_memcpy(scales, scale, count * sizeof(T));
    whole_blocks<Width, Op, T, Scale>(op, padded, padded, Width, scales);
  } else {
    whole_blocks<Width, Op, T>(op, padded, padded, Width, scale);
  }
  __builtin_memcpy(out, padded, count * Op::rows * sizeof(T));
}

template <std::size_t Width, class Op, class V, class Scale>
LOBATTO_INLINE void sweep_contiguous(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  if constexpr (Width == 1 || is_identity<Op>) {
    kernel::whole_blocks<1>(op, in, out, count, scale);
  } else {
    const std::size_t whole = count - count % Width;
    whole_blocks<Width>(op, in, out, whole, scale);
    if (whole != count) {
      partial_block<Width>(op, in + whole * Op::cols, out + whole * Op::rows, count - whole, scale + whole);
    }
  }
}

} // namespace lobatto::kernel
