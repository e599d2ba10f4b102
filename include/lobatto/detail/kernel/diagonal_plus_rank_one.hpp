#pragma once

#include <lobatto/detail/kernel/lone_line.hpp>
#include <lobatto/detail/kernel/mirrored.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Vectors>
struct rank_one_formula;

/// The symmetric matrix diag(d) + l r^T, applied in O(n).
/// `Vectors` gives `value_type`, `size`, and `diagonal(i)`, `left(i)`, `right(i)` in extended precision.
template <class Vectors>
struct diagonal_plus_rank_one : formula_operator<diagonal_plus_rank_one<Vectors>, rank_one_formula<Vectors>> {
  using vectors = Vectors;

  static constexpr bool is_symmetric = true;
  static constexpr std::size_t n = Vectors::size;

  /// out_i = d_i u_i + l_i (r . u), on values of any type. Mirrored rows share their product with l. A long line and a
  /// long batch fill packs in other ways, and take `rank_one_row`: see lone_line.hpp and sweep/storage_order.hpp.
  template <class In, class Out>
  static LOBATTO_INLINE void on_line(const In& in, const Out& out) {
    using V = typename In::data;
    const auto u = detail::gather<n>(in);
    const V r_dot_u = dot_right(u);
    const typename mirrored<Vectors, V>::times_left l_times_r_dot_u(r_dot_u);
    unroll<n>([&]<std::size_t I>(index_constant<I> i) LOBATTO_INLINE_LAMBDA {
      constexpr auto d = constant<diagonal_table<Vectors>, I>;
      out.set(I, detail::multiply_add(u.at[I], +d, l_times_r_dot_u[i]));
    });
  }

  template <class V>
  static LOBATTO_INLINE V dot_right(const sequence<V, n>& u) {
    return mirrored<Vectors, V>::dot_right(u);
  }

  /// A line on its own, which may fill packs by itself.
  template <class V, class Factor>
  static LOBATTO_INLINE void run(const V* in, V* out, const Factor& factor) {
    // Summing across the lanes costs more than it saves on a shorter line, or in narrower packs.
    constexpr std::size_t least_in_packs = 8;
    constexpr std::size_t width = widest_within(n, width_for<V, typename Vectors::value_type>);
    if constexpr (n >= least_in_packs && 2 * width >= least_in_packs) {
      if (!std::is_constant_evaluated()) {
        return detail::diagonal_in_packs<diagonal_plus_rank_one, true, width>(in, out, factor);
      }
    }
    // Four columns of four floats are four multiply-adds, which NEON takes straight from the lanes.
    if constexpr (n == 4 && width == 4 && has_structure_moves) {
      if (!std::is_constant_evaluated()) {
        return detail::columns_in_packs<width, 0, diagonal_plus_rank_one>(out, factor, in);
      }
    }
    on_line(detail::adjacent(in), detail::adjacent(out, factor));
  }
};

/// Its entries, for `matrix()` and for products with other matrices.
template <class Vectors>
struct rank_one_formula : formula_shape<typename Vectors::value_type, Vectors::size, Vectors::size> {
  using rank_one_vectors = Vectors;

  template <class Wide>
  static LOBATTO_CONSTEVAL void fill_row(std::size_t i, Wide* row) {
    const Wide left = Vectors::left(i);
    for (std::size_t j = 0; j < Vectors::size; ++j) {
      row[j] = left * Vectors::right(j);
    }
    row[i] = detail::sum_or_zero(row[i], Vectors::diagonal(i));
  }
};

template <class Op>
inline constexpr bool is_rank_one = false;

template <class Vectors>
inline constexpr bool is_rank_one<diagonal_plus_rank_one<Vectors>> = true;

} // namespace lobatto::inline LOBATTO_ISA::detail
