#pragma once

#include <lobatto/detail/kernel/line.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// The first two directions of a tensor product as one unrolled kernel, for planes small enough to stay in registers.
template <class OpX, class OpY>
struct unrolled_plane {
  static constexpr std::size_t rows = OpX::rows * OpY::rows;
  static constexpr std::size_t cols = OpX::cols * OpY::cols;
  static constexpr bool is_inlined = true;
  using formula = void;

  template <class In, class Out>
  static LOBATTO_INLINE void on_line(const In& in, const Out& out) {
    scratch<typename In::data, OpX::rows * OpY::cols> between(in.get(0));
    const auto middle = detail::adjacent(between.values.at);
    unroll<OpY::cols>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
      OpX::on_line(in.template slice<1>(j * OpX::cols), middle.template slice<1>(j * OpX::rows));
    });
    unroll<OpX::rows>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
      OpY::on_line(middle.template slice<OpX::rows>(i), out.template slice<OpX::rows>(i));
    });
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
