#pragma once

// The O(n) kernels on Width adjacent elements, left in storage order. Each pack is read and written whole, against
// coefficients that repeat with period n. Only the dot products and the scales move between lanes.

#include <lobatto/detail/kernel/diagonal_plus_rank_one.hpp>
#include <lobatto/detail/simd/transposition.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A table's entries repeated, in the `Size` packs that `Width` elements fill.
template <class Table, std::size_t Width, std::size_t Size>
inline constexpr pack_table<decltype(+Table::values.at[0]), Width, Size> periodic{
    [](std::size_t k, std::size_t lane) { return Table::values.at[(k * Width + lane) % Size]; }};

/// Gives each position from `Start` on the lane of the element it belongs to.
template <std::size_t Size, std::size_t Start>
struct spread {
  static constexpr std::size_t source(std::size_t lane) { return (Start + lane) / Size; }
};

/// Writes the pack that starts at position `Start` of a block of elements of `Size` values.
template <std::size_t Size, std::size_t Start, bool Add, class V, class T, class Factor>
LOBATTO_INLINE void write_in_storage_order(T* out, V values, Factor factor) {
  if constexpr (std::is_same_v<Factor, V>) {
    factor = shuffle<spread<Size, Start>>(factor, factor);
  }
  write_result(out + Start, values, adding_if<Add>(factor));
}

/// The sum of the lanes of `partial(e)` in lane e, for `Count` elements from `First` on. Each round adds neighbouring
/// runs of two packs, so all `Width` sums take Width - 1 additions.
template <class T, std::size_t Width, std::size_t First, std::size_t Count, class Partial>
LOBATTO_INLINE pack<T, Width> sum_lanes(const Partial& partial) {
  if constexpr (Count == 1) {
    return partial(First);
  } else {
    constexpr std::size_t block = Count <= block_lanes<T, Width> ? block_lanes<T, Width> : Width;
    constexpr std::size_t run = Count <= block_lanes<T, Width> ? 1 : block_lanes<T, Width>;
    const auto a = sum_lanes<T, Width, First, Count / 2>(partial);
    const auto b = sum_lanes<T, Width, First + Count / 2, Count / 2>(partial);
    return shuffle<unzip<Width, block, run, 0, 0>>(a, b) + shuffle<unzip<Width, block, run, 1, 1>>(a, b);
  }
}

/// r . u of each of `Width` adjacent elements, in its lane.
template <class Op, std::size_t Width, class T>
LOBATTO_INLINE pack<T, Width> dots_in_lanes(const T* in) {
  constexpr std::size_t n = Op::cols;
  if constexpr (n < Width) {
    return Op::dot_right(elements_to_lanes<T, Width>(read_run<pack<T, Width>, n>(in)));
  } else {
    return sum_lanes<T, Width, 0, Width>(
        [&](std::size_t e) LOBATTO_INLINE_LAMBDA { return partial_dot<typename Op::vectors, Width>(in + e * n); });
  }
}

/// A diagonal or diagonal-plus-rank-one operator on `Width` adjacent elements, in the two stages of a pipeline.
template <class Op, class T, std::size_t Width>
struct storage_order_block {
  using V = pack<T, Width>;
  using vectors = typename Op::vectors;
  static constexpr std::size_t n = Op::rows;
  /// The coefficients repeat after this many packs.
  static constexpr std::size_t period = n / (n % Width == 0 ? Width : n & (0 - n));
  static constexpr bool is_pipelined = true;

  static LOBATTO_INLINE V start([[maybe_unused]] const T* in) {
    if constexpr (is_rank_one<Op>) {
      return dots_in_lanes<Op, Width>(in);
    } else {
      return V{};
    }
  }

  template <class Scale>
  static LOBATTO_INLINE void finish(const Op& /*op*/, [[maybe_unused]] V along, const T* in, T* out, Scale scale) {
    const auto scales = scale_in_lanes<V>(scale);
    unroll<n>([&](auto k) LOBATTO_INLINE_LAMBDA {
      constexpr std::size_t first = decltype(k)::value * Width;
      const V u = detail::load<V>(in + first);
      const V d = periodic<diagonal_table<vectors>, Width, n>[k % period];
      if constexpr (is_rank_one<Op>) {
        const V l = periodic<left_table<vectors>, Width, n>[k % period];
        const V result = detail::rank_one_row(d, u, l, shuffle<spread<n, first>>(along, along));
        write_in_storage_order<n, first, adds<Scale>>(out, result, scales);
      } else {
        write_in_storage_order<n, first, adds<Scale>>(out, u * d, scales);
      }
    });
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
