#pragma once

#include <lobatto/detail/formula/vector_tables.hpp>
#include <lobatto/detail/kernel/operator.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Vectors>
struct diagonal_formula : formula_shape<typename Vectors::value_type, Vectors::size, Vectors::size> {
  template <class Wide>
  static LOBATTO_CONSTEVAL void fill_row(std::size_t i, Wide* row) {
    row[i] = Vectors::diagonal(i);
  }
};

/// diag(d). `Vectors` gives `value_type`, `size` and `diagonal(i)` in extended precision.
template <class Vectors>
struct diagonal : formula_operator<diagonal<Vectors>, diagonal_formula<Vectors>> {
  using vectors = Vectors;

  static constexpr bool is_symmetric = true;

  template <class In, class Out>
  static LOBATTO_INLINE void on_line(const In& in, const Out& out) {
    unroll<Vectors::size>([&](auto i) LOBATTO_INLINE_LAMBDA {
      out.set(i, detail::times(in.get(i), +constant<diagonal_table<Vectors>, decltype(i)::value>));
    });
  }
};

template <class Op>
inline constexpr bool is_diagonal = false;

template <class Vectors>
inline constexpr bool is_diagonal<diagonal<Vectors>> = true;

} // namespace lobatto::inline LOBATTO_ISA::detail
