#pragma once

// Plain loops over dense matrices: the truth that the kernels are held against. They share only the matrices' entries
// with the library, and those are tested against an oracle elsewhere.

#include "element.hpp"

namespace conformance::plain {

struct matrix {
  const real* entries; ///< by rows
  std::size_t rows;
  std::size_t cols;
  bool is_transposed = false;

  [[nodiscard]] constexpr real at(std::size_t i, std::size_t j) const {
    return entries[is_transposed ? j * rows + i : i * cols + j];
  }
  [[nodiscard]] constexpr matrix transposed() const { return {entries, cols, rows, !is_transposed}; }
};

template <class Op>
inline constexpr auto entries_of = [] {
  const auto rows = Op{}.matrix();
  std::array<real, Op::rows * Op::cols> entries{};
  for (std::size_t k = 0; k < entries.size(); ++k) {
    entries[k] = rows[k / Op::cols][k % Op::cols];
  }
  return entries;
}();

template <class Op>
constexpr matrix matrix_of(const Op& /*op*/) {
  return {entries_of<Op>.data(), Op::rows, Op::cols};
}

using field = std::array<real, largest_element / 3>;

/// out += A in along one axis of `size` values, on which neighbours are `step` apart.
[[gnu::noinline]] inline void add_along(const matrix& a, std::size_t step, std::size_t size, const real* in,
                                        real* out) {
  for (std::size_t k = 0; k < size / a.cols * a.rows; ++k) {
    const real* const line = in + k / step / a.rows * a.cols * step + k % step;
    volatile real sum = out[k]; // so that the compiler makes no packs of it
    for (std::size_t j = 0; j < a.cols; ++j) {
      sum = sum + a.at(k / step % a.rows, j) * line[j * step];
    }
    out[k] = sum;
  }
}

/// out += A in, with A in every direction.
[[gnu::noinline]] inline void add_power(const matrix& a, const real* in, real* out) {
  std::array<field, 2> between{};
  std::size_t size = nodes;
  std::size_t step = 1;
  for (std::size_t axis = 0; axis < dim; ++axis) {
    real* const to = axis + 1 == dim ? out : between[axis % 2].data();
    add_along(a, step, size, in, to);
    in = to;
    size = size / a.cols * a.rows;
    step *= a.rows;
  }
}

inline constexpr matrix derivative = matrix_of(lobatto::derivative<B>);

[[gnu::noinline]] inline std::array<field, dim> gradient(const real* u) {
  std::array<field, dim> slopes{};
  for (std::size_t axis = 0; axis < dim; ++axis) {
    add_along(derivative, stride(axis), nodes, u, slopes[axis].data());
  }
  return slopes;
}

/// The sum over a and b of D_a^T mass factor_ab D_b. factor(k, q) is that of the pair k of axes, a <= b by rows.
inline void add_laplacian(const real* u, const matrix& mass, auto factor, real* out) {
  const std::array<field, dim> slopes = gradient(u);
  std::array<field, dim> flux{};
  for (std::size_t a = 0, k = 0; a < dim; ++a) {
    for (std::size_t b = a; b < dim; ++b, ++k) {
      for (std::size_t q = 0; q < nodes; ++q) {
        flux[a][q] += factor(k, q) * slopes[b][q];
        flux[b][q] += a == b ? 0 : factor(k, q) * slopes[a][q];
      }
    }
    field weighted{};
    add_power(mass, flux[a].data(), weighted.data());
    add_along(derivative.transposed(), stride(a), nodes, weighted.data(), out);
  }
}

/// The values of `Count` fields at node q.
template <std::size_t Count>
std::array<real, Count> at_node(const real* fields, std::size_t q) {
  std::array<real, Count> values{};
  for (std::size_t c = 0; c < Count; ++c) {
    values[c] = fields[c * nodes + q];
  }
  return values;
}

template <std::size_t Count>
void add_at_node(real* fields, std::size_t q, real factor, const std::array<real, Count>& values) {
  for (std::size_t c = 0; c < Count; ++c) {
    fields[c * nodes + q] += factor * values[c];
  }
}

} // namespace conformance::plain
