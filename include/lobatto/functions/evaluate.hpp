// Defines evaluate, evaluate_derivative, evaluate_gradient, cardinal_values.
#pragma once

#include <lobatto/detail/interpolant/interpolant.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {

/// The polynomial through the n^Dim values of an element, at a point. Its coordinates are numbers, packs or dual
/// numbers. O(n^Dim).
template <Basis B, class In, std::size_t Dim, detail::Position<typename B::value_type> X = typename B::value_type>
  requires(Dim > 0)
[[nodiscard]] constexpr auto evaluate(const In& u, const std::array<X, Dim>& point) {
  if constexpr (detail::check_input<In, nodes_in<B, Dim>, typename B::value_type>()) {
    return detail::interpolant<B, detail::no_slope>(detail::first_of(u), point);
  }
}

/// The `std::array` of the Dim slopes, at a point of the reference element, of the polynomial through its `nodes_in<B,
/// Dim>` values u.
template <Basis B, class In, std::size_t Dim, detail::Position<typename B::value_type> X = typename B::value_type>
  requires(Dim > 0)
[[nodiscard]] constexpr auto evaluate_gradient(const In& u, const std::array<X, Dim>& point) {
  if constexpr (detail::check_input<In, nodes_in<B, Dim>, typename B::value_type>()) {
    return [&]<std::size_t... Axis>(std::index_sequence<Axis...>) {
      using result = std::conditional_t<Real<X>, detail::element_of<In>, X>;
      return std::array<result, Dim>{detail::interpolant<B, Axis>(detail::first_of(u), point)...};
    }(std::make_index_sequence<Dim>{});
  }
}

/// The polynomial through the nodal values u, at x. Exact at a node; x may lie outside [-1, 1]. O(N).
template <Basis B, class In = detail::braced_list<typename B::value_type, B::size>>
[[nodiscard]] constexpr auto evaluate(const In& u, typename B::value_type x) {
  if constexpr (detail::check_input<In, B::size, typename B::value_type>()) {
    return detail::interpolant<B, detail::no_slope>(detail::first_of(u), std::array{x});
  }
}

/// The polynomial through the nodal values u, at a pack with a point in each lane, or at a dual number. O(N).
template <Basis B, class In = detail::braced_list<typename B::value_type, B::size>,
          detail::RichPosition<typename B::value_type> X>
[[nodiscard]] constexpr auto evaluate(const In& u, const X& x) {
  return lobatto::evaluate<B>(u, std::array<X, 1>{x});
}

/// The slope at x of the polynomial through the N + 1 nodal values u. x may be a node, or lie outside [-1, 1]. O(N).
template <Basis B, class In = detail::braced_list<typename B::value_type, B::size>>
[[nodiscard]] constexpr auto evaluate_derivative(const In& u, typename B::value_type x) {
  if constexpr (detail::check_input<In, B::size, typename B::value_type>()) {
    return detail::interpolant<B, 0>(detail::first_of(u), std::array{x});
  }
}

/// The slope of the polynomial through the nodal values u, at a pack with a point in each lane, or at a dual number.
template <Basis B, class In = detail::braced_list<typename B::value_type, B::size>,
          detail::RichPosition<typename B::value_type> X>
[[nodiscard]] constexpr auto evaluate_derivative(const In& u, const X& x) {
  if constexpr (detail::check_input<In, B::size, typename B::value_type>()) {
    return detail::interpolant<B, 0>(detail::first_of(u), std::array<X, 1>{x});
  }
}

/// The `std::array` of all N + 1 values l_j(x), where l_j is 1 at node j and 0 at the others. They are the load of a
/// point source at x. O(N).
template <Basis B>
[[nodiscard]] constexpr std::array<typename B::value_type, B::size> cardinal_values(typename B::value_type x) {
  if constexpr (detail::product_tables<B>::is_short) {
    if (!std::is_constant_evaluated()) {
      if (const detail::quick_point<B, false> point(x); point.template margin<false>() > 0) [[likely]] {
        return detail::generate<typename B::value_type, B::size, std::array>(
            [&](std::size_t j) LOBATTO_INLINE_LAMBDA { return point.cardinal(j); });
      }
    }
  }
  return detail::sure_cardinals<B>(x);
}

/// The `std::array` of all N + 1 values l_j(x), at a pack with a point in each lane, or at a dual number. O(N).
template <Basis B, detail::RichPosition<typename B::value_type> X>
[[nodiscard]] constexpr std::array<X, B::size> cardinal_values(const X& x) {
  return detail::careful_point<B, X, false>(x).all_cardinals();
}

} // namespace lobatto::inline LOBATTO_ISA
