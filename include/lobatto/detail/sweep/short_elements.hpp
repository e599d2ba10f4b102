#pragma once

// Lines of two or four values, several to a pack. The dense product out_i = sum_k A(i, i xor k) u_(i xor k) needs at
// most n - 1 shuffles for each pack and no transposition; at this size it beats the rank-one form too.

#include <lobatto/detail/sweep/storage_order.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Whether the lines of Op, with their values `Layer` apart, mix inside packs in that way.
template <class Op, std::size_t Width, std::size_t Layer = 1>
concept HasShortLines =
    Op::rows == Op::cols && (Op::rows == 2 || Op::rows == 4) && Layer < Width && Width % Layer == 0 &&
    Op::rows <= Width && Op::is_inlined && !is_diagonal<Op> && StaticOperator<Op> && !gathers_for_shuffles;

/// How many packs hold whole lines.
template <class Op, std::size_t Width, std::size_t Layer>
inline constexpr std::size_t short_line_packs = (Op::rows * Layer + Width - 1) / Width;

/// Entry n p + k is A(i, i xor k) for the lanes of pack p.
template <class Op, std::size_t Width, std::size_t Layer>
inline constexpr pack_table<typename Op::value_type, Width, Op::rows * short_line_packs<Op, Width, Layer>>
    exchanged_entries{[](std::size_t entry, std::size_t lane) {
      const std::size_t i = (entry / Op::rows * Width + lane) / Layer % Op::rows;
      return evaluated<typename Op::formula>::rounded[i][i ^ entry % Op::rows];
    }};

/// Pack `Index` of the result, from the packs u of whole lines.
template <class Op, std::size_t Width, std::size_t Layer, std::size_t Index, class V>
LOBATTO_INLINE V short_line_product(const V* u) {
  constexpr const auto& entries = exchanged_entries<Op, Width, Layer>;
  V sum = u[Index] * entries[Index * Op::rows];
  unroll<Op::rows - 1>([&](auto previous) LOBATTO_INLINE_LAMBDA {
    constexpr std::size_t k = decltype(previous)::value + 1;
    const V other = u[Index ^ k * Layer / Width];
    sum = shuffle<exchange<k * Layer % Width>>(other, other) * entries[Index * Op::rows + k] + sum;
  });
  return sum;
}

/// Such an operator on `Width` adjacent elements.
template <class Op, class T, std::size_t Width>
struct short_element_block {
  using V = pack<T, Width>;
  static constexpr std::size_t n = Op::rows;
  static constexpr bool is_pipelined = false;

  static LOBATTO_INLINE sequence<V, n> start(const T* in) { return read_run<V, n>(in); }

  template <class Scale>
  static LOBATTO_INLINE void finish(const Op& /*op*/, const sequence<V, n>& packs, const T* /*in*/, T* out,
                                    Scale scale) {
    const auto scales = scale_in_lanes<V>(scale);
    unroll<n>([&](auto k) LOBATTO_INLINE_LAMBDA {
      write_in_storage_order<n, decltype(k)::value * Width, adds<Scale>>(
          out, short_line_product<Op, Width, 1, 0>(packs.at + k), scales);
    });
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
