#pragma once

// The functions at the nodes, which the library and its peers share.

#include <array>
#include <cstddef>

namespace bench {
namespace { // NOLINT: each compiler's build keeps its own copy

struct diffusion {
  template <class V>
  [[gnu::always_inline]] std::array<V, 3> operator()(const std::array<V, 3>& d, const std::array<V, 6>& g) const {
    return {g[0] * d[0] + g[1] * d[1] + g[2] * d[2], g[1] * d[0] + g[3] * d[1] + g[4] * d[2],
            g[2] * d[0] + g[4] * d[1] + g[5] * d[2]};
  }
};

/// The same with an element's six numbers, and the weight as the data.
struct affine_diffusion {
  std::array<double, 6> c;

  [[gnu::always_inline]] std::array<double, 3> operator()(const std::array<double, 3>& d,
                                                          const std::array<double, 1>& w) const {
    return diffusion{}(std::array{d[0] * w[0], d[1] * w[0], d[2] * w[0]}, c);
  }
};

/// Hooke's law. The data are dr_a/dx_d at 3 a + d, and then w J.
struct elasticity {
  template <class V>
  [[gnu::always_inline]] std::array<V, 9> operator()(const std::array<V, 9>& du, const std::array<V, 10>& g) const {
    constexpr double lambda = 1.5;
    constexpr double mu = 0.75;
    const auto slope = [&](std::size_t i, std::size_t d) __attribute__((always_inline)) {
      return du[3 * i] * g[d] + du[3 * i + 1] * g[3 + d] + du[3 * i + 2] * g[6 + d];
    };
    const V shear = mu * g[9];
    const V pressure = lambda * g[9] * (slope(0, 0) + slope(1, 1) + slope(2, 2));
    const V xx = 2 * shear * slope(0, 0) + pressure;
    const V yy = 2 * shear * slope(1, 1) + pressure;
    const V zz = 2 * shear * slope(2, 2) + pressure;
    const V xy = shear * (slope(0, 1) + slope(1, 0));
    const V xz = shear * (slope(0, 2) + slope(2, 0));
    const V yz = shear * (slope(1, 2) + slope(2, 1));
    const auto along = [&](std::size_t a, V x, V y, V z) __attribute__((always_inline)) {
      return x * g[3 * a] + y * g[3 * a + 1] + z * g[3 * a + 2];
    };
    return {along(0, xx, xy, xz), along(1, xx, xy, xz), along(2, xx, xy, xz),
            along(0, xy, yy, yz), along(1, xy, yy, yz), along(2, xy, yy, yz),
            along(0, xz, yz, zz), along(1, xz, yz, zz), along(2, xz, yz, zz)};
  }
};

struct scaling {
  template <class V>
  [[gnu::always_inline]] std::array<V, 1> operator()(const std::array<V, 1>& u, const std::array<V, 1>& d) const {
    return {u[0] * d[0]};
  }
};

} // namespace
} // namespace bench
