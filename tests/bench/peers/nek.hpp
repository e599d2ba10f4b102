#pragma once

// Whole kernels from LIBXSMM's products, as Nek5000 makes them: one call along x, one for each plane along y, one along
// z, and a vectorised loop over the nodes. Sums accumulate inside the products.

#include "libxsmm.hpp"

#include <utility>

namespace bench {
namespace { // NOLINT: each compiler's build keeps its own copy

/// A matrix along each axis of an element that has `Rows` values along the axes below it, and `Cols` along the others.
template <std::size_t Rows, std::size_t Cols>
class xsmm_axes {
  alignas(64) std::array<real, Rows * Cols> by_columns_;
  alignas(64) std::array<real, Rows * Cols> by_rows_;
  libxsmm_mmfunction<real> x_;
  libxsmm_mmfunction<real> y_;
  libxsmm_mmfunction<real> z_;

public:
  /// If it `adds`, y and z do.
  explicit xsmm_axes(const std::array<std::array<real, Cols>, Rows>& matrix, bool adds = false)
      : x_(xsmm_product(Rows, Cols * Cols, Cols)), y_(xsmm_product(Rows, Rows, Cols, adds)),
        z_(xsmm_product(Rows * Rows, Rows, Cols, adds)) {
    for (std::size_t k = 0; k < Rows * Cols; ++k) {
      by_columns_[k / Cols + Rows * (k % Cols)] = by_rows_[k] = matrix[k / Cols][k % Cols];
    }
  }

  void x(const real* in, real* out) const { x_(by_columns_.data(), in, out); }
  void y(const real* in, real* out) const {
    for (std::size_t plane = 0; plane < Cols; ++plane) {
      y_(in + plane * Rows * Cols, by_rows_.data(), out + plane * Rows * Rows);
    }
  }
  void z(const real* in, real* out) const { z_(in, by_rows_.data(), out); }

  void along(std::size_t axis, const real* in, real* out) const {
    axis == 0 ? x(in, out) : (axis == 1 ? y(in, out) : z(in, out));
  }

  void all(const real* in, real* out) const {
    alignas(64) std::array<real, Rows * Cols * Cols> first;
    alignas(64) std::array<real, Rows * Rows * Cols> second;
    x(in, first.data());
    y(first.data(), second.data());
    z(second.data(), out);
  }
};

/// Each component starts on a cache line.
template <std::size_t Nodes, std::size_t Components>
struct nodal_values {
  alignas(64) real at[Components][(Nodes + 7) / 8 * 8];

  template <class F, std::size_t... C, std::size_t... D>
  void transform(const real* __restrict data, F f, std::index_sequence<C...> /*unused*/,
                 std::index_sequence<D...> /*unused*/) {
#ifdef __clang__
#pragma clang loop vectorize(assume_safety)
#else
#pragma GCC ivdep
#endif
    for (std::size_t q = 0; q < Nodes; ++q) {
      const auto result = f(std::array{at[C][q]...}, std::array{data[D * Nodes + q]...});
      ((at[C][q] = result[C]), ...);
    }
  }

  template <class F, std::size_t Data>
  void transform(const real* data, F f = {}) {
    transform(data, f, std::make_index_sequence<Components>{}, std::make_index_sequence<Data>{});
  }
};

/// G^T f(G u) on `Fields` fields of one element.
template <class B, std::size_t Fields, class F, std::size_t Data>
struct xsmm_stiffness {
  static constexpr std::size_t nodes = power(B::size, 3);

  xsmm_axes<B::size, B::size> forth{lobatto::derivative<B>.matrix()};
  xsmm_axes<B::size, B::size> back{lobatto::transpose(lobatto::derivative<B>).matrix(), true};

  void operator()(const real* u, const real* data, real* v) const {
    with_pauses(u, data, v, F{}, [](std::size_t /*product*/) {});
  }

  /// It calls pause(k) before product k of its 6 Fields.
  void with_pauses(const real* u, const real* data, real* v, F f, auto pause) const {
    nodal_values<nodes, 3 * Fields> slopes;
    for (std::size_t k = 0; k < 3 * Fields; ++k) {
      pause(k);
      forth.along(k % 3, u + k / 3 * nodes, slopes.at[k]);
    }
    slopes.template transform<F, Data>(data, f);
    for (std::size_t k = 0; k < 3 * Fields; ++k) {
      pause(3 * Fields + k);
      back.along(k % 3, slopes.at[k], v + k / 3 * nodes);
    }
  }
};

/// A^T middle(A u), with A in each direction. `middle(values, data)` works in place.
template <class A, class Middle>
auto xsmm_between(const A& a, Middle middle) {
  return [forth = xsmm_axes<A::rows, A::cols>(a.matrix()), back = xsmm_axes<A::cols, A::rows>(transpose(a).matrix()),
          middle](const real* u, const real* data, real* v) {
    nodal_values<power(A::rows, 3), 1> values;
    forth.all(u, values.at[0]);
    middle(values, data);
    back.all(values.at[0], v);
  };
}

} // namespace
} // namespace bench
