#pragma once

// The cardinal functions as products, without a division: l_j(x) = lambda_j prod (x - x_k), over k != j.

#include <lobatto/detail/formula/barycentric.hpp>
#include <lobatto/detail/formula/vector_tables.hpp>
#include <lobatto/detail/interpolant/position.hpp>
#include <lobatto/detail/kernel/scale.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Up to here the products are unrolled, and stay far within the range of `float`.
inline constexpr std::size_t most_product_degree = 16;

template <class B>
struct product_tables {
  using T = typename B::value_type;

  static constexpr bool is_short = B::degree <= most_product_degree;
  /// Long products stay near 1 if each distance is doubled, and near nodes take turns with far ones.
  static constexpr T stretch = is_short ? 1 : 2;
  static constexpr std::size_t stride = [] {
    for (std::size_t step = is_short ? 1 : B::size * 3 / 8;; ++step) {
      std::size_t period = 1;
      while (period * step % B::size != 0) {
        ++period;
      }
      if (period == B::size) {
        return step;
      }
    }
  }();

  /// The node that comes in turn k.
  static constexpr std::size_t node_in_turn(std::size_t k) { return k * stride % B::size; }

  static LOBATTO_CONSTEVAL wide_of<B> normaliser() {
    wide_of<B> product = barycentric_weights<B>.at[0];
    for (std::size_t k = 1; k < B::size; ++k) {
      product = product * (exact_nodes<B>[0] - exact_nodes<B>[node_in_turn(k)]) * wide_of<B>{stretch};
    }
    return product;
  }

  /// The distances are taken from the rounded nodes, so the weights must be those nodes' too. Each gap x_j - x_k is
  /// 1 + r times the rounded one; this is the product of those, less 1.
  static LOBATTO_CONSTEVAL auto stretch_of_gaps() {
    using word = typename wide_of<B>::word;
    word rounded[B::size] = {};
    word rest[B::size] = {};
    for (std::size_t j = 0; j < B::size; ++j) {
      const wide_of<B> node = exact_nodes<B>[j];
      rounded[j] = node.hi;
      const auto head = static_cast<word>(B::nodes[j]); // a long double may take two words
      rest[j] = (node - wide_of<B>{head} - wide_of<B>{static_cast<word>(B::nodes[j] - static_cast<T>(head))}).hi;
    }
    sequence<word, B::size> excess{};
    for (std::size_t j = 0; j < B::size; ++j) {
      for (std::size_t k = 0; k < j; ++k) {
        const word r = (rest[j] - rest[k]) / (rounded[j] - rounded[k] - (rest[j] - rest[k]));
        excess.at[j] += r + r * excess.at[j];
        excess.at[k] += r + r * excess.at[k];
      }
    }
    return excess;
  }

  static LOBATTO_CONSTEVAL sequence<T, B::size> make_lambda() {
    const auto excess = stretch_of_gaps();
    const wide_of<B> divisor = normaliser();
    sequence<T, B::size> values{};
    for (std::size_t j = 0; j < B::size; ++j) {
      const wide_of<B> exact = barycentric_weights<B>.at[j] / divisor;
      values.at[j] = detail::round_to<T>(exact + exact * wide_of<B>{excess.at[j]});
    }
    return values;
  }
};

template <class B>
inline constexpr auto product_weights = product_tables<B>::make_lambda();

/// A value and its slope by x, which products carry along.
template <class X>
struct with_slope {
  X value;
  X slope;

  friend LOBATTO_INLINE with_slope operator*(const with_slope& a, const with_slope& b) {
    return {detail::times(a.value, b.value), detail::multiply_add(a.value, b.slope, detail::times(a.slope, b.value))};
  }
  template <Real T>
  friend LOBATTO_INLINE with_slope operator*(const with_slope& a, T c) {
    return {detail::times(a.value, c), detail::times(a.slope, c)};
  }
};

/// Every l_j, from the distances d_k = stretch (x - x_k): the product of those before j, times that of those after it.
template <class B, class Number>
LOBATTO_INLINE sequence<Number, B::size> cardinal_products(const sequence<Number, B::size>& d, const Number& one) {
  using tables = product_tables<B>;
  LOBATTO_TABLE lambda = product_weights<B>;
  auto l = detail::repeat<sequence<Number, B::size>>(one, std::make_index_sequence<B::size>{});
  if constexpr (B::degree != 0) {
    Number product = d.at[0];
    repeat_steps<B::degree, 1, tables::is_short>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
      const std::size_t j = tables::node_in_turn(k + 1);
      l.at[j] = detail::times(product, +lambda.at[j]);
      product = detail::times(product, d.at[j]);
    });
    product = d.at[tables::node_in_turn(B::degree)];
    repeat_steps<B::degree - 1, 1, tables::is_short>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
      const std::size_t j = tables::node_in_turn(B::degree - 1 - k);
      l.at[j] = detail::times(l.at[j], product);
      product = detail::times(product, d.at[j]);
    });
    l.at[0] = detail::times(product, +lambda.at[0]);
  }
  return l;
}

/// Every l_j(x), and with `Slopes` every l_j'(x). Distances are first multiplied by `unit`.
template <class B, class X, bool Slopes>
class cardinals {
  using T = typename B::value_type;
  using number = std::conditional_t<Slopes, with_slope<X>, X>;

  sequence<number, B::size> l_;

  static LOBATTO_INLINE number sloping(const X& value, [[maybe_unused]] T slope) {
    if constexpr (Slopes) {
      return {value, detail::constant_like(value, slope)};
    } else {
      return value;
    }
  }

public:
  static LOBATTO_INLINE X distance(const X& x, std::size_t j) {
    LOBATTO_TABLE nodes = B::nodes;
    return static_cast<X>(x - detail::constant_like(x, nodes[j]));
  }

  LOBATTO_INLINE explicit cardinals(const X& x, T unit = 1)
      : l_(detail::cardinal_products<B>(generate<number, B::size>([&](std::size_t j) LOBATTO_INLINE_LAMBDA {
                                          constexpr T stretch = product_tables<B>::stretch;
                                          return sloping(detail::times(distance(x, j), stretch * unit), stretch);
                                        }),
                                        sloping(detail::constant_like(x, 1), 0))) {}

  template <bool Slope>
  [[nodiscard]] LOBATTO_INLINE const X& at(std::size_t j) const {
    if constexpr (!Slopes) {
      return l_.at[j];
    } else {
      return Slope ? l_.at[j].slope : l_.at[j].value;
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
