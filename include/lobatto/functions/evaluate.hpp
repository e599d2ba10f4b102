// Defines evaluate, evaluate_derivative, evaluate_gradient, cardinal_values.
#pragma once

#include <lobatto/detail/data/constants.hpp>
#include <lobatto/detail/formula/barycentric.hpp>
#include <lobatto/detail/formula/formula.hpp>
#include <lobatto/detail/kernel/scale.hpp>

#include <array>
#include <cstddef>
#include <limits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class B>
inline constexpr auto rounded_barycentric_weights = detail::round_all<typename B::value_type>(barycentric_weights<B>);

template <class T>
inline constexpr T root_of_range = power_of_two<T>(std::numeric_limits<T>::max_exponent / 2);

/// A point x, seen from the node m nearest to it. With d = x - x_m and r_j = 1 / (x - x_j), over j != m:
///
///     l_j(x) = d r_j (lambda_j / lambda_m) l_m(x),    l_m(x) = prod (1 + d / (x_m - x_j))
///     u(x) = u_m + sum l_j(x) (u_j - u_m),            l_j'(x) = (l_j(x) / d) (1 + d (sum_k r_k - r_j))
///
/// Nothing is divided by d, so x may be a node or as close to one as it likes.
template <class B>
class point_on_line {
  using T = typename B::value_type;

  std::size_t m_ = 0;
  T d_ = 0;
  T r_[B::size]; // zeroing it all would call memset
  T r_sum_ = 0;
  /// Outside [-1, 1], l_m can overflow where the interpolant does not. It is l_m_ root_of_range^overflows_.
  T l_m_ = 1;
  std::size_t overflows_ = 0;

  /// Moves root_of_range out of a large factor of l_m.
  constexpr T in_range(T value) {
    const bool large = magnitude(value) > root_of_range<T>;
    overflows_ += large ? 1U : 0U;
    return large ? value / root_of_range<T> : value;
  }

  template <class V>
  [[nodiscard]] constexpr V times_l_m(const V& value) const {
    auto product = static_cast<V>(value * l_m_);
    for (std::size_t k = 0; k < overflows_; ++k) {
      product = static_cast<V>(product * +root_of_range<T>);
    }
    return product;
  }

public:
  constexpr explicit point_on_line(T x) {
    LOBATTO_TABLE nodes = B::nodes;
    while (m_ < B::degree && x - nodes[m_] > nodes[m_ + 1] - x) {
      ++m_;
    }
    d_ = x - nodes[m_];
    for (std::size_t j = 0; j < B::size; ++j) {
      r_[j] = 0;
      if (j != m_) {
        r_[j] = 1 / (x - nodes[j]);
        r_sum_ += r_[j];
        const T gap = nodes[m_] - nodes[j];
        l_m_ = in_range(magnitude(d_) <= 1 ? l_m_ + l_m_ * (d_ / gap) : in_range(l_m_ / gap) * in_range(x - nodes[j]));
      }
    }
  }

  /// l_j(x)
  [[nodiscard]] constexpr T cardinal(std::size_t j) const {
    LOBATTO_TABLE lambda = rounded_barycentric_weights<B>;
    return times_l_m(j == m_ ? 1 : lambda.at[j] * r_[j] * d_ / lambda.at[m_]);
  }

  /// The interpolant of the n values u(j), or its slope.
  template <bool Slope, class V, class Values>
  [[nodiscard]] constexpr V of(Values u) const {
    LOBATTO_TABLE lambda = rounded_barycentric_weights<B>;
    const V nearest = u(m_);
    V sum = detail::zero_like(nearest);
    for (std::size_t j = 0; j < B::size; ++j) {
      const T share = lambda.at[j] * r_[j] * (Slope ? 1 + d_ * (r_sum_ - r_[j]) : d_);
      sum = j == m_ ? sum : detail::multiply_add(static_cast<V>(u(j) - nearest), share, sum);
    }
    sum = times_l_m(static_cast<V>(sum * (1 / lambda.at[m_])));
    return Slope ? sum : static_cast<V>(sum + nearest);
  }
};

template <class B, std::size_t Dim>
constexpr sequence<point_on_line<B>, Dim> on_each_axis(const std::array<typename B::value_type, Dim>& point) {
  return detail::generate<point_on_line<B>, Dim>([&](std::size_t axis) { return point_on_line<B>(point[axis]); });
}

inline constexpr std::size_t no_slope = ~std::size_t{0};

/// Over the first `Dim` axes, one after another, with the slope along `SlopeAxis`.
template <std::size_t Dim, std::size_t SlopeAxis, class B, class V>
constexpr V interpolant(const V* u, const point_on_line<B>* point) {
  if constexpr (Dim == 0) {
    return *u;
  } else {
    return point[Dim - 1].template of < Dim - 1 == SlopeAxis,
           V > ([&](std::size_t j) {
             return detail::interpolant<Dim - 1, SlopeAxis>(u + j * nodes_in<B, Dim - 1>, point);
           });
  }
}

} // namespace detail

/// The polynomial through the nodal values u, at x. Exact at a node; x may lie outside [-1, 1]. O(N).
template <Basis B, class In = detail::braced_list<typename B::value_type, B::size>>
[[nodiscard]] constexpr auto evaluate(const In& u, typename B::value_type x) {
  if constexpr (detail::check_input<In, B::size, typename B::value_type>()) {
    const detail::point_on_line<B> point(x);
    return detail::interpolant<1, detail::no_slope>(detail::first_of(u), &point);
  }
}

/// The slope at x of the polynomial through the N + 1 nodal values u. x may be a node, or lie outside [-1, 1]. O(N).
template <Basis B, class In = detail::braced_list<typename B::value_type, B::size>>
[[nodiscard]] constexpr auto evaluate_derivative(const In& u, typename B::value_type x) {
  if constexpr (detail::check_input<In, B::size, typename B::value_type>()) {
    const detail::point_on_line<B> point(x);
    return detail::interpolant<1, 0>(detail::first_of(u), &point);
  }
}

/// The polynomial through the n^Dim values of an element, at a point. O(n^Dim).
template <Basis B, class In, std::size_t Dim>
  requires(Dim > 0)
[[nodiscard]] constexpr auto evaluate(const In& u, const std::array<typename B::value_type, Dim>& point) {
  if constexpr (detail::check_input<In, nodes_in<B, Dim>, typename B::value_type>()) {
    return detail::interpolant<Dim, detail::no_slope>(detail::first_of(u), detail::on_each_axis<B>(point).at);
  }
}

/// The `std::array` of the Dim slopes, at a point of the reference element, of the polynomial through its `nodes_in<B,
/// Dim>` values u.
template <Basis B, class In, std::size_t Dim>
  requires(Dim > 0)
[[nodiscard]] constexpr auto evaluate_gradient(const In& u, const std::array<typename B::value_type, Dim>& point) {
  if constexpr (detail::check_input<In, nodes_in<B, Dim>, typename B::value_type>()) {
    const auto axes = detail::on_each_axis<B>(point);
    return [&]<std::size_t... Axis>(std::index_sequence<Axis...>) {
      return std::array<detail::element_of<In>, Dim>{detail::interpolant<Dim, Axis>(detail::first_of(u), axes.at)...};
    }(std::make_index_sequence<Dim>{});
  }
}

/// The `std::array` of all N + 1 values l_j(x), where l_j is 1 at node j and 0 at the others. They are the load of a
/// point source at x. O(N).
template <Basis B>
[[nodiscard]] constexpr std::array<typename B::value_type, B::size> cardinal_values(typename B::value_type x) {
  const detail::point_on_line<B> point(x);
  std::array<typename B::value_type, B::size> values;
  for (std::size_t j = 0; j < B::size; ++j) {
    values[j] = point.cardinal(j);
  }
  return values;
}

} // namespace lobatto::inline LOBATTO_ISA
