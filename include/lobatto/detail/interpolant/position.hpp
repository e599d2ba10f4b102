#pragma once

// A position that is no plain number: a pack with a point in each lane, or a dual number.

#include <lobatto/detail/fused/node_function.hpp>

#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A class that converts to a T stays a T.
template <class X, class T>
concept RichPosition = (Pack<X> && std::is_same_v<lane_type<X>, T>) ||
                       (std::is_class_v<X> && !std::is_convertible_v<X, T> && !FixedSize<X> && LinearData<X, T> &&
                        requires(const X& x) { static_cast<X>(x * x); });

template <class X, class T>
concept Position = std::is_same_v<X, T> || RichPosition<X, T>;

/// a where x exceeds the bound, and b elsewhere; b if its type has no order.
template <class X, class T>
LOBATTO_INLINE X where_above(const X& x, T bound, const X& a, const X& b) {
  if constexpr (Numeric<X>) {
    return detail::chosen(wrapped<X>(x) > bound, a, b);
  } else if constexpr (requires { x > bound; }) {
    return math::select(x > bound, a, b);
  } else if constexpr (requires { x < x; }) {
    return math::select(detail::constant_like(x, bound) < x, a, b);
  } else {
    return b;
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
