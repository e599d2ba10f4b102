// Defines flux_difference.
#pragma once

#include <lobatto/detail/data/expressions.hpp>
#include <lobatto/operators/calculus.hpp>

#include <array>
#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class B, std::size_t Row, std::size_t Col>
inline constexpr auto twice_derivative = 2 * rounded_row<derivative_formula<B>, Row>.at[Col];

/// nvcc lets a constexpr function call a device lambda, but not another lambda.
template <class Value, class Flux, class State>
LOBATTO_INLINE Value flux_between(Flux& flux, const State& a, const State& b) {
  return static_cast<Value>(flux(a, b));
}

template <class B, class Value, class State, class Flux>
constexpr std::array<Value, B::size> sum_fluxes(const State* u, Flux& flux) {
  // The zero takes its length, if it has one, from the first pair's flux.
  const auto first = detail::flux_between<Value>(flux, u[0], u[B::degree == 0 ? 0 : 1]);
  auto out = detail::repeat<std::array<Value, B::size>>(detail::zero_like(first), std::make_index_sequence<B::size>{});
  detail::unroll<B::size>([&](auto row) LOBATTO_INLINE_LAMBDA {
    constexpr std::size_t i = decltype(row)::value;
    detail::unroll<B::size - i>([&](auto offset) LOBATTO_INLINE_LAMBDA {
      constexpr std::size_t j = i + decltype(offset)::value;
      if constexpr (twice_derivative<B, i, j> != 0) {
        const Value f = i == 0 && j == 1 ? first : detail::flux_between<Value>(flux, u[i], u[j]);
        out[i] = detail::multiply_add(f, +twice_derivative<B, i, j>, out[i]);
        if constexpr (i != j) {
          out[j] = detail::multiply_add(f, +twice_derivative<B, j, i>, out[j]);
        }
      }
    });
  });
  return out;
}

} // namespace detail

/// out_i = 2 sum_j D_ij flux(u_i, u_j), the volume term of a split-form scheme. The flux must be symmetric: it is
/// called once for each pair, and not where D_ij = 0. A state u_i may be of any type that the flux takes.
template <Basis B, class In = detail::braced_list<typename B::value_type, B::size>, class Flux>
[[nodiscard]] constexpr auto flux_difference(const In& u, Flux&& flux) {
  static_assert(derivative<B>.rows == B::size); // shares the limit of the dense operators
  static_assert(
      detail::FixedSize<In>,
      "lobatto: the input's length must be known at compile time. Pass a std::array, a C array or a std::span<V, n>.");
  static_assert(detail::size_of<In> == B::size,
                "lobatto: the input has the wrong length. Pass one state for each of the N + 1 nodes.");
  using T = typename B::value_type;
  const auto* const states = detail::first_of(u);
  using value = detail::plain_of<decltype(flux(*states, *states)), T, detail::element_of<In>>;
  if constexpr (detail::check_result<value, T>()) {
    static_assert(detail::check_value_type<value, T>());
    return detail::sum_fluxes<B, value>(states, flux);
  }
}

} // namespace lobatto::inline LOBATTO_ISA
