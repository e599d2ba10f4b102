#pragma once

// Elements of two or four values, several to a pack. The dense product out_i = sum_k A(i, i xor k) u_(i xor k) needs
// n - 1 shuffles for each pack and no transposition; at this size it beats the rank-one form too.

#include <lobatto/sweep/storage_order.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::kernel {

template <std::size_t Mask>
struct exchange {
  static constexpr std::size_t source(std::size_t lane) { return lane ^ Mask; }
};

template <class Formula, std::size_t Mask>
struct exchanged_diagonal {
  static constexpr auto values = generate<typename Formula::value_type, Formula::rows>(
      [](std::size_t i) { return evaluated<Formula>::rounded[i][i ^ Mask]; });
};

template <class Op, std::size_t Width>
concept HasShortElements = Op::rows == Op::cols && (Op::rows == 2 || Op::rows == 4) && Op::rows <= Width &&
                           !is_diagonal<Op> && requires { typename Op::formula; };

template <class Op, class T, std::size_t Width>
struct short_element_block {
  using V = pack<T, Width>;
  static constexpr std::size_t n = Op::rows;
  static constexpr bool is_pipelined = false;

  template <std::size_t Mask>
  static LOBATTO_INLINE V coefficients() {
    return periodic<T, Width, exchanged_diagonal<typename Op::formula, Mask>, n, 0>();
  }

  static LOBATTO_INLINE sequence<V, n> start(const T* in) { return read_run<V, n>(in); }

  template <class Scale>
  static LOBATTO_INLINE void finish(const Op& /*op*/, const sequence<V, n>& packs, const T* /*in*/, T* out,
                                    Scale scale) {
    const auto scales = scale_in_lanes<V>(scale);
    unroll<n>([&](auto k) LOBATTO_INLINE_LAMBDA {
      const V u = packs.at[k];
      V result = shuffle<exchange<1>>(u, u) * coefficients<1>() + u * coefficients<0>();
      if constexpr (n == 4) {
        const V swapped = shuffle<exchange<2>>(u, u);
        result = shuffle<exchange<1>>(swapped, swapped) * coefficients<3>() + (swapped * coefficients<2>() + result);
      }
      write_next(out + k * Width, times_spread<n, decltype(k)::value * Width>(result, scales));
    });
  }
};

} // namespace lobatto::inline LOBATTO_ISA::kernel
