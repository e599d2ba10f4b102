#pragma once

// Baselines: the split-form volume term of the 3-D Euler equations on curved elements, with Ranocha's flux.
// An element holds five fields, u[field * n^3 + node], and nine metric terms, m[(3 * axis + d) * n^3 + node].
// The benchmark builds them with GCC and with Clang, with -ffast-math, and the fastest counts.

#include <lobatto/lobatto.hpp>

#include <array>
#include <cmath>
#include <cstddef>

namespace plain {

constexpr double gamma_minus_one = 0.4;

struct gas {
  double rho, u, v, w, p, log_rho, log_other, beta;
};

/// The usual form of the flux takes four divisions for each pair. The Euler example's takes two, and needs
/// beta = rho / p and its logarithm in place of the pressure's.
enum class divisions { two, four };

template <divisions Form>
[[gnu::always_inline]] inline gas primitive(const double* u, std::size_t stride) {
  const double rho = u[0], inverse = 1 / rho, a = u[stride], b = u[2 * stride], c = u[3 * stride];
  const double p = gamma_minus_one * (u[4 * stride] - 0.5 * inverse * (a * a + b * b + c * c));
  return {
      rho,    a * inverse, b * inverse, c * inverse, p, std::log(rho), std::log(Form == divisions::two ? rho / p : p),
      rho / p};
}

struct fraction {
  double top, bottom;
};

/// The logarithmic mean (y - x) / log(y / x), by its series where x and y are close.
[[gnu::always_inline]] inline fraction log_mean(double x, double y, double log_ratio) {
  const double f = (y - x) * (y - x) / ((x + y) * (x + y));
  const bool close = f < 1e-4;
  return {close ? x + y : y - x, close ? 2 + f * (2.0 / 3 + f * (2.0 / 5 + f * (2.0 / 7))) : log_ratio};
}

[[gnu::always_inline]] inline fraction log_mean_without_division(double x, double y, double log_ratio) {
  const double z = log_ratio * log_ratio;
  const bool close = z < 0.04;
  return {close ? (x + y) * (7560 + z * (210 + z * 0.5)) : y - x, close ? 15120 + z * (1680 + z * 15) : log_ratio};
}

struct fluxes {
  double rho, u, v, w, e;
};

template <divisions Form>
[[gnu::always_inline]] inline fluxes ranocha(const gas& a, const gas& b, double nx, double ny, double nz) {
  const double va = a.u * nx + a.v * ny + a.w * nz, vb = b.u * nx + b.v * ny + b.w * nz;
  constexpr bool is_short = Form == divisions::two;
  const fraction rho = (is_short ? log_mean_without_division : log_mean)(a.rho, b.rho, b.log_rho - a.log_rho);
  const fraction beta = is_short
                            ? log_mean_without_division(a.beta, b.beta, b.log_other - a.log_other)
                            : log_mean(a.rho * b.p, b.rho * a.p, (b.log_rho + a.log_other) - (a.log_rho + b.log_other));
  const double mass = rho.top / rho.bottom * 0.5 * (va + vb), half = 0.5 * mass, p = 0.5 * (a.p + b.p);
  const double energy = 0.5 * (a.u * b.u + a.v * b.v + a.w * b.w) +
                        (is_short ? 1 : a.p * b.p) * beta.bottom / beta.top * (1 / gamma_minus_one);
  return {mass, half * (a.u + b.u) + p * nx, half * (a.v + b.v) + p * ny, half * (a.w + b.w) + p * nz,
          mass * energy + 0.5 * (a.p * vb + b.p * va)};
}

template <std::size_t N>
constexpr auto D = lobatto::derivative<lobatto::gll<N>>.matrix();

/// One pair of nodes after another, as most codes do.
template <std::size_t N, divisions Form>
void euler_by_pairs(const double* __restrict u, const double* __restrict m, double* __restrict out) {
  constexpr std::size_t n = N + 1, n3 = n * n * n;
  gas s[n3];
  for (std::size_t q = 0; q < n3; ++q) {
    s[q] = primitive<Form>(u + q, n3);
  }
  const auto add_axis = [&]<std::size_t Step>(const double* normal) {
    for (std::size_t line = 0; line < n * n; ++line) {
      const std::size_t first = line / Step * Step * n + line % Step;
      double sum[n][5] = {};
      for (std::size_t i = 0, x = first; i < n; ++i, x += Step) {
        for (std::size_t j = i + 1, y = x + Step; j < n; ++j, y += Step) {
          const auto mean = [&](std::size_t d) { return 0.5 * (normal[d * n3 + x] + normal[d * n3 + y]); };
          const auto [f0, f1, f2, f3, f4] = ranocha<Form>(s[x], s[y], mean(0), mean(1), mean(2));
          const double f[] = {f0, f1, f2, f3, f4};
          for (std::size_t c = 0; c < 5; ++c) {
            sum[i][c] += 2 * D<N>[i][j] * f[c];
            sum[j][c] += 2 * D<N>[j][i] * f[c];
          }
        }
        for (std::size_t c = 0; c < 5; ++c) {
          out[c * n3 + x] = (Step == 1 ? 0 : out[c * n3 + x]) + sum[i][c];
        }
      }
    }
  };
  add_axis.template operator()<1>(m);
  add_axis.template operator()<n>(m + 3 * n3);
  add_axis.template operator()<n * n>(m + 6 * n3);
}

/// The method of Trixi.jl's tuned kernels: reorder the element so that the compiler can vectorise across its lines.
/// It calls `pause()` 3 n (n - 1)/2 times, so that its caller can ask for memory.
template <std::size_t N, divisions Form>
void euler_across_lines(const double* __restrict u, const double* __restrict m, double* __restrict out, auto pause) {
  constexpr std::size_t n = N + 1, n2 = n * n, n3 = n2 * n;
  constexpr std::size_t parts = Form == divisions::two ? 8 : 7;
  alignas(64) double s[8][n3];
#pragma omp simd
  for (std::size_t q = 0; q < n3; ++q) {
    const auto [rho, a, b, c, p, log_rho, log_other, beta] = primitive<Form>(u + q, n3);
    s[0][q] = rho, s[1][q] = a, s[2][q] = b, s[3][q] = c, s[4][q] = p, s[5][q] = log_rho, s[6][q] = log_other;
    if constexpr (parts == 8) {
      s[7][q] = beta;
    }
  }
  const auto add_axis = [&]<std::size_t Step>(const double* normal) {
    const auto each_node = [&](auto visit) {
      for (std::size_t high = 0; high < n2 / Step; ++high) {
        for (std::size_t i = 0; i < n; ++i) {
          for (std::size_t low = 0; low < Step; ++low) {
            visit((high * n + i) * Step + low, i * n2 + high * Step + low);
          }
        }
      }
    };
    alignas(64) double t[parts + 3][n3];
    alignas(64) double sum[5][n3] = {};
    for (std::size_t c = 0; c < parts + 3; ++c) {
      const double* const from = c < parts ? s[c] : normal + (c - parts) * n3;
      each_node([&](std::size_t stored, std::size_t reordered) { t[c][reordered] = from[stored]; });
    }
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = i + 1; j < n; ++j) {
        const double ij = 2 * D<N>[i][j], ji = 2 * D<N>[j][i];
        pause();
#pragma omp simd
        for (std::size_t line = 0; line < n2; ++line) {
          const std::size_t x = i * n2 + line, y = j * n2 + line;
          const gas a{t[0][x], t[1][x], t[2][x], t[3][x], t[4][x], t[5][x], t[6][x], t[7][x]};
          const gas b{t[0][y], t[1][y], t[2][y], t[3][y], t[4][y], t[5][y], t[6][y], t[7][y]};
          const auto [f0, f1, f2, f3, f4] =
              ranocha<Form>(a, b, 0.5 * (t[parts][x] + t[parts][y]), 0.5 * (t[parts + 1][x] + t[parts + 1][y]),
                            0.5 * (t[parts + 2][x] + t[parts + 2][y]));
          sum[0][x] += ij * f0, sum[1][x] += ij * f1, sum[2][x] += ij * f2, sum[3][x] += ij * f3, sum[4][x] += ij * f4;
          sum[0][y] += ji * f0, sum[1][y] += ji * f1, sum[2][y] += ji * f2, sum[3][y] += ji * f3, sum[4][y] += ji * f4;
        }
      }
    }
    for (std::size_t c = 0; c < 5; ++c) {
      each_node([&](std::size_t stored, std::size_t reordered) {
        out[c * n3 + stored] = (Step == 1 ? 0 : out[c * n3 + stored]) + sum[c][reordered];
      });
    }
  };
  add_axis.template operator()<1>(m);
  add_axis.template operator()<n>(m + 3 * n3);
  add_axis.template operator()<n * n>(m + 6 * n3);
}

} // namespace plain
