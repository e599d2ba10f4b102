#pragma once

// From a checked batch to the sweep that suits it.

#include <lobatto/simd/lanes.hpp>
#include <lobatto/sweep/contiguous.hpp>
#include <lobatto/sweep/past_cache.hpp>

#include <cstddef>
#include <cstdint>

namespace lobatto::inline LOBATTO_ISA::kernel {

template <class Op, class V, class Scale>
LOBATTO_INLINE void run_each(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  LOBATTO_KEEP_LOOP
  for (std::size_t e = 0; e < count; ++e, in += Op::cols, out += Op::rows) {
    op.run(in, out, scale[e]);
  }
}

template <std::size_t Width, class Op, class V, class Scale>
constexpr void run_batch(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  if constexpr (requires { op.template run_batch<Width>(in, out, count, scale); }) {
    op.template run_batch<Width>(in, out, count, scale);
  } else if constexpr (LineKernel<Op>) {
    kernel::sweep_contiguous<Width>(op, in, out, count, scale);
  } else {
    kernel::run_each(op, in, out, count, scale);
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

/// A shorter batch loses more on an extra partial block than aligned packs gain.
inline constexpr std::size_t least_blocks_to_align = 32;

template <class Op, class V, class Scale>
constexpr void run_long_batch(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  constexpr std::size_t width = width_for<V, typename Op::value_type>;
  if constexpr (can_pass_cache<Op, V> && !adds<Scale>) {
    if (count * Op::rows * sizeof(V) >= past_cache_bytes && in != out) {
      return write_past_cache<Op, width>(in, out, count, [&](std::size_t first, std::size_t taken, V* to) {
        kernel::run_batch<width>(op, in + first * Op::cols, to, taken, scale + first);
      });
    }
  }
  // A std::vector seldom starts on a pack, and packs that straddle cache lines are slow. Long batches step over that.
  const std::size_t head = count >= least_blocks_to_align * width ? elements_before_alignment<width, Op::rows>(out) : 0;
  if (head != 0) {
    kernel::run_batch<width>(op, in, out, head, scale);
  }
  kernel::run_batch<width>(op, in + head * Op::cols, out + head * Op::rows, count - head, scale + head);
}

/// Keeps the set-up of a long batch out of a short one.
template <class Op, class V, class Scale>
LOBATTO_OUT_OF_LINE void call_long_batch(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  kernel::run_long_batch(op, in, out, count, scale);
}

template <class Op, class V, class Scale>
LOBATTO_INLINE void run_elements(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  constexpr std::size_t width = width_for<V, typename Op::value_type>;
  if constexpr (width == 1 || Op::data_size != 0) {
    kernel::run_long_batch(op, in, out, count, scale);
  } else if (count < width) {
    kernel::run_each(op, in, out, count, scale); // too few to give each a lane
  } else {
    kernel::call_long_batch(op, in, out, count, scale);
  }
}

} // namespace lobatto::inline LOBATTO_ISA::kernel
