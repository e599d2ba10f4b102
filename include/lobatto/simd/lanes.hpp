#pragma once

#include <lobatto/numeric/real.hpp>
#include <lobatto/simd/pack.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::isa_any {

/// Stands in for a SIMD pack where the target has none for T. It is one type on every target.
template <class T>
struct single_lane {
  T value;

  constexpr T& operator[](std::size_t /*lane*/) { return value; }
  constexpr const T& operator[](std::size_t /*lane*/) const { return value; }

  friend constexpr single_lane operator-(single_lane a) { return {-a.value}; }

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is an operator
#define LOBATTO_LANE_OPERATOR(op)                                                                                      \
  friend constexpr single_lane operator op(single_lane a, single_lane b) { return {a.value op b.value}; }              \
  friend constexpr single_lane operator op(single_lane a, T b) { return {a.value op b}; }                              \
  friend constexpr single_lane operator op(T a, single_lane b) { return {a op b.value}; }                              \
  friend constexpr single_lane& operator op##=(single_lane & a, single_lane b) { return a = a op b; }                  \
  friend constexpr single_lane& operator op##=(single_lane & a, T b) { return a = a op b; }
  LOBATTO_LANE_OPERATOR(+)
  LOBATTO_LANE_OPERATOR(-)
  LOBATTO_LANE_OPERATOR(*)
  LOBATTO_LANE_OPERATOR(/)
#undef LOBATTO_LANE_OPERATOR
  // NOLINTEND(bugprone-macro-parentheses)
};

} // namespace lobatto::isa_any

namespace lobatto::inline LOBATTO_ISA {

/// How many values of T the target's SIMD registers hold; 1 if it has none for T.
template <Real T>
inline constexpr std::size_t lane_count =
    kernel::register_bytes == 0 || std::is_same_v<T, long double> ? 1 : kernel::register_bytes / sizeof(T);

/// The target's native SIMD pack, for one element per lane. Read and write lane k as `v[k]`.
template <Real T>
using lanes = std::conditional_t<lane_count<T> == 1, isa_any::single_lane<T>, kernel::pack<T, lane_count<T>>>;

/// x in every lane. `lanes<T>{x}` would set the first alone.
template <Real T>
[[nodiscard]] constexpr lanes<T> broadcast(T x) {
  return [x]<std::size_t... Lane>(std::index_sequence<Lane...>) {
    return lanes<T>{(static_cast<void>(Lane), x)...};
  }(std::make_index_sequence<lane_count<T>>{});
}

namespace kernel {

/// The lanes to use on stored values of type V with coefficients in T.
template <class V, class T>
inline constexpr std::size_t width_for = std::is_same_v<V, T> ? lane_count<T> : 1;

} // namespace kernel
} // namespace lobatto::inline LOBATTO_ISA
