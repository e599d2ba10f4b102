#pragma once

// One side of `pointwise` as a list of fixed tensor products, one for each component at the nodes.

#include <lobatto/detail/algebra/fieldwise.hpp>
#include <lobatto/detail/algebra/stack.hpp>
#include <lobatto/detail/tensor/tensor.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Links one component at the nodes with the field that starts at `Offset` of the input or the output.
template <class Tensor, std::size_t Offset>
struct branch {
  using tensor = Tensor;
  static constexpr std::size_t offset = Offset;
};

template <class... Branches>
struct branch_list {
  static constexpr std::size_t count = sizeof...(Branches);

  template <std::size_t Index>
  using at = type_at<Index, Branches...>;

  /// Whether branch c does anything along an axis.
  static constexpr bool acts(std::size_t c, std::size_t axis) {
    const bool each[] = {Branches::tensor::acts_along(axis)...};
    return c < count && each[c];
  }

  /// How many values the sweeps write, on the way to the nodes or back.
  template <bool IsBefore>
  static constexpr std::size_t values_swept() {
    std::size_t sum = 0;
    for (std::size_t k = 0; k < count * at<0>::tensor::dimension; ++k) {
      const std::size_t axis = k / count;
      std::size_t values = acts(k % count, axis) ? 1 : 0;
      for (std::size_t a = 0; a < at<0>::tensor::dimension; ++a) {
        values *= (IsBefore ? a >= axis : a <= axis) ? at<0>::tensor::row_counts[a] : at<0>::tensor::col_counts[a];
      }
      sum += values;
    }
    return sum;
  }

  /// The number of axes up to the last that it acts along.
  static constexpr std::size_t reach(std::size_t c) {
    std::size_t axes = at<0>::tensor::dimension;
    while (axes != 0 && !acts(c, axes - 1)) {
      --axes;
    }
    return axes;
  }

  /// Whether another branch comes to the same field earlier, when the axes go from x upwards.
  static constexpr bool comes_later(std::size_t c) {
    const std::size_t offsets[] = {Branches::offset...};
    bool later = false;
    for (std::size_t other = 0; other < count; ++other) {
      later = later || (offsets[other] == offsets[c] && reach(other) * count + other < reach(c) * count + c);
    }
    return later;
  }

  /// Whether all have the shape of `Tensor` in every direction, or of its transpose.
  template <class Tensor, bool Transposed>
  static constexpr bool is_shaped_like =
      ((Branches::tensor::dimension == Tensor::dimension &&
        Branches::tensor::row_counts == (Transposed ? Tensor::col_counts : Tensor::row_counts) &&
        Branches::tensor::col_counts == (Transposed ? Tensor::row_counts : Tensor::col_counts)) &&
       ...);

  template <class... More>
  constexpr branch_list<Branches..., More...> operator+(branch_list<More...> /*unused*/) const {
    return {};
  }
};

/// Any operator is one branch with one direction, unless it is known to be more.
template <bool IsBefore, class Op, std::size_t Offset = 0>
struct branches_of {
  using type = branch_list<branch<std::conditional_t<is_tensor<Op>, Op, tensor_product<Op>>, Offset>>;
};

/// Each part must have its own components at the nodes.
template <bool IsBefore, arrangement How, class... Ops, std::size_t Offset>
  requires(How != (IsBefore ? arrangement::side_by_side : arrangement::one_below_another))
struct branches_of<IsBefore, stack<How, Ops...>, Offset> {
  using shape = stack_shape<How, Ops...>;

  template <std::size_t... K>
  static auto list(std::index_sequence<K...>) -> decltype((
      typename branches_of<IsBefore, Ops, Offset + (IsBefore ? shape::first_col(K) : shape::first_row(K))>::type{} +
      ...));
  using type = decltype(list(std::index_sequence_for<Ops...>{}));
};

template <bool IsBefore, std::size_t Fields, class Op, std::size_t Offset>
struct branches_of<IsBefore, fieldwise<Fields, Op>, Offset> {
  template <std::size_t... K>
  static auto list(std::index_sequence<K...>)
      -> decltype((typename branches_of<IsBefore, Op, Offset + K*(IsBefore ? Op::cols : Op::rows)>::type{} + ...));

  using type = decltype(list(std::make_index_sequence<Fields>{}));
};

/// Whether the two sides are such lists, and the way back mirrors the way to the nodes.
template <class After, class Before, class Up = typename branches_of<false, After>::type,
          class Down = typename branches_of<true, Before>::type, class Shape = typename Down::template at<0>::tensor>
inline constexpr bool sides_mirror =
    StaticOperator<After> && StaticOperator<Before> && Up::count == After::in_components &&
    Down::count == Before::out_components && Down::template is_shaped_like<Shape, false> &&
    Up::template is_shaped_like<Shape, true>;

} // namespace lobatto::inline LOBATTO_ISA::detail
