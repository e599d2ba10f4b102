#pragma once

// Users' arrays. Eigen's and std::mdspan are known by their members, so neither is included.

#include <lobatto/detail/platform/compiler.hpp>

#include <array>
#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// An Eigen matrix, map or block with Eigen's `DirectAccessBit`, as opposed to an expression.
/// It may come as one of its bases, such as `MatrixBase`.
template <class Matrix>
concept EigenStorage = requires(Matrix& matrix) {
  requires(static_cast<unsigned>(Matrix::Flags) & 0x40U) != 0;
  matrix.derived().data();
  matrix.innerStride();
  matrix.outerStride();
};

/// Merely asking an Eigen expression for its iterators can be an error.
template <class Range>
concept IsEigen = requires {
  Range::IsRowMajor;
  Range::SizeAtCompileTime;
};

template <class View>
constexpr bool indexes_plainly() {
  using accessor = typename View::accessor_type;
  constexpr std::size_t alignment = [] {
    if constexpr (requires { accessor::byte_alignment; }) {
      return accessor::byte_alignment;
    } else {
      return alignof(typename View::value_type);
    }
  }();
  alignas(alignment) typename View::value_type values[2] = {};
  return &accessor{}.access(values, 1) == values + 1;
}

/// A std::mdspan whose accessor is a plain pointer's, aligned or not.
template <class View>
concept Mdspan = requires(View& view) {
  view.mapping().is_exhaustive();
  requires std::is_same_v<typename View::data_handle_type, typename View::element_type*>;
  requires std::is_same_v<typename View::reference, typename View::element_type&>;
  requires std::is_empty_v<typename View::accessor_type> && std::bool_constant<indexes_plainly<View>()>::value;
};

/// The span that a container fills, if its `size()` reads nothing of the object.
template <class Container>
// NOLINTNEXTLINE(performance-unnecessary-value-param): a reference is no constant
auto span_like([[maybe_unused]] Container values) {
  constexpr bool is_constant = LOBATTO_IS_CONSTANT(values.size());
  if constexpr (is_constant) {
    return std::type_identity<std::span<typename decltype(std::span(values))::value_type, values.size()>>{};
  }
}

template <class Container>
struct fixed_shape;

template <class Container>
struct shape_by_size {};

/// Any contiguous type whose size is a constant. The cases below only say so more cheaply, or have no iterators.
template <class Container>
  requires(std::is_class_v<Container> && !IsEigen<Container> &&
           requires(Container& values) {
             std::span(values);
             values.data();
             values.size();
             typename decltype(detail::span_like(static_cast<Container&&>(values)))::type;
           })
struct shape_by_size<Container> : fixed_shape<typename decltype(detail::span_like(std::declval<Container>()))::type> {};

template <class Container>
struct fixed_shape : shape_by_size<Container> {};

template <class V, std::size_t Size>
struct fixed_shape<V[Size]> {
  using element = std::remove_cv_t<V>;
  static constexpr std::size_t size = Size;
};

template <class V, std::size_t Size>
struct fixed_shape<std::array<V, Size>> : fixed_shape<V[Size == 0 ? 1 : Size]> {
  static constexpr std::size_t size = Size;
};

template <class V, std::size_t Size>
struct fixed_shape<std::span<V, Size>> : fixed_shape<std::array<V, Size>> {};

template <class V>
struct fixed_shape<std::span<V, std::dynamic_extent>> {};

template <EigenStorage Matrix>
  requires(Matrix::SizeAtCompileTime > 0 && int{Matrix::InnerStrideAtCompileTime} == 1 &&
           (int{Matrix::IsVectorAtCompileTime} != 0 ||
            int{Matrix::OuterStrideAtCompileTime} == int{Matrix::InnerSizeAtCompileTime}))
struct fixed_shape<Matrix> : fixed_shape<typename Matrix::Scalar[Matrix::SizeAtCompileTime]> {};

template <class View>
constexpr std::size_t static_size() {
  std::size_t size = 1;
  for (std::size_t axis = 0; axis != View::rank(); ++axis) {
    size *= View::static_extent(axis);
  }
  return size;
}

template <Mdspan View>
  requires(View::rank_dynamic() == 0 && View::is_always_exhaustive() && View::is_always_unique())
struct fixed_shape<View> : fixed_shape<std::array<typename View::value_type, static_size<View>()>> {};

/// Adjacent values whose number is known at compile time.
template <class Container>
concept FixedSize = requires { fixed_shape<std::remove_cvref_t<Container>>::size; };

template <FixedSize Container>
using element_of = typename fixed_shape<std::remove_cvref_t<Container>>::element;

template <FixedSize Container>
inline constexpr std::size_t size_of = fixed_shape<std::remove_cvref_t<Container>>::size;

template <class Container>
LOBATTO_INLINE auto* first_of(Container& values) {
  if constexpr (std::is_array_v<Container>) {
    return +values;
  } else if constexpr (Mdspan<std::remove_const_t<Container>>) {
    return values.data_handle();
  } else if constexpr (EigenStorage<std::remove_const_t<Container>>) {
    return values.derived().data();
  } else {
    return values.data();
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
