#pragma once

#include <lobatto/detail/kernel/dense.hpp>
#include <lobatto/detail/sweep/across_lanes.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Whether a dense operator along x is faster with a line in each lane, where the even-odd split halves its work, than
/// as a sum of its columns. Up to AVX2 a shuffle counts half, since there are more ports for it.
template <class Op, std::size_t Width>
constexpr bool pays_to_transpose() {
  if constexpr (Width > 1 && Op::is_inlined && !gathers_for_shuffles) {
    std::size_t shuffles = 0;
    for (std::size_t lanes = Width; lanes > 1; lanes /= 2) {
      shuffles += Op::rows + Op::cols;
    }
    const std::size_t by_columns = Op::cols * ((Op::rows + Width - 1) / Width) * Width;
    return is_folded<Op> && Op::rows * Op::cols / 2 + shuffles / (register_bytes == 64 ? 1 : 2) <= by_columns;
  }
  return false;
}

/// `Width` lines of `Size` values that lie one after another, each in a lane.
template <std::size_t Width, std::size_t Size, class T>
LOBATTO_INLINE sequence<pack<T, Width>, Size> read_lines(const T* in) {
  return elements_to_lanes<T, Width>(detail::gather<Size>(detail::strided<Width, Width>(in)));
}

template <std::size_t Width, class T, std::size_t Size, class Factor>
LOBATTO_INLINE void write_lines(T* out, const sequence<pack<T, Width>, Size>& lines, const Factor& factor) {
  const auto packs = lanes_to_elements<T, Width>(lines);
  unroll<Size>([&](std::size_t k)
                   LOBATTO_INLINE_LAMBDA { detail::strided<Width, Width>(out, factor).set(k, packs.at[k]); });
}

/// out = the sum of `Ops`, each on its own input, for `Count` lines along x. They fill whole packs.
template <std::size_t Width, std::size_t Count, bool Unrolled, class First, class... Rest, class T, class Factor>
LOBATTO_INLINE void sum_with_line_in_each_lane(T* out, const Factor& factor, auto&& ahead, const T* in,
                                               const auto*... others) {
  repeat_steps<Count / Width, Width, Unrolled>([&](std::size_t line) LOBATTO_INLINE_LAMBDA {
    ahead.template step<Width * First::rows>();
    sequence<pack<T, Width>, First::rows> sum;
    const auto add = [&]<class Op>(Op /*op*/, const T* from, auto how) LOBATTO_INLINE_LAMBDA {
      const auto u = read_lines<Width, Op::cols>(from + line * Op::cols);
      Op::on_line(detail::adjacent(u.at), detail::adjacent(sum.at, how));
    };
    add(First{}, in, unscaled{});
    (add(Rest{}, others, added<unscaled>{}), ...);
    write_lines<Width>(out + line * First::rows, sum, factor);
  });
}

/// Any operator on `Width` adjacent elements, by giving each a lane, in the two stages of a pipeline.
template <class Op, class T, std::size_t Width>
struct transposed_block {
  using V = pack<T, Width>;
  /// Two blocks must fit in the registers.
  static constexpr bool is_pipelined = is_large_core && 2 * Op::cols + 6 <= register_count;

  static LOBATTO_INLINE sequence<V, Op::cols> start(const T* in) { return load_across<Width, Op::cols>(in); }

  template <class Scale>
  static LOBATTO_INLINE void finish(const Op& op, const sequence<V, Op::cols>& u, const T* /*in*/, T* out,
                                    Scale scale) {
    sequence<V, Op::rows> result;
    detail::apply_line(op, detail::adjacent(u.at), detail::adjacent(result.at, scale_in_lanes<V>(scale)));
    store_across<Width, Op::rows, adds<Scale>>(out, result);
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
