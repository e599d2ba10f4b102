#pragma once

// The element that a program of the suite is built for.

#include "report.hpp"

#if !defined(CONFORMANCE_DEGREE) || !defined(CONFORMANCE_DIM)
#error "Name the element, as in -DCONFORMANCE_DEGREE=4 -DCONFORMANCE_DIM=2."
#endif

namespace conformance {

inline constexpr std::size_t degree = CONFORMANCE_DEGREE;
inline constexpr std::size_t dim = CONFORMANCE_DIM;

using B = lobatto::gll<degree, real>;

inline constexpr std::size_t n = B::size;
inline constexpr std::size_t nodes = lobatto::nodes_in<B, dim>;

/// Room for two packs of the largest element and one more, or for a long batch of lines.
inline constexpr std::size_t array_bytes =
    ((3 * width + 4) * 3 * nodes + (32 * width + 3) * (n + 1) * (dim == 1 ? 2 : 0)) * sizeof(real);
inline constexpr std::size_t model_bytes = (48UL << 10U) + 48 * nodes * sizeof(number);

template <class Op>
auto power(const Op& op) {
  return twin{lobatto::tensor_power<dim>(op), power_model(dim, leaf(op).plain)};
}

template <std::size_t Axis, class Op>
auto along(const Op& op) {
  return twin{lobatto::along<B, dim, Axis>(op), along_model(n, dim, Axis, leaf(op).plain)};
}

} // namespace conformance
