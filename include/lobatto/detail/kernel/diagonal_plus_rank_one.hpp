#pragma once

#include <lobatto/detail/kernel/diagonal.hpp>
#include <lobatto/detail/kernel/dot.hpp>
#include <lobatto/detail/kernel/lone_line.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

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

/// +1 if reversing a table leaves it as it is, -1 if that negates it, 0 otherwise.
template <class T, std::size_t Size>
constexpr int mirror_parity(const sequence<T, Size>& values) {
  bool even = true;
  bool odd = true;
  for (std::size_t i = 0; i < Size; ++i) {
    even = even && values.at[i] == values.at[Size - 1 - i];
    odd = odd && values.at[i] == -values.at[Size - 1 - i];
  }
  return even ? 1 : -static_cast<int>(odd);
}

/// The first `Count` entries of a table, as a row for `dot`.
template <class Table, std::size_t Count>
struct leading_row {
  static constexpr auto make_terms() {
    sparse_row<decltype(+Table::values.at[0]), Count> row;
    for (std::size_t j = 0; j < Count; ++j) {
      row.append(j, Table::values.at[j]);
    }
    return row;
  }

  static constexpr auto terms = make_terms();
};

/// The symmetric matrix diag(d) + l r^T, applied as d_i u_i + l_i (r . u) in O(n).
/// `Vectors` gives `value_type`, `size`, and `diagonal(i)`, `left(i)`, `right(i)` in extended precision.
template <class Vectors>
struct diagonal_plus_rank_one : formula_operator<diagonal_plus_rank_one<Vectors>, rank_one_formula<Vectors>> {
  using vectors = Vectors;

  static constexpr bool is_symmetric = true;
  static constexpr std::size_t n = Vectors::size;
  /// With mirror symmetry, nodes i and n - 1 - i share one multiplication on the way in and one on the way out.
  static constexpr int parity = mirror_parity(right_table<Vectors>::values);
  static constexpr std::size_t pairs = parity == 0 ? 0 : n / 2;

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

  /// r . u
  template <class V>
  static LOBATTO_INLINE V dot_right(const sequence<V, n>& u) {
    const auto folded = generate<V, n - pairs>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
      if (i >= pairs) {
        return u.at[i];
      }
      return parity > 0 ? static_cast<V>(u.at[i] + u.at[n - 1 - i]) : static_cast<V>(u.at[i] - u.at[n - 1 - i]);
    });
    return detail::dot<leading_row<right_table<Vectors>, n - pairs>, lone_chain_length>(folded.at);
  }

  template <class In, class Out>
  static LOBATTO_INLINE void on_line(const In& in, const Out& out) {
    using V = typename In::data;
    const auto u = detail::gather<n>(in);
    const V along = dot_right(u);
    // For a class, mirrored nodes share one product. For scalars and packs that is left to the compiler, which does
    // better to fuse it.
    const auto shares = generate<V, (std::is_class_v<V> ? n - pairs : 1)>([&](auto i) LOBATTO_INLINE_LAMBDA {
      return static_cast<V>(along * +constant<left_table<Vectors>, decltype(i)::value>);
    });
    unroll<n>([&](auto index) LOBATTO_INLINE_LAMBDA {
      constexpr std::size_t i = decltype(index)::value;
      constexpr std::size_t image = i < n - pairs ? i : n - 1 - i;
      constexpr bool negated = i != image && parity < 0;
      constexpr auto d = constant<diagonal_table<Vectors>, i>;
      constexpr auto l = constant<left_table<Vectors>, image>;
      if constexpr (std::is_class_v<V>) {
        out.set(i, negated ? static_cast<V>(detail::times(u.at[i], +d) - shares.at[image])
                           : detail::multiply_add(u.at[i], +d, shares.at[image]));
      } else if constexpr (multiplies_in_assembly<V>) {
        out.set(i, detail::multiply_add(along, negated ? -l : +l, detail::times(u.at[i], +d)));
      } else {
        out.set(i, negated ? static_cast<V>(u.at[i] * +d - along * +l) : static_cast<V>(u.at[i] * +d + along * +l));
      }
    });
  }
};

template <class Op>
inline constexpr bool is_rank_one = false;

template <class Vectors>
inline constexpr bool is_rank_one<diagonal_plus_rank_one<Vectors>> = true;

} // namespace lobatto::inline LOBATTO_ISA::detail
