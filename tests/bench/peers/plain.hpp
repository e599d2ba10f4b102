#pragma once

// Peers written out here: the lumped diagonal, and a copy.

#include "../contest.hpp"

#include <lobatto/detail/simd/lanes.hpp>

#include <array>
#include <cstddef>
#include <cstring>
#include <memory>

namespace bench {

/// A plain loop over a diagonal with one entry for each value of an element. For scalars the diagonal is repeated
/// to fill whole registers, so that the compiler vectorises it without a remainder.
template <class V, std::size_t Size, std::size_t Dim>
routine lumped_loop(const std::array<real, Size>& line) {
  constexpr std::size_t element = power(Size, Dim);
  constexpr std::size_t period = element * (sizeof(V) == sizeof(real) && element < 256 ? lobatto::lane_count<real> : 1);
  struct alignas(64) table : std::array<real, period> {};
  const auto diagonal = std::make_shared<table>();
  for (std::size_t i = 0; i < period; ++i) {
    (*diagonal)[i] =
        line[i % Size] * (Dim > 1 ? line[i / Size % Size] : 1) * (Dim > 2 ? line[i / Size / Size % Size] : 1);
  }
  return [diagonal](const real* from, real* to, std::size_t count) {
    const real* __restrict d = diagonal->data();
    const V* __restrict in = reinterpret_cast<const V*>(from);
    V* __restrict out = reinterpret_cast<V*>(to);
    std::size_t left = count * element;
    for (; left >= period; left -= period, in += period, out += period) {
#ifndef __clang__
#pragma GCC ivdep
#endif
      for (std::size_t i = 0; i < period; ++i) {
        out[i] = in[i] * d[i];
      }
    }
    for (std::size_t i = 0; i < left; ++i) {
      out[i] = in[i] * d[i];
    }
  };
}

inline routine copy(std::size_t element_size) {
  return
      [=](const real* in, real* out, std::size_t count) { std::memcpy(out, in, count * element_size * sizeof(real)); };
}

} // namespace bench
