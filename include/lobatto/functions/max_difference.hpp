// Defines max_difference.
#pragma once

#include <lobatto/detail/data/layout.hpp>
#include <lobatto/detail/numeric/real.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// The largest |a - b| over two scalars, arrays or matrices of one shape; NaN if either holds a NaN.
template <class Left, class Right>
[[nodiscard]] constexpr auto max_difference(const Left& a, const Right& b) {
  if constexpr (detail::FixedSize<Left> && detail::FixedSize<Right>) {
    static_assert(detail::size_of<Left> == detail::size_of<Right>,
                  "lobatto: max_difference needs arrays of the same length. Compare like with like.");
    decltype(lobatto::max_difference(*detail::first_of(a), *detail::first_of(b))) largest{};
    constexpr detail::layout left = detail::fixed_layout<Left>();
    constexpr detail::layout right = detail::fixed_layout<Right>();
    constexpr bool by_index = detail::is_scrambled(left, right);
    for (std::size_t i = 0; i != detail::size_of<Left>; ++i) {
      std::size_t j = by_index ? 0 : i;
      for (std::size_t axis = 0; by_index && axis < left.rank; ++axis) {
        j += i / left.stride[axis] % left.extent[axis] * right.stride[axis];
      }
      const auto difference = lobatto::max_difference(detail::first_of(a)[i], detail::first_of(b)[j]);
      if (detail::is_nan(difference)) {
        return difference;
      }
      largest = difference > largest ? difference : largest;
    }
    return largest;
  } else {
    static_assert(
        std::is_arithmetic_v<Left> && std::is_arithmetic_v<Right>,
        "lobatto: max_difference compares real scalars, or fixed-size arrays or matrices of them. Pass two of one shape.");
    using common = std::common_type_t<Left, Right>;
    const auto x = static_cast<common>(a);
    const auto y = static_cast<common>(b);
    if (detail::is_nan(x) || detail::is_nan(y)) {
      return detail::is_nan(x) ? x : y;
    }
    // Equal infinities differ by zero; subtracting them is no constant expression.
    return x == y ? common{} : static_cast<common>(x < y ? y - x : x - y);
  }
}

} // namespace lobatto::inline LOBATTO_ISA
