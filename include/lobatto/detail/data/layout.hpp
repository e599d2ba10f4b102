#pragma once

// Matrices are taken in storage order. That scrambles the values if one is stored by rows and another by columns.

#include <lobatto/detail/data/fixed_size.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

struct layout {
  static constexpr std::size_t most_axes = 8;

  std::size_t rank = 0;
  std::size_t extent[most_axes] = {};
  std::size_t stride[most_axes] = {};
  /// The rank of a std::mdspan whose order no strides describe, such as a tiled one. `rank` is then 0.
  std::size_t axes_without_strides = 0;

  template <class Extent, class Stride>
  constexpr layout& with_axis(Extent size, Stride step) {
    if (rank < most_axes) {
      extent[rank] = static_cast<std::size_t>(size);
      stride[rank++] = static_cast<std::size_t>(step);
    }
    return *this;
  }

  [[nodiscard]] constexpr std::size_t slowest_axis() const {
    std::size_t slowest = 0;
    for (std::size_t axis = 1; axis < rank; ++axis) {
      slowest = extent[slowest] == 1 || (extent[axis] > 1 && stride[axis] > stride[slowest]) ? axis : slowest;
    }
    return slowest;
  }

  /// How many values the axes hold that vary faster than this one; for `rank`, how many there are in all.
  [[nodiscard]] constexpr std::size_t values_below(std::size_t axis) const {
    std::size_t count = 1;
    for (std::size_t other = 0; other < rank; ++other) {
      count *= axis == rank || stride[other] < stride[axis] ? extent[other] : 1;
    }
    return count;
  }

  /// How far value k, counted in storage order, lies from the first.
  [[nodiscard]] constexpr std::size_t offset_of(std::size_t k) const {
    std::size_t offset = 0;
    for (std::size_t axis = 0; axis < rank; ++axis) {
      offset += k / values_below(axis) % extent[axis] * stride[axis];
    }
    return offset;
  }

  /// Whether it is one plain row, or its fastest axes make just one element of `size` values. Otherwise storage order
  /// might cut across the elements, as it does if each is a row of a matrix that is stored by columns.
  [[nodiscard]] constexpr bool is_divided_into(std::size_t size) const {
    bool divided = axes_without_strides == 0 && (values_below(slowest_axis()) == 1 || values_below(rank) == 0);
    for (std::size_t axis = 0; axis <= rank; ++axis) {
      divided = divided || values_below(axis) == size;
    }
    return divided;
  }
};

template <class Mapping>
constexpr layout mapping_layout([[maybe_unused]] const Mapping& mapping) {
  layout found;
  constexpr std::size_t rank = Mapping::extents_type::rank();
  if constexpr (rank != 0 && requires { mapping.stride(0); }) {
    for (std::size_t axis = 0; axis != rank && mapping.is_strided(); ++axis) {
      found.with_axis(mapping.extents().extent(axis), mapping.stride(axis));
    }
  }
  found.axes_without_strides = mapping.is_strided() ? 0 : rank;
  return found;
}

/// Of Eigen's, std::mdspan, xtensor's or Armadillo's. A plain range has no axes.
template <class Range>
constexpr layout layout_of([[maybe_unused]] const Range& range) {
  layout found;
  if constexpr (EigenStorage<Range>) {
    found.with_axis(range.rows(), range.rowStride()).with_axis(range.cols(), range.colStride());
  } else if constexpr (Mdspan<Range>) {
    found = detail::mapping_layout(range.mapping());
  } else if constexpr (requires { range.shape().size() + range.strides().size(); }) {
    for (std::size_t axis = 0; axis != range.shape().size(); ++axis) {
      found.with_axis(range.shape()[axis], range.strides()[axis]);
    }
  } else if constexpr (requires { range.n_rows* range.n_cols; }) {
    found.with_axis(range.n_rows, 1).with_axis(range.n_cols, range.n_rows);
    if constexpr (requires { range.n_slices; }) {
      found.with_axis(range.n_slices, range.n_rows * range.n_cols);
    }
  }
  return found;
}

template <FixedSize Container>
constexpr layout fixed_layout() {
  if constexpr (EigenStorage<Container>) {
    constexpr int rows = Container::RowsAtCompileTime;
    constexpr int cols = Container::ColsAtCompileTime;
    constexpr bool by_rows = int{Container::IsRowMajor} != 0;
    return layout{}.with_axis(rows, by_rows ? cols : 1).with_axis(cols, by_rows ? 1 : rows);
  } else if constexpr (Mdspan<Container>) {
    return detail::mapping_layout(typename Container::mapping_type{});
  } else {
    return {};
  }
}

/// Whether two arrays are indexed alike but stored in different orders. If the shapes show that one is the other's
/// transpose, their storage does agree; square shapes cannot show it.
constexpr bool is_scrambled(const layout& a, const layout& b) {
  bool orders_differ = false;
  bool same_shape = true;
  bool both_square = true;
  for (std::size_t i = 0; a.rank == b.rank && i < a.rank; ++i) {
    same_shape = same_shape && a.extent[i] == b.extent[i];
    both_square = both_square && a.extent[i] == a.extent[0] && b.extent[i] == b.extent[0];
    for (std::size_t j = 0; j < i; ++j) {
      const bool both_vary = a.extent[i] > 1 && a.extent[j] > 1 && b.extent[i] > 1 && b.extent[j] > 1;
      orders_differ = orders_differ || (both_vary && (a.stride[i] < a.stride[j]) != (b.stride[i] < b.stride[j]));
    }
  }
  // The slowest axis counts the elements.
  const std::size_t i = a.slowest_axis();
  const std::size_t j = b.slowest_axis();
  const bool counted_alike = a.extent[i] != b.extent[j] && (a.extent[i] == b.extent[i] || a.extent[j] == b.extent[j]);
  return orders_differ && (same_shape || both_square || counted_alike);
}

/// The same for two ranges. An order without strides can be trusted only beside itself.
template <class First, class Second>
constexpr bool are_scrambled(const layout& a, const layout& b) {
  constexpr bool same_order =
      requires { requires std::is_same_v<typename First::layout_type, typename Second::layout_type>; };
  const bool same_rank = a.rank + a.axes_without_strides == b.rank + b.axes_without_strides;
  return detail::is_scrambled(a, b) ||
         (!same_order && same_rank && a.axes_without_strides + b.axes_without_strides != 0);
}

template <class Range>
concept HasAxes = EigenStorage<Range> || Mdspan<Range> || requires(const Range& range) { range.strides(); } ||
                  requires(const Range& range) { range.n_rows; };

template <class Range>
LOBATTO_INLINE bool is_divided_into(const Range& range, std::size_t size) {
  return !HasAxes<Range> || detail::layout_of(range).is_divided_into(size);
}

template <class First, class Second>
LOBATTO_INLINE bool orders_agree(const First& a, const Second& b) {
  return !HasAxes<First> || !HasAxes<Second> ||
         !detail::are_scrambled<First, Second>(detail::layout_of(a), detail::layout_of(b));
}

template <class First, class Second>
constexpr bool check_orders() {
  using first = std::remove_cvref_t<First>;
  using second = std::remove_cvref_t<Second>;
  constexpr bool agree = !detail::are_scrambled<first, second>(fixed_layout<first>(), fixed_layout<second>());
  static_assert(
      agree,
      "lobatto: the arrays are indexed alike but stored in different orders, which would scramble the values. Give them one storage order.");
  return agree;
}

} // namespace lobatto::inline LOBATTO_ISA::detail
