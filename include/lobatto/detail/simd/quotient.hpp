#pragma once

#include <lobatto/detail/platform/pack.hpp>

#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// a / b for a normal b, to within two roundings.
template <class V>
LOBATTO_INLINE V quotient(const V& a, const V& b) {
#if LOBATTO_REGISTER_BYTES == 64
  // Dividing eight doubles can take 16 cycles. With a 14-bit r and e = 1 - b r, r (1 + e)(1 + e^2) takes four.
  if constexpr (std::is_same_v<V, pack<double, 8>>) {
    if (!std::is_constant_evaluated()) {
      const V rough = __builtin_ia32_rcp14pd512_mask(b, b, 0xFF);
      const V error = 1 - b * rough;
      const V better = rough * error + rough;
      return a * (better * (error * error) + better);
    }
  }
#endif
  return a / b;
}

} // namespace lobatto::inline LOBATTO_ISA::detail
