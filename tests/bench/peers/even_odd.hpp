#pragma once

// Dense even-odd sweeps with one element in each lane.

#include "../contest.hpp"

#include <lobatto/detail/simd/lanes.hpp>
#include <lobatto/detail/simd/memory.hpp>

#include <array>
#include <cstddef>

namespace bench {

/// The compiler's own, on which Clang fuses products with sums.
using pack = lobatto::detail::pack<real, lobatto::lane_count<real>>;

/// The method of deal.II's matrix-free kernels, for a matrix that reversal of rows and columns leaves unchanged or
/// negates. Its coefficients are compile-time constants and its loops are unrolled, as the library's are.
template <class Op>
struct even_odd {
  static constexpr std::size_t n = Op::rows;
  static constexpr std::size_t half = n / 2;
  static constexpr auto a = Op::matrix();
  static constexpr bool negated = a[0][0] != a[n - 1][n - 1] || a[0][n - 1] != a[n - 1][0];

  template <std::size_t Stride, bool Add = false>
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
      const auto put = [&](std::size_t k, pack value) { out[k * Stride] = Add ? out[k * Stride] + value : value; };
      if (i < half) {
        put(i, sum + difference);
        put(n - 1 - i, negated ? difference - sum : sum - difference);
      } else {
        put(i, negated ? difference : sum);
      }
    }
  }

  /// Adjacent values are read and written in ascending order, which the hardware prefetcher needs.
  [[gnu::always_inline]] static void row(const pack* in, pack* out) {
    const auto u = lobatto::detail::read_run<pack, n>(in);
    lobatto::detail::sequence<pack, n> result;
    line<1>(u.at, result.at);
    lobatto::detail::write_run(out, result);
  }

  template <std::size_t Stride, bool Add = false>
  static void columns(const pack* in, pack* out) {
    for (std::size_t i = 0; i < Stride; ++i) {
      line<Stride, Add>(in + i, out + i);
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
          columns<n>(out + k, out + k);
        }
        if constexpr (Dim == 3) {
          columns<n * n>(out, out);
        }
      }
    }
  }
};

/// D^T G D u on one pack of elements: three sweeps, a loop over the nodes, and three sweeps that accumulate.
template <class D, class Transposed>
void even_odd_laplace(const pack* __restrict u, const pack* __restrict g, pack* __restrict v) {
  constexpr std::size_t n = D::rows;
  constexpr std::size_t n3 = n * n * n;
  pack r[n3];
  pack s[n3];
  pack t[n3];
  for (std::size_t k = 0; k < n3; k += n * n) {
    for (std::size_t j = k; j < k + n * n; j += n) {
      even_odd<D>::row(u + j, r + j);
    }
    even_odd<D>::template columns<n>(u + k, s + k);
  }
  even_odd<D>::template columns<n * n>(u, t);
  for (std::size_t i = 0; i < n3; ++i) {
    const pack a = r[i];
    const pack b = s[i];
    const pack c = t[i];
    r[i] = g[i] * a + g[n3 + i] * b + g[2 * n3 + i] * c;
    s[i] = g[n3 + i] * a + g[3 * n3 + i] * b + g[4 * n3 + i] * c;
    t[i] = g[2 * n3 + i] * a + g[4 * n3 + i] * b + g[5 * n3 + i] * c;
  }
  for (std::size_t k = 0; k < n3; k += n * n) {
    for (std::size_t j = k; j < k + n * n; j += n) {
      even_odd<Transposed>::row(r + j, v + j);
    }
    even_odd<Transposed>::template columns<n, true>(s + k, v + k);
  }
  even_odd<Transposed>::template columns<n * n, true>(t, v);
}

/// Six sweeps and a division by the Jacobian, which is not checked.
template <class Forth, class Back>
void even_odd_curved(const pack* u, const pack* jacobian, pack* v) {
  auto* const values = reinterpret_cast<real*>(v);
  even_odd<Forth>::template batch<3>(reinterpret_cast<const real*>(u), values, 1);
  for (std::size_t i = 0; i < power(Forth::rows, 3); ++i) {
    v[i] /= jacobian[i];
  }
  even_odd<Back>::template batch<3>(values, values, 1);
}

} // namespace bench
