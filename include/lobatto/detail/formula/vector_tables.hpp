#pragma once

// The vectors of diag(d) + l r^T, rounded once.

#include <lobatto/detail/numeric/rounding.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// The table entry(0), ..., entry(Size - 1), rounded to T.
template <class T, std::size_t Size, class Entry>
LOBATTO_CONSTEVAL sequence<T, Size> tabulate(Entry entry) {
  sequence<T, Size> values{};
  for (std::size_t i = 0; i < Size; ++i) {
    values.at[i] = detail::round_to<T>(entry(i));
  }
  return values;
}

template <class Vectors>
struct diagonal_table {
  static constexpr auto values = tabulate<typename Vectors::value_type, Vectors::size>(Vectors::diagonal);
};

template <class Vectors>
struct left_table {
  static constexpr auto values = tabulate<typename Vectors::value_type, Vectors::size>(Vectors::left);
};

template <class Vectors>
struct right_table {
  static constexpr auto values = tabulate<typename Vectors::value_type, Vectors::size>(Vectors::right);
};

} // namespace lobatto::inline LOBATTO_ISA::detail
