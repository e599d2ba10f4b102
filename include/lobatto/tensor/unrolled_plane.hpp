#pragma once

#include <lobatto/kernel/line.hpp>

#include <cstddef>

namespace lobatto::kernel {

/// The first two directions of a tensor product as one unrolled kernel, for slabs small enough to stay in registers.
template <class OpX, class OpY>
struct slab {
  static constexpr std::size_t rows = OpX::rows * OpY::rows;
  static constexpr std::size_t cols = OpX::cols * OpY::cols;
  static constexpr bool is_line_kernel = true;

  template <class In, class Out>
  static LOBATTO_INLINE void line(const In& in, const Out& out) {
    scratch<typename In::data, OpX::rows * OpY::cols> between(in.get(0));
    const auto middle = kernel::adjacent(between.values.at);
    unroll<OpY::cols>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
      OpX::line(in.template slice<1>(j * OpX::cols), middle.template slice<1>(j * OpX::rows));
    });
    unroll<OpX::rows>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
      OpY::line(middle.template slice<OpX::rows>(i), out.template slice<OpX::rows>(i));
    });
  }
};

} // namespace lobatto::kernel
