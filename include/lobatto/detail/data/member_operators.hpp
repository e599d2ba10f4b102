#pragma once

// The arithmetic that an adapted struct lacks.

#include <lobatto/detail/data/members.hpp>

namespace lobatto::inline LOBATTO_ISA::detail {
namespace member_operators {

template <class V>
  requires members::Lacks<members::plus, V>
LOBATTO_INLINE V operator+(const V& a, const V& b) {
  return members::updated<members::plus>(a, b);
}

template <class V>
  requires members::Lacks<members::minus, V>
LOBATTO_INLINE V operator-(const V& a, const V& b) {
  return members::updated<members::minus>(a, b);
}

template <members::Adapted V>
LOBATTO_INLINE V operator-(const V& a) {
  return members::updated<members::times>(a, -1.0F);
}

template <members::Adapted V, members::Scalar Number>
  requires members::Lacks<members::times, V, Number>
LOBATTO_INLINE V operator*(const V& a, const Number& c) {
  return members::updated<members::times>(a, c);
}

template <members::Scalar Number, members::Adapted V>
LOBATTO_INLINE V operator*(const Number& c, const V& a) {
  return static_cast<V>(a * c);
}

template <members::Adapted V, members::Scalar Number>
LOBATTO_INLINE V operator/(const V& a, const Number& c) {
  return members::updated<members::divided>(a, c);
}

template <members::Adapted V>
LOBATTO_INLINE V& operator+=(V& a, const V& b) {
  return a = static_cast<V>(a + b);
}

template <members::Adapted V>
LOBATTO_INLINE V& operator-=(V& a, const V& b) {
  return a = static_cast<V>(a - b);
}

template <members::Adapted V, members::Scalar Number>
LOBATTO_INLINE V& operator*=(V& a, const Number& c) {
  return a = static_cast<V>(a * c);
}

} // namespace member_operators

// The library's own code sees them too, and a product of two structs. Argument-dependent lookup ignores a
// using-directive, so they do not reach the user's code unasked.
namespace supplied {
using namespace member_operators;

template <class V>
  requires members::Lacks<members::times, V>
LOBATTO_INLINE V operator*(const V& a, const V& b) {
  return members::updated<members::times>(a, b);
}
using member_operators::operator*;
} // namespace supplied

using namespace supplied;

} // namespace lobatto::inline LOBATTO_ISA::detail
