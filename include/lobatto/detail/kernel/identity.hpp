#pragma once

#include <lobatto/detail/kernel/operator.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class T, std::size_t Size>
struct identity_formula : formula_shape<T, Size, Size> {
  static LOBATTO_CONSTEVAL auto entry(std::size_t i, std::size_t j) {
    return detail::fraction<wide<T>>(i == j ? 1 : 0);
  }
};

/// A copy. Tensor products skip it.
template <class T, std::size_t Size>
struct identity_operator : formula_operator<identity_operator<T, Size>, identity_formula<T, Size>> {
  static constexpr bool is_symmetric = true;

  template <class In, class Out>
  static LOBATTO_INLINE void on_line(const In& in, const Out& out) {
    unroll<Size>([&](std::size_t i) LOBATTO_INLINE_LAMBDA { out.set(i, in.get(i)); });
  }
};

template <class Op>
inline constexpr bool is_identity = false;

template <class T, std::size_t Size>
inline constexpr bool is_identity<identity_operator<T, Size>> = true;

} // namespace lobatto::inline LOBATTO_ISA::detail
