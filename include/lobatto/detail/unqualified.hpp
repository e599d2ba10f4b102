#pragma once

// The functions of `math` that argument-dependent lookup finds for a pack, as in `using std::sqrt; sqrt(x)`.

#include <lobatto/math/exp_log.hpp>
#include <lobatto/math/sqrt.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail::packs {

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name
#define LOBATTO_OF_ONE(name)                                                                                           \
  template <class T, std::size_t Width>                                                                                \
  [[nodiscard]] LOBATTO_INLINE simd<T, Width> name(const simd<T, Width>& x) {                                          \
    return math::name(x);                                                                                              \
  }

// The first form is a better match than the one in `std`.
#define LOBATTO_OF_TWO(name)                                                                                           \
  template <class T, std::size_t Width>                                                                                \
  [[nodiscard]] LOBATTO_INLINE simd<T, Width> name(const simd<T, Width>& a, const simd<T, Width>& b) {                 \
    return math::name(a, b);                                                                                           \
  }                                                                                                                    \
  template <class T, std::size_t Width, class Number>                                                                  \
    requires std::is_arithmetic_v<Number>                                                                              \
  [[nodiscard]] LOBATTO_INLINE simd<T, Width> name(const simd<T, Width>& a, const Number& b) {                         \
    return math::name(a, b);                                                                                           \
  }                                                                                                                    \
  template <class T, std::size_t Width, class Number>                                                                  \
    requires std::is_arithmetic_v<Number>                                                                              \
  [[nodiscard]] LOBATTO_INLINE simd<T, Width> name(const Number& a, const simd<T, Width>& b) {                         \
    return math::name(a, b);                                                                                           \
  }
// NOLINTEND(bugprone-macro-parentheses)

LOBATTO_OF_ONE(sqrt)
LOBATTO_OF_ONE(exp)
LOBATTO_OF_ONE(log)
LOBATTO_OF_ONE(abs)
LOBATTO_OF_TWO(min)
LOBATTO_OF_TWO(max)

#undef LOBATTO_OF_ONE
#undef LOBATTO_OF_TWO

} // namespace lobatto::inline LOBATTO_ISA::detail::packs
