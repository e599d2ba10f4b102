#pragma once

#include <lobatto/kernel/line.hpp>
#include <lobatto/simd/transposition.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::kernel {

/// Any operator on `Width` adjacent elements, by giving each a lane, in the two stages of a pipeline.
template <class Op, class T, std::size_t Width>
struct transposed_block {
  using V = pack<T, Width>;
  /// Two blocks must fit in the registers.
  static constexpr bool is_pipelined = 2 * Op::cols + 6 <= register_count;

  static LOBATTO_INLINE sequence<V, Op::cols> start(const T* in) {
    return elements_to_lanes<T, Width>(read_run<V, Op::cols>(in));
  }

  template <class Scale>
  static LOBATTO_INLINE void finish(const Op& op, const sequence<V, Op::cols>& u, const T* /*in*/, T* out,
                                    Scale scale) {
    sequence<V, Op::rows> result;
    kernel::apply_line(op, adjacent(u.at), adjacent(result.at, scale_in_lanes<V>(scale)));
    const auto packs = lanes_to_elements<T, Width>(result);
    unroll<Op::rows>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
      write_result(out + k * Width, packs.at[k], adding_if<adds<Scale>>(unscaled{}));
    });
  }
};

} // namespace lobatto::inline LOBATTO_ISA::kernel
