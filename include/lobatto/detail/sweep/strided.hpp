#pragma once

// A 1-D operator along an index that is not the fastest, for many elements.

#include <lobatto/detail/simd/prefetch.hpp>
#include <lobatto/detail/sweep/lines.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Each of `count` elements is `Op::cols` layers of `Layer` values; `scale[e]` multiplies element e.
template <std::size_t Width, std::size_t Layer, class Op, class V, class Scale>
LOBATTO_OUT_OF_LINE void sweep_strided(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  LOBATTO_KEEP_LOOP
  for (std::size_t e = 0; e < count; ++e, in += Layer * Op::cols, out += Layer * Op::rows) {
    if (Layer % Width != 0 && Layer * longer_side<Op> * sizeof(V) <= prefetch_distance && in != out) {
      detail::prefetch_ahead<Layer * Op::cols>(in);
      detail::prefetch_ahead<Layer * Op::rows>(out);
    }
    detail::sweep_lines<Width, Layer, 1>(op, in, out, scale[e]);
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
