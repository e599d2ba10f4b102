// Defines make_operator.
#pragma once

#include <lobatto/detail/kernel/dense.hpp>

#include <array>
#include <cstddef>
#include <limits>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class Matrix>
inline constexpr bool is_matrix = false;

template <Real T, std::size_t Rows, std::size_t Cols>
inline constexpr bool is_matrix<std::array<std::array<T, Cols>, Rows>> = Rows > 0 && Cols > 0;

template <class Make, class Matrix = std::remove_cvref_t<std::invoke_result_t<Make>>, class Row = element_of<Matrix>>
struct users_formula : formula_shape<element_of<Row>, size_of<Matrix>, size_of<Row>> {
  using T = element_of<Row>;

  static constexpr Matrix matrix = Make{}();

  static constexpr bool is_finite() {
    bool finite = true;
    for (const Row& row : matrix) {
      for (const T entry : row) {
        finite = finite && !is_nan(entry) && magnitude(entry) <= (std::numeric_limits<T>::max)();
      }
    }
    return finite;
  }

  static LOBATTO_CONSTEVAL wide<T> entry(std::size_t i, std::size_t j) {
    using word = typename wide<T>::word;
    const auto upper = static_cast<word>(matrix[i][j]);
    return {upper, static_cast<word>(matrix[i][j] - static_cast<T>(upper))};
  }
};

} // namespace detail

/// A matrix of the user's as a dense operator. `make` is a lambda without captures that returns it, as a std::array of
/// rows.
template <class Make>
[[nodiscard]] constexpr auto make_operator(Make /*make*/) {
  constexpr bool fits = requires {
    requires detail::is_matrix<std::remove_cvref_t<decltype(Make{}())>>;
    typename std::bool_constant<(static_cast<void>(Make{}()), true)>;
  };
  static_assert(
      fits,
      "lobatto: make_operator takes a lambda without captures that returns a constexpr std::array<std::array<T, cols>, rows>.");
  if constexpr (fits) {
    static_assert(detail::users_formula<Make>::is_finite(),
                  "lobatto: the matrix holds an infinity or a NaN. Every entry must be finite.");
    return detail::dense<detail::users_formula<Make>>{};
  }
}

} // namespace lobatto::inline LOBATTO_ISA
