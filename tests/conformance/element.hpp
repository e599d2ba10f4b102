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

/// The most values that any kernel here reads or writes for one element, data aside.
inline constexpr std::size_t largest_element = 3 * lobatto::nodes_in<lobatto::gauss<n, real>, dim>;

/// How far apart neighbouring nodes along an axis are.
constexpr std::size_t stride(std::size_t axis) {
  return axis == 0 ? 1 : n * stride(axis - 1);
}

} // namespace conformance
