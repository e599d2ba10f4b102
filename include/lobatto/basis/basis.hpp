// Defines basis, gll, gauss, radau, radau_right, Basis.
#pragma once

#include <lobatto/basis/families.hpp>
#include <lobatto/basis/rules.hpp>
#include <lobatto/core/limits.hpp>
#include <lobatto/detail/tables/tables.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto {

inline namespace LOBATTO_ISA {
namespace detail {

template <class T, class Wide, std::size_t... Index>
LOBATTO_CONSTEVAL std::array<T, sizeof...(Index)> round_each(const Wide* values,
                                                             std::index_sequence<Index...> /*unused*/) {
  return {round_to<T>(values[Index])...};
}

/// Checks a basis's arguments and swaps bad ones for harmless ones, so that the message comes at once and alone.
template <class Family, class Rule, std::size_t N, class T>
struct checked_basis {
  static_assert(PolynomialFamily<Family>,
                "lobatto: unknown polynomial family. Use legendre, chebyshev or jacobi<a, b>.");
  static_assert(QuadratureRule<Rule>,
                "lobatto: unknown rule. Use rule::lobatto, rule::gauss, rule::radau or rule::radau_right.");
  static_assert(
      Real<T>,
      "lobatto: unsupported scalar type. Make the basis in float, double or long double; its operators then take SIMD, complex and other data too.");
  static_assert(N <= max_degree,
                "lobatto: the degree is past the limit, max_degree = 256. Use a lower degree and more elements.");
  static_assert(
      N >= 1 || !std::is_same_v<Rule, rule::lobatto>,
      "lobatto: a Lobatto rule needs degree >= 1 (N is the degree; it has N + 1 nodes). For one node use gauss<0>.");

  using family = std::conditional_t<PolynomialFamily<Family>, Family, legendre>;
  using rule_type = std::conditional_t<QuadratureRule<Rule>, Rule, rule::gauss>;
  using value_type = std::conditional_t<Real<T>, T, double>;
  static constexpr std::size_t degree = N > max_degree || (N == 0 && is_lobatto<rule_type>) ? 1 : N;
};

template <std::size_t Dim>
constexpr bool check_space() {
  static_assert(Dim >= 1 && Dim <= 3,
                "lobatto: an element in space has one to three directions. Give a Dim from 1 to 3.");
  return Dim >= 1 && Dim <= 3;
}

/// The extended-precision side of a basis B.
template <class B>
using wide_of = wide<typename B::value_type>;

template <class B>
inline constexpr const wide_tables<wide_of<B>, B::size>& exact_tables =
    tables_of<typename B::family, typename B::rule_type, B::degree, wide_of<B>>;

template <class B>
inline constexpr const wide_scalars<wide_of<B>>& exact_scalars =
    scalars_of<typename B::family, typename B::rule_type, B::degree, wide_of<B>>;

} // namespace detail
} // namespace LOBATTO_ISA

/// The N + 1 nodes of a quadrature rule on [-1, 1], and the constants of the exact mass matrix M = diag(w) + alpha (w
/// p)(w p)^T and its inverse diag(1/w) + beta p p^T. A table is computed when first used.
/// Its static members are `degree` (N), `size` (N + 1), the `std::array`s `nodes`, `weights` and `p_n` (p_N at the
/// nodes), the numbers `alpha`, `beta`, `h_n` and `gamma_n`, and the types `value_type`, `family` and `rule_type`.
template <class Family, class Rule, std::size_t N, class T = double>
struct basis {
  using family = typename detail::checked_basis<Family, Rule, N, T>::family;
  using rule_type = typename detail::checked_basis<Family, Rule, N, T>::rule_type;
  using value_type = typename detail::checked_basis<Family, Rule, N, T>::value_type;

  static constexpr std::size_t degree = detail::checked_basis<Family, Rule, N, T>::degree;
  static constexpr std::size_t size = degree + 1;

  static constexpr std::array<value_type, size> nodes =
      detail::round_each<value_type>(detail::exact_tables<basis>.nodes, std::make_index_sequence<size>{});
  static constexpr std::array<value_type, size> weights =
      detail::round_each<value_type>(detail::exact_tables<basis>.weights, std::make_index_sequence<size>{});
  /// p_N at the nodes.
  static constexpr std::array<value_type, size> p_n =
      detail::round_each<value_type>(detail::exact_tables<basis>.p_n, std::make_index_sequence<size>{});

  /// <p_N, p_N>, exactly and by the rule.
  static constexpr value_type h_n = detail::round_to<value_type>(detail::exact_scalars<basis>.h_n);
  static constexpr value_type gamma_n = detail::round_to<value_type>(detail::exact_scalars<basis>.gamma_n);
  /// (h_N - gamma_N) / gamma_N^2
  static constexpr value_type alpha = detail::round_to<value_type>(detail::exact_scalars<basis>.alpha);
  /// (gamma_N - h_N) / (gamma_N h_N)
  static constexpr value_type beta = detail::round_to<value_type>(detail::exact_scalars<basis>.beta);
};

/// The Legendre-Gauss-Lobatto basis of degree N: N + 1 nodes on [-1, 1], both ends among them, whose weights integrate
/// polynomials of degree 2N - 1 exactly. T is float, double or long double.
/// Its static members are `degree` (N), `size` (N + 1), the `std::array`s `nodes`, `weights` and `p_n` (p_N at the
/// nodes), the numbers `alpha`, `beta`, `h_n` and `gamma_n`, and the types `value_type`, `family` and `rule_type`.
template <std::size_t N, class T = double>
using gll = basis<legendre, rule::lobatto, N, T>;

/// The Legendre-Gauss basis of degree N: N + 1 nodes inside [-1, 1], whose weights integrate polynomials of degree 2N +
/// 1 exactly. So its mass matrix is diagonal.
/// Its static members are `degree` (N), `size` (N + 1), the `std::array`s `nodes`, `weights` and `p_n` (p_N at the
/// nodes), the numbers `alpha`, `beta`, `h_n` and `gamma_n`, and the types `value_type`, `family` and `rule_type`.
template <std::size_t N, class T = double>
using gauss = basis<legendre, rule::gauss, N, T>;

/// The Legendre-Gauss-Radau basis of degree N: N + 1 nodes on [-1, 1], with -1 among them, whose weights integrate
/// polynomials of degree 2N exactly.
/// Its static members are `degree` (N), `size` (N + 1), the `std::array`s `nodes`, `weights` and `p_n` (p_N at the
/// nodes), the numbers `alpha`, `beta`, `h_n` and `gamma_n`, and the types `value_type`, `family` and `rule_type`.
template <std::size_t N, class T = double>
using radau = basis<legendre, rule::radau, N, T>;

/// The Legendre-Gauss-Radau basis of degree N whose N + 1 nodes on [-1, 1] include +1. Its weights integrate
/// polynomials of degree 2N exactly.
/// Its static members are `degree` (N), `size` (N + 1), the `std::array`s `nodes`, `weights` and `p_n` (p_N at the
/// nodes), the numbers `alpha`, `beta`, `h_n` and `gamma_n`, and the types `value_type`, `family` and `rule_type`.
template <std::size_t N, class T = double>
using radau_right = basis<legendre, rule::radau_right, N, T>;

/// Accepts a `basis` such as `gll<4>`, or a type derived from one.
template <class B>
concept Basis = detail::PolynomialFamily<typename B::family> && detail::QuadratureRule<typename B::rule_type> &&
                Real<typename B::value_type> && B::size == B::degree + 1;

} // namespace lobatto
