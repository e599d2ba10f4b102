#pragma once

#include <lobatto/formula/vector_tables.hpp>
#include <lobatto/kernel/operator.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::kernel {

template <class Factors>
struct diagonal_formula : formula_shape<typename Factors::value_type, Factors::size, Factors::size> {
  template <class Wide>
  static LOBATTO_CONSTEVAL void fill_row(std::size_t i, Wide* row) {
    row[i] = Factors::diagonal(i);
  }
};

/// diag(d). `Factors` gives `value_type`, `size` and `diagonal(i)` in extended precision.
template <class Factors>
struct diagonal : formula_operator<diagonal<Factors>, diagonal_formula<Factors>> {
  using factors = Factors;

  template <class In, class Out>
  static LOBATTO_INLINE void on_line(const In& in, const Out& out) {
    unroll<Factors::size>([&](auto i) LOBATTO_INLINE_LAMBDA {
      out.set(i, kernel::times(in.get(i), +constant<diagonal_table<Factors>, decltype(i)::value>));
    });
  }
};

template <class Op>
inline constexpr bool is_diagonal = false;

template <class Factors>
inline constexpr bool is_diagonal<diagonal<Factors>> = true;

} // namespace lobatto::inline LOBATTO_ISA::kernel
