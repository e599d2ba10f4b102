#pragma once

#include <lobatto/fused/pointwise_operator.hpp>
#include <lobatto/kernel/dense.hpp>
#include <lobatto/tensor/components.hpp>
#include <lobatto/tensor/tensor.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {

/// The sum-factorised product of one to four operators; the first acts on x, the fastest index.
template <Operator First, Operator... Rest>
[[nodiscard]] constexpr auto tensor(const First& first, const Rest&... rest) {
  static_assert(sizeof...(Rest) < 4,
                "lobatto: a tensor product has one to four directions. Apply further ones with apply_batch.");
  static_assert((std::is_same_v<typename First::value_type, typename Rest::value_type> && ...),
                "lobatto: the scalar types differ. Make every factor of a tensor product in the same T.");
  static_assert(sizeof...(Rest) == 0 || (First::data_size + ... + Rest::data_size) == 0,
                "lobatto: an operator that takes data cannot be part of another. Apply it on its own.");
  if constexpr (sizeof...(Rest) == 0) {
    return first;
  } else {
    return kernel::tensor_product<First, Rest...>(first, rest...);
  }
}

/// `op` in each of `Dim` directions.
template <std::size_t Dim, Operator Op>
[[nodiscard]] constexpr auto tensor_power(const Op& op) {
  static_assert(Dim >= 1 && Dim <= 4,
                "lobatto: a tensor product has one to four directions. Give tensor_power a Dim from 1 to 4.");
  return [&]<std::size_t... Axis>(std::index_sequence<Axis...>) {
    return lobatto::tensor((static_cast<void>(Axis), op)...);
  }(std::make_index_sequence<(Dim >= 1 && Dim <= 4 ? Dim : 1)>{});
}

/// A^T
template <Operator Op>
[[nodiscard]] constexpr auto transpose(const Op& op) {
  static_assert(
      !kernel::is_pointwise<Op>,
      "lobatto: pointwise need not be linear, so it has no transpose. Make another from the transposed parts.");
  if constexpr (kernel::is_tensor<Op>) {
    return op.with_directions([](const auto&... factors) { return lobatto::tensor(lobatto::transpose(factors)...); });
  } else if constexpr (kernel::has_components<Op, true> || kernel::has_components<Op, false>) {
    return []<bool Stacked, class... Ops>(kernel::components<Stacked, Ops...>) {
      return kernel::components<!Stacked, decltype(lobatto::transpose(Ops{}))...>{};
    }(op);
  } else if constexpr (!kernel::StaticOperator<Op> || kernel::is_identity<Op> || kernel::is_diagonal<Op> ||
                       kernel::is_rank_one<Op> || requires { requires Op::is_symmetric; }) {
    return op; // every mass operator is symmetric
  } else {
    return kernel::dense<kernel::transposed<typename Op::formula>>{};
  }
}

namespace detail {

template <class Left, class Right>
inline constexpr bool directions_match = false;

template <class... Left, class... Right>
  requires(sizeof...(Left) == sizeof...(Right))
inline constexpr bool directions_match<kernel::tensor_product<Left...>, kernel::tensor_product<Right...>> =
    ((Left::cols == Right::rows) && ...);

template <class Left, class Right>
struct diagonal_product {
  using value_type = typename Left::value_type;
  static constexpr std::size_t size = Left::size;

  static LOBATTO_CONSTEVAL wide<value_type> diagonal(std::size_t i) { return Left::diagonal(i) * Right::diagonal(i); }
};

} // namespace detail

/// A B as one matrix, multiplied in extended precision at compile time. Tensor products compose direction by direction.
template <Operator Left, Operator Right>
[[nodiscard]] constexpr auto compose(const Left& a, const Right& b) {
  constexpr bool fixed = kernel::StaticOperator<Left> && kernel::StaticOperator<Right>;
  constexpr bool same_scalar = std::is_same_v<typename Left::value_type, typename Right::value_type>;
  static_assert(
      fixed,
      "lobatto: compose works at compile time, and a weighted mass or pointwise is no fixed matrix. Apply the two in turn: a(b(u)).");
  static_assert(same_scalar, "lobatto: the scalar types differ. Compose operators made in the same T.");
  static_assert(Left::cols == Right::rows,
                "lobatto: the shapes do not fit. compose(a, b) applies b first, so a.cols must equal b.rows.");
  if constexpr (!fixed || !same_scalar || Left::cols != Right::rows || kernel::is_identity<Right>) {
    return a;
  } else if constexpr (kernel::is_identity<Left>) {
    return b;
  } else if constexpr (detail::directions_match<Left, Right>) {
    return a.with_directions([&](const auto&... left) {
      return b.with_directions([&](const auto&... right) { return lobatto::tensor(lobatto::compose(left, right)...); });
    });
  } else if constexpr (kernel::is_diagonal<Left> && kernel::is_diagonal<Right>) {
    return kernel::diagonal<detail::diagonal_product<typename Left::vectors, typename Right::vectors>>{};
  } else {
    return kernel::dense<kernel::product<typename Left::formula, typename Right::formula>>{};
  }
}

} // namespace lobatto::inline LOBATTO_ISA
