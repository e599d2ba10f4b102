#pragma once

#include <cstddef>

namespace lobatto::isa_any {

/// What a comparison of the stand-ins below gives.
template <class T>
struct single_condition {
  bool holds;

  constexpr operator bool() const { return holds; } // NOLINT: it stands in `?:`, as a comparison of packs does

  friend constexpr single_condition operator!(single_condition a) { return {!a.holds}; }
  friend constexpr single_condition operator&&(single_condition a, single_condition b) { return {a.holds && b.holds}; }
  friend constexpr single_condition operator||(single_condition a, single_condition b) { return {a.holds || b.holds}; }
};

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
#define LOBATTO_LANE_COMPARISON(op)                                                                                    \
  friend constexpr single_condition<T> operator op(single_lane a, single_lane b) { return {a.value op b.value}; }      \
  friend constexpr single_condition<T> operator op(single_lane a, T b) { return {a.value op b}; }                      \
  friend constexpr single_condition<T> operator op(T a, single_lane b) { return {a op b.value}; }
  LOBATTO_LANE_COMPARISON(<)
  LOBATTO_LANE_COMPARISON(<=)
  LOBATTO_LANE_COMPARISON(>)
  LOBATTO_LANE_COMPARISON(>=)
  LOBATTO_LANE_COMPARISON(==)
  LOBATTO_LANE_COMPARISON(!=)
#undef LOBATTO_LANE_COMPARISON
  // NOLINTEND(bugprone-macro-parentheses)
};

} // namespace lobatto::isa_any
