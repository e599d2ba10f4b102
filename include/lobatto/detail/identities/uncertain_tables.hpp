#pragma once

// What the identities are checked with: matrices rebuilt from the public members of B, each entry with its error bound.

#include <lobatto/basis/basis.hpp>
#include <lobatto/detail/identities/uncertain.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class B>
struct uncertain_tables {
  using word = std::conditional_t<std::is_same_v<typename B::value_type, long double>, long double, double>;
  using number = uncertain<word>;
  using at_nodes = sequence<number, B::size>;

  static constexpr std::size_t size = B::size;
  /// The highest degree that the rule integrates exactly.
  static constexpr std::size_t exactness = 2 * B::degree + 1 - B::rule_type::has_left_end - B::rule_type::has_right_end;

  template <class Table>
  static constexpr at_nodes read(const Table& table) {
    at_nodes entries{};
    for (std::size_t i = 0; i < size; ++i) {
      entries.at[i] = number::stored(table[i]);
    }
    return entries;
  }

  static constexpr at_nodes nodes = read(B::nodes);
  static constexpr at_nodes weights = read(B::weights);
  static constexpr at_nodes p_n = read(B::p_n);

  static constexpr at_nodes times(const at_nodes& a, const at_nodes& b) {
    at_nodes product{};
    for (std::size_t i = 0; i < size; ++i) {
      product.at[i] = a.at[i] * b.at[i];
    }
    return product;
  }

  static constexpr number dot(const at_nodes& a, const at_nodes& b) { return uncertain_dot(a.at, b.at, size); }

  static constexpr at_nodes lambda = times(weights, p_n);

  /// Whether the tables are fit to be divided by.
  static constexpr bool is_regular() {
    for (std::size_t i = 0; i < size; ++i) {
      const word x = nodes.at[i].value;
      if (!is_positive_and_finite(weights.at[i].value) || !is_positive_and_finite(magnitude(p_n.at[i].value)) ||
          is_nan(x) || magnitude(x) > 1 || (i > 0 && x <= nodes.at[i - 1].value)) {
        return false;
      }
    }
    return is_positive_and_finite(B::h_n) && is_positive_and_finite(B::gamma_n) && !is_nan(B::alpha) &&
           !is_nan(B::beta);
  }

  struct modes {
    at_nodes value[exactness + 1];
    at_nodes slope[exactness + 1];
  };

  /// p_k and p_k' at the nodes. The recurrence runs in double words, so what counts is the error of the node.
  static LOBATTO_CONSTEVAL modes make_modes() {
    using wide_type = wide_of<B>;
    modes table{};
    for (std::size_t i = 0; i < size; ++i) {
      const auto upper = static_cast<typename wide_type::word>(B::nodes[i]);
      const wide_type x{upper, static_cast<typename wide_type::word>(nodes.at[i].value - static_cast<word>(upper))};
      tangent<wide_type> before{};
      tangent<wide_type> now{{1}, {}};
      typename wide_type::word bend_before = 0;
      typename wide_type::word bend = 0;
      for (std::size_t k = 0; k <= exactness; ++k) {
        table.value[k].at[i] =
            number::rounded(sum_of(now.value), nodes.at[i].error * static_cast<word>(magnitude(now.slope.hi)));
        table.slope[k].at[i] =
            number::rounded(sum_of(now.slope), nodes.at[i].error * static_cast<word>(magnitude(bend)));
        const auto& step = recurrence_of<typename B::family, wide_type, exactness + 1>.at[k];
        const wide_type factor = step.slope * x + step.shift;
        const tangent<wide_type> next{factor * now.value - step.previous * before.value,
                                      factor * now.slope + step.slope * now.value - step.previous * before.slope};
        const auto next_bend = factor.hi * bend + 2 * step.slope.hi * now.slope.hi - step.previous.hi * bend_before;
        before = now;
        now = next;
        bend_before = bend;
        bend = next_bend;
      }
    }
    return table;
  }

  static constexpr word sum_of(wide_of<B> x) { return static_cast<word>(x.hi) + static_cast<word>(x.lo); }

  static LOBATTO_CONSTEVAL at_nodes make_norms() {
    at_nodes h{};
    for (std::size_t k = 0; k < size; ++k) {
      h.at[k] = number::rounded(sum_of(B::family::template norm<wide_of<B>>(k)), 0);
    }
    return h;
  }

  static constexpr modes p = make_modes();
  static constexpr at_nodes norms = make_norms();

  static constexpr number gamma(std::size_t k) { return k == B::degree ? number::stored(B::gamma_n) : norms.at[k]; }

  /// Row i of D, by the barycentric formula.
  static constexpr at_nodes derivative_row(std::size_t i) {
    at_nodes row{};
    for (std::size_t j = 0; j < size; ++j) {
      if (j != i) {
        row.at[j] = lambda.at[j] / (lambda.at[i] * (nodes.at[i] - nodes.at[j]));
        row.at[i] = row.at[i] - row.at[j];
      }
    }
    return row;
  }

  static constexpr at_nodes derivative_column(std::size_t j) {
    at_nodes column{};
    for (std::size_t i = 0; i < size; ++i) {
      column.at[i] = derivative.at[i].at[j];
    }
    return column;
  }

  static constexpr sequence<at_nodes, size> make_derivative() {
    sequence<at_nodes, size> rows{};
    for (std::size_t i = 0; i < size; ++i) {
      rows.at[i] = derivative_row(i);
    }
    return rows;
  }

  static constexpr sequence<at_nodes, size> derivative = make_derivative();

  /// l_j(x) for every j, by Lagrange's product.
  static constexpr at_nodes cardinals_at(word x) {
    at_nodes values{};
    for (std::size_t j = 0; j < size; ++j) {
      values.at[j] = {1};
      for (std::size_t k = 0; k < size; ++k) {
        values.at[j] = k == j ? values.at[j] : values.at[j] * (number{x} - nodes.at[k]) / (nodes.at[j] - nodes.at[k]);
      }
    }
    return values;
  }

  static constexpr at_nodes left_trace = cardinals_at(-1);
  static constexpr at_nodes right_trace = cardinals_at(1);
};

} // namespace lobatto::inline LOBATTO_ISA::detail
