#pragma once

// A line is the values of an element along one axis. Kernels see it through a view.

#include <lobatto/detail/kernel/scale.hpp>
#include <lobatto/detail/simd/segment.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Values that lie `Stride` apart, each a `Segment` of neighbouring lines: what a 1-D kernel reads and writes.
template <class Segment, class Stored, std::size_t Stride, class Factor = unscaled>
struct line_view {
  using data = typename Segment::data;
  static constexpr bool adds = detail::adds<Factor>;

  Stored* first;
  Factor factor;

  [[nodiscard]] LOBATTO_INLINE data get(std::size_t i) const { return Segment::load(first + i * Stride); }
  LOBATTO_INLINE void set(std::size_t i, const data& value) const {
    Segment::store(first + i * Stride, detail::finished(value, factor, [&]() LOBATTO_INLINE_LAMBDA { return get(i); }));
  }

  /// Every `Step`-th value, from number `start`.
  template <std::size_t Step>
  [[nodiscard]] LOBATTO_INLINE line_view<Segment, Stored, Stride * Step, Factor> slice(std::size_t start) const {
    return {first + start * Stride, factor};
  }
};

template <std::size_t Stride, std::size_t Count = 1, class Stored, class Factor = unscaled>
LOBATTO_INLINE line_view<segment<std::remove_const_t<Stored>, Count>, Stored, Stride, Factor>
strided(Stored* first, Factor factor = {}) {
  return {first, factor};
}

template <class Stored, class Factor = unscaled>
LOBATTO_INLINE auto adjacent(Stored* first, Factor factor = {}) {
  return detail::strided<1>(first, factor);
}

template <std::size_t Count, template <class, std::size_t> class Array = sequence, class In>
LOBATTO_INLINE Array<typename In::data, Count> gather(const In& in) {
  return detail::generate<typename In::data, Count, Array>([&](std::size_t i)
                                                               LOBATTO_INLINE_LAMBDA { return in.get(i); });
}

template <class Op>
inline constexpr std::size_t longer_side = Op::rows > Op::cols ? Op::rows : Op::cols;

/// Applies any operator along one line. Every kernel reads a value before it overwrites it, so `in` may be `out`.
template <class Op, class In, class Out>
LOBATTO_INLINE void apply_line(const Op& op, const In& in, const Out& out) {
  if constexpr (Op::is_inlined) {
    op.on_line(in, out);
  } else {
    using V = typename In::data;
    scratch<V, Op::cols> u(in.get(0));
    scratch<V, Op::rows> result(in.get(0));
    for (std::size_t j = 0; j < Op::cols; ++j) {
      u.values.at[j] = in.get(j);
    }
    op.run(u.values.at, result.values.at, unscaled{});
    for (std::size_t i = 0; i < Op::rows; ++i) {
      out.set(i, result.values.at[i]);
    }
  }
}

/// Twice the largest register file. More packs than this, in and out, would only be copied through the stack.
inline constexpr std::size_t most_ordered_packs = 64;

/// The same on `Count` neighbouring lines in memory. Whole packs pass through registers, to be read and written in
/// order.
template <std::size_t Stride, std::size_t Count = 1, class Op, class Stored, class Factor>
LOBATTO_INLINE void apply_in_order(const Op& op, const Stored* in, Stored* out, const Factor& factor) {
  using V = typename segment<Stored, Count>::data;
  if constexpr (NativePack<V> && segment<Stored, Count>::lanes == Count && Op::is_inlined && !adds<Factor> &&
                Op::rows + Op::cols <= most_ordered_packs) {
    const auto u = read_run<V, Op::cols, Stride>(in);
    sequence<V, Op::rows> result;
    op.on_line(detail::adjacent(u.at), detail::adjacent(result.at, factor));
    write_run<Stride>(out, result);
  } else {
    detail::apply_line(op, detail::strided<Stride, Count>(in), detail::strided<Stride, Count>(out, factor));
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
