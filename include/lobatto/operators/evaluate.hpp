#pragma once

#include <lobatto/basis/barycentric.hpp>
#include <lobatto/kernel/operator.hpp>

#include <array>
#include <cstddef>
#include <limits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class B>
inline constexpr auto rounded_barycentric_weights = kernel::round_all<typename B::value_type>(barycentric_weights<B>);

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

  /// The same for a factor of l_m, which leaves a NaN as it is.
  constexpr T in_range(T value) {
    const bool large = magnitude(value) > root_of_range<T>;
    overflows_ += large ? 1U : 0U;
    return large ? value / root_of_range<T> : value;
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

  /// The interpolant of the n values u(j), or its slope.
  template <bool Slope, class V, class Values>
  [[nodiscard]] constexpr V of(Values u) const {
    LOBATTO_TABLE lambda = rounded_barycentric_weights<B>;
    const V nearest = u(m_);
    auto sum = static_cast<V>(nearest - nearest);
    for (std::size_t j = 0; j < B::size; ++j) {
      const T share = lambda.at[j] * r_[j] * (Slope ? 1 + d_ * (r_sum_ - r_[j]) : d_);
      sum = j == m_ ? sum : static_cast<V>(static_cast<V>(u(j) - nearest) * share + sum);
    }
    sum = static_cast<V>(static_cast<V>(sum * (1 / lambda.at[m_])) * l_m_);
    for (std::size_t k = 0; k < overflows_; ++k) {
      sum = static_cast<V>(sum * +root_of_range<T>);
    }
    return Slope ? sum : static_cast<V>(sum + nearest);
  }
};

template <class B, bool Slope, class V>
constexpr V interpolant(const V* u, typename B::value_type x) {
  return point_on_line<B>(x).template of<Slope, V>([&](std::size_t j) -> const V& { return u[j]; });
}

} // namespace detail

/// The polynomial through the nodal values u, at x. Exact at a node; x may lie outside [-1, 1]. O(N).
template <Basis B, class In = std::array<typename B::value_type, B::size>>
[[nodiscard]] constexpr auto evaluate(const In& u, typename B::value_type x) {
  if constexpr (kernel::check_input<In, B::size, typename B::value_type>()) {
    return detail::interpolant<B, false>(kernel::first_of(u), x);
  }
}

/// Its slope at x.
template <Basis B, class In = std::array<typename B::value_type, B::size>>
[[nodiscard]] constexpr auto evaluate_derivative(const In& u, typename B::value_type x) {
  if constexpr (kernel::check_input<In, B::size, typename B::value_type>()) {
    return detail::interpolant<B, true>(kernel::first_of(u), x);
  }
}

} // namespace lobatto::inline LOBATTO_ISA
