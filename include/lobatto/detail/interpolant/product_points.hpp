#pragma once

// Two ways to sum the nodal values against the products l_j(x). Each is a *point* on one axis: its `of(u)` gives the
// interpolant of the n values u(j), or its slope.

#include <lobatto/detail/interpolant/products.hpp>
#include <lobatto/math/sqrt.hpp>

#include <array>
#include <cstddef>
#include <limits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// The plain sum of l_j u_j, for a number between the nodes.
template <class B, bool Slopes>
class quick_point {
  using T = typename B::value_type;

  T x_;
  cardinals<B, T, Slopes> l_;

public:
  LOBATTO_INLINE explicit quick_point(T x) : x_(x), l_(x) {}

  /// Positive if x is inside the element and, unless the slope is wanted, no node.
  template <bool Slope>
  [[nodiscard]] LOBATTO_INLINE T margin() const {
    const T inside = 1 - detail::without_sign(x_);
    return Slope ? inside : inside * detail::without_sign(cardinal(0) * l_.distance(x_, 0));
  }

  [[nodiscard]] LOBATTO_INLINE T cardinal(std::size_t j) const { return l_.template at<false>(j); }

  /// A slope sums differences, or a large common part of the values would swamp it.
  template <bool Slope, class V, class Values>
  [[nodiscard]] LOBATTO_INLINE V of(Values u) const {
    constexpr std::size_t middle = B::degree / 2;
    const V first = u(middle);
    V sum = Slope ? V{-0.0F} : detail::times(first, cardinal(middle));
    unroll<B::degree>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
      const std::size_t j = k < middle ? k : k + 1;
      sum = detail::multiply_add(Slope ? u(j) - first : u(j), l_.template at<Slope>(j), sum);
    });
    return sum;
  }
};

/// u_m + sum l_j (u_j - u_m), for the node m nearest to x. So it is exact at a node, and for a constant anywhere.
template <class B, class X, bool Slopes>
class careful_point {
  using T = typename B::value_type;

  static constexpr bool unrolled = product_tables<B>::is_short;

  /// Outside the element the products could overflow where the result does not. So the distances of a number are
  /// shrunk, and the result grows back. A power of two serves a short product. A long one needs the very rate at which
  /// it grows with each factor, |x| + sqrt(x^2 - 1).
  struct scaling {
    T shrink = 1;
    T grow = 1; ///< over the tables' stretch

    LOBATTO_INLINE explicit scaling([[maybe_unused]] const X& x) {
      if constexpr (Real<X> && unrolled) {
        for (; magnitude(x) * shrink > 4 && grow < (std::numeric_limits<T>::max)() / 4; grow *= 2) {
          shrink *= T{0.5};
        }
      } else if constexpr (Real<X>) {
        if (magnitude(x) > 1) {
          grow = magnitude(x) * ((1 + math::sqrt(1 - 1 / x / x)) / 2);
          shrink = T{0.5} / grow;
        }
      }
    }
  };

  X x_;
  scaling scale_;
  cardinals<B, X, Slopes> l_;

  static LOBATTO_INLINE T midpoint(std::size_t j) {
    LOBATTO_TABLE nodes = B::nodes;
    return (nodes[j] + nodes[j + 1]) * T{0.5};
  }

  template <std::size_t Degree, class V>
  [[nodiscard]] LOBATTO_INLINE V grown(V value) const {
    for (std::size_t k = 0; scale_.shrink != 1 && k != Degree; ++k) {
      value = detail::times(detail::times(value, scale_.grow), +product_tables<B>::stretch);
    }
    return value;
  }

public:
  LOBATTO_INLINE explicit careful_point(const X& x) : x_(x), scale_(x), l_(x, scale_.shrink) {}

  /// At node j the other products are 0, so 1 minus their sum is exact, and has the right slope.
  [[nodiscard]] LOBATTO_INLINE std::array<X, B::size> all_cardinals() const {
    X rest = detail::constant_like(x_, 1);
    repeat_steps<B::size, 1, unrolled>(
        [&](std::size_t j) LOBATTO_INLINE_LAMBDA { rest = static_cast<X>(rest - l_.template at<false>(j)); });
    return generate<X, B::size, std::array>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
      const X& product = l_.template at<false>(j);
      const X d = detail::times(l_.distance(x_, j), scale_.shrink);
      return detail::where_above(detail::times(d, d), T{0}, grown<B::degree>(product), static_cast<X>(product + rest));
    });
  }

  template <bool Slope, class V, class Values>
  [[nodiscard]] LOBATTO_INLINE V of(Values values) const {
    const auto u = generate<V, B::size>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
      if constexpr (Real<X>) {
        return values(j);
      } else {
        return detail::value_like(x_, values(j));
      }
    });
    // A number finds m itself. Lanes differ in theirs, so they only choose u_m.
    std::size_t m = Real<X> ? 0 : B::size;
    V base = u.at[0];
    repeat_steps<B::degree, 1, unrolled>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
      if constexpr (Real<X>) {
        m += x_ > midpoint(j) ? 1U : 0U;
      } else {
        base = detail::where_above(x_, midpoint(j), u.at[j + 1], base);
      }
    });
    base = Real<X> ? u.at[m] : base;

    // The difference of two numbers may overflow, but not that of their halves.
    const auto difference = [&](const V& value) LOBATTO_INLINE_LAMBDA {
      if constexpr (Numeric<V>) {
        return static_cast<V>(value * lane_type<V>{0.5} - base * lane_type<V>{0.5});
      } else {
        return static_cast<V>(value - base);
      }
    };
    V sum = detail::zero_like(base);
    repeat_steps<B::size, 1, unrolled>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
      if (j != m) { // an interval less itself is not 0
        sum = detail::multiply_add(difference(u.at[j]), l_.template at<Slope>(j), sum);
      }
    });
    sum = grown<B::degree - (Slope && B::degree != 0)>(sum);
    const V once = Slope ? sum : static_cast<V>(sum + base);
    return Numeric<V> ? static_cast<V>(once + sum) : once;
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
