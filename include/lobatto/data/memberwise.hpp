#pragma once

// `using namespace lobatto::memberwise;` gives adapted structs the same arithmetic in the user's own formulas.

#include <lobatto/data/members.hpp>

namespace lobatto::inline LOBATTO_ISA::memberwise {

template <members::Adapted V>
LOBATTO_INLINE V operator+(const V& a, const V& b) {
  return members::updated<members::plus>(a, b);
}

template <members::Adapted V>
LOBATTO_INLINE V operator-(const V& a, const V& b) {
  return members::updated<members::minus>(a, b);
}

template <members::Adapted V>
LOBATTO_INLINE V operator-(const V& a) {
  return members::updated<members::times>(a, -1.0F);
}

template <members::Adapted V, members::Scalar Number>
LOBATTO_INLINE V operator*(const V& a, const Number& c) {
  return members::updated<members::times>(a, c);
}

template <members::Scalar Number, members::Adapted V>
LOBATTO_INLINE V operator*(const Number& c, const V& a) {
  return members::updated<members::times>(a, c);
}

template <members::Adapted V, members::Scalar Number>
LOBATTO_INLINE V operator/(const V& a, const Number& c) {
  return members::updated<members::divided>(a, c);
}

template <members::Adapted V>
LOBATTO_INLINE V& operator+=(V& a, const V& b) {
  return a = a + b;
}

template <members::Adapted V>
LOBATTO_INLINE V& operator-=(V& a, const V& b) {
  return a = a - b;
}

template <members::Adapted V, members::Scalar Number>
LOBATTO_INLINE V& operator*=(V& a, const Number& c) {
  return a = a * c;
}

} // namespace lobatto::inline LOBATTO_ISA::memberwise
