#pragma once

// Peers written out here: the lumped diagonal, a copy, and the dense even-odd product across lanes.

#include "contest.hpp"

#include <lobatto/kernel/line.hpp>
#include <lobatto/simd/lanes.hpp>

#include <array>
#include <cstddef>
#include <cstring>
#include <memory>

namespace bench {

using pack = lobatto::lanes<real>;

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

/// The method of deal.II's matrix-free kernels, for a matrix that reversal of rows and columns leaves unchanged.
/// Its coefficients are compile-time constants and its loops are unrolled, as the library's are.
template <class Op>
struct even_odd {
  static constexpr std::size_t n = Op::rows;
  static constexpr std::size_t half = n / 2;
  static constexpr auto a = Op::matrix();

  template <std::size_t Stride>
  [[gnu::always_inline]] static void line(const pack* in, pack* out) {
    std::array<pack, n - half> even;
    std::array<pack, half> odd;
#pragma GCC unroll 16
    for (std::size_t j = 0; j < half; ++j) {
      even[j] = in[j * Stride] + in[(n - 1 - j) * Stride];
      odd[j] = in[j * Stride] - in[(n - 1 - j) * Stride];
    }
    if constexpr (n % 2 == 1) {
      even[half] = in[half * Stride];
    }
#pragma GCC unroll 16
    for (std::size_t i = 0; i < n - half; ++i) {
      pack sum = even[0] * ((a[i][0] + a[i][n - 1]) / 2);
      pack difference = odd[0] * ((a[i][0] - a[i][n - 1]) / 2);
#pragma GCC unroll 16
      for (std::size_t j = 1; j < half; ++j) {
        sum = even[j] * ((a[i][j] + a[i][n - 1 - j]) / 2) + sum;
        difference = odd[j] * ((a[i][j] - a[i][n - 1 - j]) / 2) + difference;
      }
      if constexpr (n % 2 == 1) {
        sum = even[half] * a[i][half] + sum;
      }
      if (i < half) {
        out[i * Stride] = sum + difference;
        out[(n - 1 - i) * Stride] = sum - difference;
      } else {
        out[i * Stride] = sum;
      }
    }
  }

  /// Adjacent values are read and written in ascending order, which the hardware prefetcher needs.
  [[gnu::always_inline]] static void row(const pack* in, pack* out) {
    const auto u = lobatto::kernel::read_run<pack, n>(in);
    lobatto::kernel::sequence<pack, n> result;
    line<1>(u.at, result.at);
    lobatto::kernel::write_run(out, result);
  }

  template <std::size_t Stride>
  static void columns(pack* values) {
    for (std::size_t i = 0; i < Stride; ++i) {
      line<Stride>(values + i, values + i);
    }
  }

  /// x and y plane by plane while it is in the first-level cache, then z in place.
  template <std::size_t Dim>
  static void batch(const real* from, real* to, std::size_t count) {
    const auto* in = reinterpret_cast<const pack*>(from);
    auto* out = reinterpret_cast<pack*>(to);
    for (std::size_t e = 0; e < count; ++e, in += power(n, Dim), out += power(n, Dim)) {
      if constexpr (Dim == 1) {
        row(in, out);
      } else {
        for (std::size_t k = 0; k < power(n, Dim); k += n * n) {
          for (std::size_t j = k; j < k + n * n; j += n) {
            row(in + j, out + j);
          }
          columns<n>(out + k);
        }
        if constexpr (Dim == 3) {
          columns<n * n>(out);
        }
      }
    }
  }
};

} // namespace bench
