#pragma once

#include <lobatto/detail/platform/compiler.hpp>

namespace lobatto::inline LOBATTO_ISA::detail {

/// d_i u_i + l_i (r . u), for a pack of rows of diag(d) + l r^T. The kernels that call this differ only in how they
/// bring the values and the dot product into the lanes.
template <class Pack>
LOBATTO_INLINE Pack rank_one_row(const auto& d, Pack u, const auto& l, const auto& r_dot_u) {
  const Pack diagonal_part = u * d;
  return r_dot_u * l + diagonal_part;
}

} // namespace lobatto::inline LOBATTO_ISA::detail
