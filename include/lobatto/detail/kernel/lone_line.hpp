#pragma once

// One line of adjacent scalars with its *own* values in the lanes: for a lone element, which has too few lines to give
// each a lane.

#include <lobatto/detail/formula/formula.hpp>
#include <lobatto/detail/formula/vector_tables.hpp>
#include <lobatto/detail/kernel/dot.hpp>
#include <lobatto/detail/kernel/line.hpp>
#include <lobatto/detail/kernel/rank_one_row.hpp>
#include <lobatto/detail/simd/instructions.hpp>
#include <lobatto/detail/simd/shuffle.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Entries `First` on of a table, in the lanes of a segment.
template <class Table, class Segment, std::size_t First>
inline constexpr pack_table<decltype(+Table::values.at[0]), Segment::lanes, 1> table_segment{
    [](std::size_t /*k*/, std::size_t lane) { return Table::values.at[First + Segment::position(lane)]; }};

/// The same for every column of a matrix.
template <class Formula, class Segment, std::size_t First>
inline constexpr pack_table<typename Formula::value_type, Segment::lanes, Formula::cols> column_segments{
    [](std::size_t j, std::size_t lane) { return evaluated<Formula>::rounded[First + Segment::position(lane)][j]; }};

/// Where pack k of n values starts. The last overlaps the one before to stay inside them, so no neighbour's NaN can
/// enter.
constexpr std::size_t start_of_pack(std::size_t k, std::size_t width, std::size_t n) {
  return (k + 1) * width <= n ? k * width : n - width;
}

/// r in those packs, with zeros where the last repeats a value.
template <class Vectors, std::size_t Width, std::size_t Size = Vectors::size>
inline constexpr pack_table<typename Vectors::value_type, Width, (Size + Width - 1) / Width> right_packs{
    [](std::size_t k, std::size_t lane) {
      const std::size_t i = start_of_pack(k, Width, Size) + lane;
      return i < k * Width ? 0 : right_table<Vectors>::values.at[i];
    }};

/// A pack whose lanes add up to r . u, for a line at least one pack long.
template <class Vectors, std::size_t Width, std::size_t First = 0,
          std::size_t Count = (Vectors::size + Width - 1) / Width, class T>
LOBATTO_INLINE pack<T, Width> partial_dot(const T* u) {
  if constexpr (Count > lone_chain_length) {
    const auto lower = partial_dot<Vectors, Width, First, Count / 2>(u);
    return lower + partial_dot<Vectors, Width, First + Count / 2, Count - Count / 2>(u);
  } else {
    const auto values = [&](std::size_t k) LOBATTO_INLINE_LAMBDA {
      return load_in_order<pack<T, Width>>(u + start_of_pack(k, Width, Vectors::size));
    };
    auto sum = values(First) * right_packs<Vectors, Width>[First];
    unroll<Count - 1>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
      sum = values(First + k + 1) * right_packs<Vectors, Width>[First + k + 1] + sum;
    });
    return sum;
  }
}

/// The sum of all lanes, in every lane.
template <std::size_t Width, class Pack>
LOBATTO_INLINE Pack sum_in_every_lane(Pack values) {
  if constexpr (Width == 1) {
    return values;
  } else {
    return sum_in_every_lane<Width / 2>(values + shuffle<exchange<Width / 2>>(values, values));
  }
}

/// A diagonal or a rank-one operator in O(n / Width) instructions.
template <class Op, bool RankOne, std::size_t Width, class T, class Factor>
LOBATTO_INLINE void diagonal_in_packs(const T* in, T* out, Factor factor) {
  using vectors = typename Op::vectors;
  [[maybe_unused]] pack<T, Width> along{};
  if constexpr (RankOne) {
    along = sum_in_every_lane<Width>(partial_dot<vectors, Width>(in));
  }
  each_segment<T, Width, Op::rows, true>(
      [&]<class Segment, std::size_t First>(Segment, index_constant<First>) LOBATTO_INLINE_LAMBDA {
        const auto u = Segment::load(in + First);
        const auto d = table_segment<diagonal_table<vectors>, Segment, First>[0];
        const auto results = detail::strided<1, Segment::count>(out + First, factor);
        if constexpr (!RankOne) {
          results.set(0, u * d);
        } else if constexpr (Segment::lanes == Width) {
          results.set(0, detail::rank_one_row(d, u, table_segment<left_table<vectors>, Segment, First>[0], along));
        } else {
          results.set(0, detail::rank_one_row(d, u, table_segment<left_table<vectors>, Segment, First>[0], +along[0]));
        }
      });
}

/// Any matrix as a sum of its columns. Each value of u is broadcast straight from memory, so nothing is shuffled.
template <class Op, class Segment, std::size_t First, class T, class... Start>
LOBATTO_INLINE typename Segment::data sum_of_columns(const T* in, Start... start) {
  const auto u = [&]() LOBATTO_INLINE_LAMBDA {
    // One load is enough, where a product takes any lane.
    if constexpr (loads_coefficients && Op::cols == Segment::lanes && Op::cols > 1) {
      const auto whole = detail::load<typename Segment::data>(in);
      return splits_loaded_packs ? detail::arithmetic_fence(whole) : whole; // Clang unrolls no loop around a fence
    } else {
      return in;
    }
  }();
  constexpr const auto& columns = column_segments<typename Op::formula, Segment, First>;
  auto sum = (detail::times(columns[0], u[0]), ..., detail::multiply_add(columns[0], u[0], start));
  unroll<Op::cols - 1>([&](std::size_t j)
                           LOBATTO_INLINE_LAMBDA { sum = detail::multiply_add(columns[j + 1], u[j + 1], sum); });
  return sum;
}

/// Rows `First` and on of the sum of the operators, each on its own input.
template <std::size_t Width, std::size_t First, class Op, class... Rest, class T, class Factor>
LOBATTO_INLINE void columns_in_packs(T* out, Factor factor, const T* in, const auto*... others) {
  // A small core stores single lanes slowly, so its last pack overlaps the one before. Writing twice does no harm.
  constexpr std::size_t least_rest = multiplies_in_assembly<pack<T, Width>> ? 2 : 1;
  constexpr bool may_overlap = !is_large_core && !adds<Factor> && First != 0 && Op::rows - First >= least_rest;
  constexpr std::size_t start = may_overlap ? start_of_pack(First / Width, Width, Op::rows) : First;
  using piece = segment<T, (Op::rows - start < Width ? Op::rows - start : Width)>;
  auto sum = sum_of_columns<Op, piece, start>(in);
  ((sum = sum_of_columns<Rest, piece, start>(others, sum)), ...);
  // All is read before anything is written.
  if constexpr (First + Width < Op::rows) {
    detail::columns_in_packs<Width, First + Width, Op, Rest...>(out, factor, in, others...);
  }
  detail::strided<1, piece::count>(out + start, factor).set(0, sum);
}

} // namespace lobatto::inline LOBATTO_ISA::detail
