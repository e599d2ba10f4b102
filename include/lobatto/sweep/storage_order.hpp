#pragma once

// The O(n) kernels on Width adjacent elements, left in storage order. Each pack is read and written whole, against
// coefficients that repeat with period n. Only the dot products and the scales move between lanes.

#include <lobatto/kernel/diagonal_plus_rank_one.hpp>
#include <lobatto/simd/transposition.hpp>

#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::kernel {

template <class V, class Table, std::size_t Period, std::size_t Start, std::size_t Skipped, std::size_t... Lane>
LOBATTO_INLINE V periodic(std::index_sequence<Lane...> /*unused*/) {
  return V{(Lane < Skipped ? 0 : constant<Table, (Start + Lane) % Period>)...};
}

/// The pack of a table's entries from `Start` on, wrapping round, with zeros in the first `Skipped` lanes.
template <class T, std::size_t Width, class Table, std::size_t Period, std::size_t Start, std::size_t Skipped = 0>
LOBATTO_INLINE pack<T, Width> periodic() {
  return periodic<pack<T, Width>, Table, Period, Start, Skipped>(std::make_index_sequence<Width>{});
}

/// Gives each position from `Start` on the lane of the element it belongs to.
template <std::size_t Size, std::size_t Start>
struct spread {
  static constexpr std::size_t source(std::size_t lane) { return (Start + lane) / Size; }
};

/// The pack that starts at position `Start`, with each value multiplied by its element's lane of `scales`.
template <std::size_t Size, std::size_t Start, class V, class Scales>
LOBATTO_INLINE V times_spread(V values, [[maybe_unused]] Scales scales) {
  if constexpr (is_scaled<Scales>) {
    return values * shuffle<spread<Size, Start>>(scales, scales);
  } else {
    return values;
  }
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

/// A pack whose lanes add up to r . u, for an element at least one pack long. The last load steps back to stay
/// inside the element, so no neighbour's NaN can enter.
template <class Factors, std::size_t Width, class T>
LOBATTO_INLINE pack<T, Width> partial_dot(const T* u) {
  using V = pack<T, Width>;
  constexpr std::size_t n = Factors::size;
  V sum = load_in_order<V>(u) * periodic<T, Width, right_table<Factors>, n, 0>();
  unroll<(n - 1) / Width>([&](auto k) LOBATTO_INLINE_LAMBDA {
    constexpr std::size_t wanted = (decltype(k)::value + 1) * Width;
    constexpr std::size_t start = wanted + Width <= n ? wanted : n - Width;
    sum = load_in_order<V>(u + start) * periodic<T, Width, right_table<Factors>, n, start, wanted - start>() + sum;
  });
  return sum;
}

/// r . u of each of `Width` adjacent elements, in its lane.
template <class Op, std::size_t Width, class T>
LOBATTO_INLINE pack<T, Width> dots_in_lanes(const T* in) {
  constexpr std::size_t n = Op::cols;
  if constexpr (n < Width) {
    return Op::dot_right(elements_to_lanes<T, Width>(read_run<pack<T, Width>, n>(in)));
  } else {
    return sum_lanes<T, Width, 0, Width>(
        [&](std::size_t e) LOBATTO_INLINE_LAMBDA { return partial_dot<typename Op::factors, Width>(in + e * n); });
  }
}

/// A diagonal or diagonal-plus-rank-one operator on `Width` adjacent elements, in the two stages of a pipeline.
template <class Op, class T, std::size_t Width>
struct storage_order_block {
  using V = pack<T, Width>;
  using factors = typename Op::factors;
  static constexpr std::size_t n = Op::rows;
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
      V result = load<V>(in + first) * periodic<T, Width, diagonal_table<factors>, n, first % n>();
      if constexpr (is_rank_one<Op>) {
        result =
            shuffle<spread<n, first>>(along, along) * periodic<T, Width, left_table<factors>, n, first % n>() + result;
      }
      write_next(out + first, times_spread<n, first>(result, scales));
    });
  }
};

} // namespace lobatto::inline LOBATTO_ISA::kernel
