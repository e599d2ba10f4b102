// Defines memberwise.
#pragma once

// The arithmetic that an adapted struct lacks. `using namespace lobatto::memberwise;` gives it to the user's formulas.

#include <lobatto/detail/data/members.hpp>

namespace lobatto::inline LOBATTO_ISA {
namespace memberwise {

template <class V>
  requires detail::members::Lacks<detail::members::plus, V>
LOBATTO_INLINE V operator+(const V& a, const V& b) {
  return detail::members::updated<detail::members::plus>(a, b);
}

template <class V>
  requires detail::members::Lacks<detail::members::minus, V>
LOBATTO_INLINE V operator-(const V& a, const V& b) {
  return detail::members::updated<detail::members::minus>(a, b);
}

template <detail::members::Adapted V>
LOBATTO_INLINE V operator-(const V& a) {
  return detail::members::updated<detail::members::times>(a, -1.0F);
}

template <detail::members::Adapted V, detail::members::Scalar Number>
  requires detail::members::Lacks<detail::members::times, V, Number>
LOBATTO_INLINE V operator*(const V& a, const Number& c) {
  return detail::members::updated<detail::members::times>(a, c);
}

template <detail::members::Scalar Number, detail::members::Adapted V>
LOBATTO_INLINE V operator*(const Number& c, const V& a) {
  return static_cast<V>(a * c);
}

template <detail::members::Adapted V, detail::members::Scalar Number>
LOBATTO_INLINE V operator/(const V& a, const Number& c) {
  return detail::members::updated<detail::members::divided>(a, c);
}

template <detail::members::Adapted V>
LOBATTO_INLINE V& operator+=(V& a, const V& b) {
  return a = static_cast<V>(a + b);
}

template <detail::members::Adapted V>
LOBATTO_INLINE V& operator-=(V& a, const V& b) {
  return a = static_cast<V>(a - b);
}

template <detail::members::Adapted V, detail::members::Scalar Number>
LOBATTO_INLINE V& operator*=(V& a, const Number& c) {
  return a = static_cast<V>(a * c);
}

} // namespace memberwise

// The library's own code sees them too, and a product of two structs. Argument-dependent lookup ignores a
// using-directive, so they do not reach the user's code unasked.
namespace detail::supplied {
using namespace memberwise;

template <class V>
  requires members::Lacks<members::times, V>
LOBATTO_INLINE V operator*(const V& a, const V& b) {
  return members::updated<members::times>(a, b);
}
using memberwise::operator*;
} // namespace detail::supplied

namespace detail {
using namespace supplied;
} // namespace detail

} // namespace lobatto::inline LOBATTO_ISA
