#pragma once

// An element's polynomial at a point, and which kind of point takes it.

#include <lobatto/detail/interpolant/product_points.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

inline constexpr std::size_t no_slope = ~std::size_t{0};

/// Over the first `Dim` axes, one after another, with the slope along `SlopeAxis`.
template <class B, std::size_t Dim, std::size_t SlopeAxis, class Result, class V, class Point>
LOBATTO_INLINE Result sum_over_axes(const V* u, const Point* points) {
  constexpr bool is_slope = Dim - 1 == SlopeAxis;
  if constexpr (Dim == 1) {
    return points[0].template of<is_slope, Result>([&](std::size_t j)
                                                       LOBATTO_INLINE_LAMBDA -> const V& { return u[j]; });
  } else {
    // The compiler may call this one.
    return points[Dim - 1].template of<is_slope, Result>([&](std::size_t j) {
      return detail::sum_over_axes<B, Dim - 1, SlopeAxis, Result>(u + j * nodes_in<B, Dim - 1>, points);
    });
  }
}

template <class Point, class X, std::size_t Dim>
LOBATTO_INLINE sequence<Point, Dim> on_each_axis(const std::array<X, Dim>& x) {
  return generate<Point, Dim>([&](std::size_t axis) LOBATTO_INLINE_LAMBDA { return Point(x[axis]); });
}

template <class B, std::size_t SlopeAxis, class V, class X, std::size_t Dim>
LOBATTO_INLINE auto sure_interpolant(const V* u, const std::array<X, Dim>& x) {
  return detail::sum_over_axes<B, Dim, SlopeAxis, std::conditional_t<Real<X>, V, X>>(
      u, detail::on_each_axis<careful_point<B, X, SlopeAxis != no_slope>>(x).at);
}

template <class B, std::size_t SlopeAxis, class V, class... X>
LOBATTO_OUT_OF_LINE V rare_interpolant(const V* u, X... x) {
  return detail::sure_interpolant<B, SlopeAxis>(u, std::array{x...});
}

/// Plain numbers first try the quick sum, which a constant expression cannot: it may overflow.
template <class B, std::size_t SlopeAxis, class V, class X, std::size_t Dim>
LOBATTO_INLINE auto interpolant(const V* u, const std::array<X, Dim>& x) {
  static_assert(Real<X> || std::is_arithmetic_v<V> || std::is_same_v<V, X>,
                "lobatto: the values must be plain numbers, or have the position's type. Convert them first.");
  if constexpr (Real<X> && Real<V> && product_tables<B>::is_short) {
    return [&]<std::size_t... Axis>(std::index_sequence<Axis...>) LOBATTO_INLINE_LAMBDA {
      if (!std::is_constant_evaluated()) {
        const auto points = detail::on_each_axis<quick_point<B, SlopeAxis != no_slope>>(x);
        const V result = detail::sum_over_axes<B, Dim, SlopeAxis, V>(u, points.at);
        const auto zero_if_finite = static_cast<X>(result - result); // NOLINT(misc-redundant-expression)
        if (((points.at[Axis].template margin<Axis == SlopeAxis>() > zero_if_finite) && ...)) [[likely]] {
          return result;
        }
      }
      return detail::rare_interpolant<B, SlopeAxis>(u, x[Axis]...);
    }(std::make_index_sequence<Dim>{});
  } else {
    return detail::sure_interpolant<B, SlopeAxis>(u, x);
  }
}

template <class B, class X>
LOBATTO_OUT_OF_LINE std::array<X, B::size> sure_cardinals(X x) {
  return careful_point<B, X, false>(x).all_cardinals();
}

} // namespace lobatto::inline LOBATTO_ISA::detail
