#pragma once

#include <lobatto/core/limits.hpp>
#include <lobatto/detail/formula/even_odd.hpp>
#include <lobatto/detail/formula/products.hpp>
#include <lobatto/detail/kernel/dot.hpp>
#include <lobatto/detail/kernel/operator.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A larger kernel, above degree 25, is compiled once for each data type and called: the call no longer shows beside
/// the arithmetic, and each inlined copy costs compile time and kilobytes.
inline constexpr std::size_t most_inlined_entries = std::size_t{26} * 26;

/// The rows of a dense kernel hide each other's latency, so only rounding error limits a chain of multiply-adds. This
/// takes a folded row in one chain up to degree 32, and in two at the dense limit.
inline constexpr std::size_t dense_chain_length = 17;

template <std::size_t Rows, std::size_t Cols>
inline constexpr bool fits_dense = Rows <= max_dense_degree + 1 && Cols <= max_dense_degree + 1;

/// Any matrix, fully unrolled, with zeros skipped and the even-odd split where it pays.
template <class Formula>
struct dense : formula_operator<dense<Formula>, Formula> {
  static constexpr bool is_within_limit = fits_dense<Formula::rows, Formula::cols>;
  static_assert(
      is_within_limit,
      "lobatto: a dense operator is past the limit, max_dense_degree = 64 (65 rows or columns). Use a lower degree; only the tables and the mass operators go to 256.");

  static constexpr bool is_inlined = Formula::rows * Formula::cols <= most_inlined_entries;

  template <class V, class Factor>
  static LOBATTO_INLINE void run(const V* in, V* out, const Factor& factor) {
    if constexpr (is_inlined) {
      on_line(detail::adjacent(in), detail::adjacent(out, factor));
    } else if constexpr (is_within_limit) {
      shared_copy(in, out, factor);
    }
  }

  template <class In, class Out>
  static LOBATTO_INLINE void on_line(const In& in, const Out& out) {
    using V = typename In::data;
    constexpr std::size_t in_pairs = folding_of<Formula>.input ? Formula::cols / 2 : 0;
    constexpr std::size_t out_pairs = folding_of<Formula>.output ? Formula::rows / 2 : 0;

    auto u = detail::gather<Formula::cols>(in);
    unroll<in_pairs>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
      V& image = u.at[Formula::cols - 1 - j];
      const auto sum = static_cast<V>(u.at[j] + image);
      image = static_cast<V>(u.at[j] - image);
      u.at[j] = sum;
    });
    unroll<Formula::rows - out_pairs>([&](auto index) LOBATTO_INLINE_LAMBDA {
      constexpr std::size_t i = decltype(index)::value;
      const V even = detail::dot<folded_row<Formula, i>, dense_chain_length>(u.at);
      if constexpr (i < out_pairs) {
        const V odd = detail::dot<folded_row<Formula, Formula::rows - 1 - i>, dense_chain_length>(u.at);
        out.set(i, static_cast<V>(even + odd));
        out.set(Formula::rows - 1 - i, static_cast<V>(even - odd));
      } else if constexpr (!Out::adds || term_count<folded_row<Formula, i>> != 0) {
        out.set(i, even);
      }
    });
  }

  [[nodiscard]] static constexpr auto adjoint() { return dense<transposed<Formula>>{}; }

private:
  template <class V, class Factor>
  static LOBATTO_OUT_OF_LINE void shared_copy(const V* in, V* out, Factor factor) {
    on_line(detail::adjacent(in), detail::adjacent(out, factor));
  }
};

/// Whether the even-odd split halves its work.
template <class Op>
inline constexpr bool is_folded = false;

template <class Formula>
inline constexpr bool is_folded<dense<Formula>> = folding_of<Formula>.input || folding_of<Formula>.output;

} // namespace lobatto::inline LOBATTO_ISA::detail
