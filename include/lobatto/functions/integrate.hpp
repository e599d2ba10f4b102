// Defines integrate, inner_product.
#pragma once

#include <lobatto/detail/data/expressions.hpp>
#include <lobatto/detail/interpolant/position.hpp>
#include <lobatto/operators/mass.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class B, std::size_t Index>
inline constexpr auto node = B::nodes[Index];

template <class B, class V>
constexpr V weighted_sum(const V* values) {
  return detail::dot<leading_row<diagonal_table<mass_vectors<B>>, B::size>, lone_chain_length>(values);
}

/// What f returns, as a plain type, except that an integer such as that of `return 1;` counts as a T.
template <class Function, class T, class X = T, class Result = std::remove_cvref_t<std::invoke_result_t<Function&, X>>>
using integrand_type = std::conditional_t<std::is_integral_v<Result>, T, plain_of<Result, T>>;

/// An expression may refer to x, so it is evaluated while x lives.
template <class T, class Function, class X>
constexpr integrand_type<Function, T, X> integrand_at(Function& f, X x) {
  // NOLINTNEXTLINE(performance-move-const-arg): f may take T&&
  return static_cast<integrand_type<Function, T, X>>(f(std::move(x)));
}

template <class B, class Function, class X>
constexpr auto integral_between(Function& f, const X& a, const X& b) {
  using T = typename B::value_type;
  if constexpr (detail::check_result<integrand_type<Function, T, X>, T>()) {
    const auto half_width = static_cast<X>(detail::times(b, T{0.5}) - detail::times(a, T{0.5}));
    const auto values = detail::generate<integrand_type<Function, T, X>, B::size>([&](auto i) {
      constexpr T x = node<B, decltype(i)::value>;
      return detail::integrand_at<T>(f, detail::multiply_add(half_width, x < 0 ? 1 + x : x - 1, x < 0 ? a : b));
    });
    return detail::times(detail::weighted_sum<B>(values.at), half_width);
  }
}

} // namespace detail

/// sum_i w_i f(x_i): the integral of f W over [-1, 1], exact up to degree 2N - 1 (Lobatto), 2N (Radau) or 2N + 1
/// (Gauss). `f` is a function of x, or the array of its nodal values.
template <Basis B, class Function>
[[nodiscard]] constexpr auto integrate(Function&& f) {
  using T = typename B::value_type;
  if constexpr (std::is_invocable_v<Function&, T> && !detail::FixedSize<Function>) {
    if constexpr (detail::check_result<detail::integrand_type<Function, T>, T>()) {
      const auto values = detail::generate<detail::integrand_type<Function, T>, B::size>(
          [&](auto i) { return detail::integrand_at<T>(f, +detail::node<B, decltype(i)::value>); });
      return lobatto::integrate<B>(values.at);
    }
  } else if constexpr (detail::check_input<Function, B::size, T>()) {
    return detail::weighted_sum<B>(detail::first_of(f));
  }
}

/// The integral of the function f over [a, b] by B's rule, with the family's weight function moved to that interval. An
/// end that is a node is evaluated at exactly a or b.
template <Basis B, class Function>
  requires std::is_invocable_v<Function&, typename B::value_type>
[[nodiscard]] constexpr auto integrate(Function&& f, typename B::value_type a, typename B::value_type b) {
  return detail::integral_between<B>(f, a, b);
}

/// The integral of the function f over [a, b] by B's rule, for limits that are dual numbers or packs; one of them may
/// be a plain number. f gets their type.
template <Basis B, class Function, class Lower, class Upper, class X = detail::shared_type<Lower, Upper>>
  requires detail::RichPosition<X, typename B::value_type>
[[nodiscard]] constexpr auto integrate(Function&& f, const Lower& a, const Upper& b) {
  const auto in_kind = [&](const X& x) {
    if constexpr (std::is_arithmetic_v<decltype(f(x))>) {
      return detail::constant_like(x, f(x));
    } else {
      return detail::integrand_at<typename B::value_type>(f, x);
    }
  };
  return detail::integral_between<B>(in_kind, detail::beside<X>(a, b), detail::beside<X>(b, a));
}

/// u^T M v, the exact integral of u v W, in O(N). Complex values are not conjugated.
template <Basis B, class Left = detail::braced_list<typename B::value_type, B::size>,
          class Right = std::conditional_t<std::is_same_v<Left, std::array<typename B::value_type, B::size>>,
                                           detail::braced_list<typename B::value_type, B::size>, Left>>
[[nodiscard]] constexpr auto inner_product(const Left& u, const Right& v) {
  using T = typename B::value_type;
  if constexpr (detail::check_input<Left, B::size, T>() && detail::check_input<Right, B::size, T>()) {
    static_assert(detail::check_orders<Left, Right>());
    using namespace detail::supplied;
    const auto weighted = mass<B>(v);
    const auto* const left = detail::first_of(u);
    using product = decltype(left[0] * weighted[0]);
    using plain = detail::plain_of<product, T, detail::element_of<Right>, detail::element_of<Left>>;
    using result = std::conditional_t<std::is_void_v<plain>, std::remove_cvref_t<product>, plain>;
    auto sum = static_cast<result>(left[0] * weighted[0]);
    for (std::size_t i = 1; i < B::size; ++i) {
      sum = static_cast<result>(static_cast<result>(left[i] * weighted[i]) + sum);
    }
    return sum;
  }
}

} // namespace lobatto::inline LOBATTO_ISA
