#pragma once

// A point for a high degree, where a product of all its distances to the nodes would leave the range of T.

#include <lobatto/detail/data/constants.hpp>
#include <lobatto/detail/formula/barycentric.hpp>
#include <lobatto/detail/formula/formula.hpp>
#include <lobatto/detail/kernel/scale.hpp>

#include <array>
#include <cstddef>
#include <limits>

namespace lobatto::inline LOBATTO_ISA::detail {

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
class barycentric_point {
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
  constexpr explicit barycentric_point(T x) {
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

  [[nodiscard]] constexpr std::array<T, B::size> all_cardinals() const {
    LOBATTO_TABLE lambda = rounded_barycentric_weights<B>;
    std::array<T, B::size> values;
    for (std::size_t j = 0; j < B::size; ++j) {
      values[j] = times_l_m(j == m_ ? 1 : lambda.at[j] * r_[j] * d_ / lambda.at[m_]);
    }
    return values;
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

} // namespace lobatto::inline LOBATTO_ISA::detail
