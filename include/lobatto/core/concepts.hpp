// Defines Real, Operator.
#pragma once

#include <lobatto/detail/platform/target.hpp>

#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// Accepts the types that tables are made in: float, double and long double.
template <class T>
concept Real = std::is_same_v<T, float> || std::is_same_v<T, double> || std::is_same_v<T, long double>;

namespace detail {
/// Never true. It speaks up for a function that would give an operator.
template <class Function>
constexpr bool is_uncalled() {
  static_assert(
      !requires(Function* make) { typename decltype(make())::operator_tag; },
      "lobatto: this is a function that makes an operator. Call it first, as in weighted_laplacian<B, Dim>().");
  return false;
}
} // namespace detail

/// Accepts any operator of this library: a matrix or a kernel from `cols` values of one element to `rows` values. It
/// has `apply(in, out)`, `apply_add(in, out)` and `op(u)`, and `apply_batch` runs it on many elements.
template <class Op>
concept Operator = requires { typename Op::operator_tag; } ||
                   (std::is_function_v<std::remove_pointer_t<Op>> && detail::is_uncalled<std::remove_pointer_t<Op>>());

} // namespace lobatto::inline LOBATTO_ISA
