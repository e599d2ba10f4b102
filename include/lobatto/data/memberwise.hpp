// Defines memberwise.
#pragma once

// `using namespace lobatto::memberwise;` gives adapted structs the same arithmetic in the user's own formulas.

#include <lobatto/detail/data/members.hpp>

namespace lobatto::inline LOBATTO_ISA::memberwise {

template <detail::members::Adapted V>
LOBATTO_INLINE V operator+(const V& a, const V& b) {
  return detail::members::updated<detail::members::plus>(a, b);
}

template <detail::members::Adapted V>
LOBATTO_INLINE V operator-(const V& a, const V& b) {
  return detail::members::updated<detail::members::minus>(a, b);
}

template <detail::members::Adapted V>
LOBATTO_INLINE V operator-(const V& a) {
  return detail::members::updated<detail::members::times>(a, -1.0F);
}

template <detail::members::Adapted V, detail::members::Scalar Number>
LOBATTO_INLINE V operator*(const V& a, const Number& c) {
  return detail::members::updated<detail::members::times>(a, c);
}

template <detail::members::Scalar Number, detail::members::Adapted V>
LOBATTO_INLINE V operator*(const Number& c, const V& a) {
  return detail::members::updated<detail::members::times>(a, c);
}

template <detail::members::Adapted V, detail::members::Scalar Number>
LOBATTO_INLINE V operator/(const V& a, const Number& c) {
  return detail::members::updated<detail::members::divided>(a, c);
}

template <detail::members::Adapted V>
LOBATTO_INLINE V& operator+=(V& a, const V& b) {
  return a = a + b;
}

template <detail::members::Adapted V>
LOBATTO_INLINE V& operator-=(V& a, const V& b) {
  return a = a - b;
}

template <detail::members::Adapted V, detail::members::Scalar Number>
LOBATTO_INLINE V& operator*=(V& a, const Number& c) {
  return a = a * c;
}

} // namespace lobatto::inline LOBATTO_ISA::memberwise
