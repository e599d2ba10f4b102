// Defines tensor, tensor_power, transpose, each_field, stacked, block_diagonal, compose.
#pragma once

// Operators from operators.

#include <lobatto/detail/algebra/composition.hpp>
#include <lobatto/detail/algebra/fieldwise.hpp>
#include <lobatto/detail/algebra/stack.hpp>
#include <lobatto/detail/tensor/tensor.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// For operators that are to be one whole, which may take data of its own.
template <bool HasOwnData, class First, class... Rest>
constexpr bool check_parts() {
  constexpr bool same_scalar = (std::is_same_v<typename First::value_type, typename Rest::value_type> && ...);
  constexpr int with_data = ((int{HasOwnData} + int{First::data_size != 0}) + ... + int{Rest::data_size != 0});
  static_assert(same_scalar,
                "lobatto: the scalar types differ. Make all the operators that you combine in the same T.");
  static_assert(
      with_data <= 1,
      "lobatto: an operator that takes data cannot be combined with another that does. Apply them in turn, or give all the data to one pointwise.");
  return same_scalar && with_data <= 1;
}

/// The message shows the counts.
template <std::size_t Takes, std::size_t Gets>
constexpr bool check_composition() {
  static_assert(Takes == Gets,
                "lobatto: the shapes do not fit. compose(a, b) applies b first, so a.cols must equal b.rows.");
  return Takes == Gets;
}

template <std::size_t FirstCols, std::size_t OtherCols>
constexpr bool check_stack() {
  static_assert(
      FirstCols == OtherCols,
      "lobatto: the shapes do not fit. All the parts of stacked take the same input, so their cols must be equal.");
  return FirstCols == OtherCols;
}

/// (A x B)(C x D) = AC x BD holds for linear operators only.
template <class Left, class Right>
inline constexpr bool directions_match = false;

template <class... Left, class... Right>
  requires(sizeof...(Left) == sizeof...(Right))
inline constexpr bool directions_match<tensor_product<Left...>, tensor_product<Right...>> =
    ((Left::cols == Right::rows && Left::is_linear && Right::is_linear) && ...);

template <class Left, class Right>
struct diagonal_product {
  using value_type = typename Left::value_type;
  static constexpr std::size_t size = Left::size;

  static LOBATTO_CONSTEVAL wide<value_type> diagonal(std::size_t i) { return Left::diagonal(i) * Right::diagonal(i); }
};

} // namespace detail

/// The tensor product of one to four operators, applied direction by direction. The first acts on x, the fastest index.
/// Its rows and its columns are the products of theirs.
template <Operator First, Operator... Rest>
[[nodiscard]] constexpr auto tensor(const First& first, const Rest&... rest) {
  static_assert(sizeof...(Rest) < 4,
                "lobatto: a tensor product has one to four directions. Apply further ones with apply_batch.");
  static_assert(sizeof...(Rest) == 0 || (First::data_size + ... + Rest::data_size) == 0,
                "lobatto: an operator that takes data cannot be a direction of a tensor product. Apply it on its own.");
  static_assert(sizeof...(Rest) == 0 || !(First::checks_input || ... || Rest::checks_input),
                "lobatto: geometry cannot be a direction of a tensor product. Give it the element's Dim instead.");
  if constexpr (sizeof...(Rest) == 0 || !detail::check_parts<false, First, Rest...>()) {
    return first;
  } else {
    return detail::tensor_product<First, Rest...>(first, rest...);
  }
}

/// The tensor product of `op` with itself in `Dim` directions, as in `tensor_power<3>(mass<B>)` for a cube.
template <std::size_t Dim, Operator Op>
[[nodiscard]] constexpr auto tensor_power(const Op& op) {
  static_assert(Dim >= 1 && Dim <= 4,
                "lobatto: a tensor product has one to four directions. Give tensor_power a Dim from 1 to 4.");
  return [&]<std::size_t... Axis>(std::index_sequence<Axis...>) {
    return lobatto::tensor((static_cast<void>(Axis), op)...);
  }(std::make_index_sequence<(Dim >= 1 && Dim <= 4 ? Dim : 1)>{});
}

/// The transpose A^T of a linear operator: from `rows` values to `cols`.
template <Operator Op>
[[nodiscard]] constexpr auto transpose(const Op& op) {
  static_assert(
      Op::is_linear,
      "lobatto: pointwise need not be linear, so it has no transpose. Make another from the transposed parts.");
  if constexpr (Op::is_linear) {
    return detail::adjoint_of(op);
  } else {
    return op;
  }
}

/// `op` on each of `Fields` fields that lie one after another, so on `Fields` times as many values. They share its
/// data.
template <std::size_t Fields, Operator Op>
[[nodiscard]] constexpr auto each_field(const Op& op) {
  static_assert(Fields > 0, "lobatto: each_field needs at least one field.");
  if constexpr (Fields <= 1) {
    return op;
  } else {
    return detail::fieldwise<Fields, Op>(op);
  }
}

/// Several operators on the same input, with their outputs one after another. The transpose of that sums.
template <Operator First, Operator... Rest>
[[nodiscard]] constexpr auto stacked(const First& first, const Rest&... rest) {
  if constexpr (sizeof...(Rest) != 0 && detail::check_parts<false, First, Rest...>() &&
                (detail::check_stack<First::cols, Rest::cols>() && ...)) {
    return detail::stack<detail::arrangement::one_below_another, First, Rest...>(first, rest...);
  } else {
    return first;
  }
}

/// Several operators, each on its own part of the input. Their inputs lie one after another, and so do their outputs
/// and their components.
template <Operator First, Operator... Rest>
[[nodiscard]] constexpr auto block_diagonal(const First& first, const Rest&... rest) {
  if constexpr (sizeof...(Rest) != 0 && detail::check_parts<false, First, Rest...>()) {
    return detail::stack<detail::arrangement::along_diagonal, First, Rest...>(first, rest...);
  } else {
    return first;
  }
}

/// a(b(...(u))). Small fixed matrices are multiplied in extended precision at compile time, and tensor products
/// direction by direction. The rest runs in turn.
template <Operator Left, Operator Right, Operator... Rest>
[[nodiscard]] constexpr auto compose(const Left& a, const Right& b, const Rest&... rest) {
  if constexpr (sizeof...(Rest) != 0) {
    return lobatto::compose(a, lobatto::compose(b, rest...));
  } else if constexpr (!detail::check_parts<false, Left, Right>() ||
                       !detail::check_composition<Left::cols, Right::rows>() || detail::is_identity<Right>) {
    return a;
  } else if constexpr (detail::is_identity<Left>) {
    return b;
  } else if constexpr (detail::directions_match<Left, Right>) {
    return a.with_parts([&](const auto&... left) {
      return b.with_parts([&](const auto&... right) { return lobatto::tensor(lobatto::compose(left, right)...); });
    });
  } else if constexpr (detail::is_diagonal<Left> && detail::is_diagonal<Right>) {
    return detail::diagonal<detail::diagonal_product<typename Left::vectors, typename Right::vectors>>{};
  } else if constexpr (detail::StaticOperator<detail::composition<Left, Right>> && Left::out_components == 1 &&
                       Right::in_components == 1) {
    return detail::dense<typename detail::composition<Left, Right>::formula>{};
  } else {
    return detail::in_turn(a, b);
  }
}

} // namespace lobatto::inline LOBATTO_ISA
