#pragma once

#include <lobatto/platform/compiler.hpp>

#include <array>
#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A bare array. In constant evaluation `at[i]` is several times cheaper than std::array's operator[].
template <class V, std::size_t Size>
struct sequence {
  V at[Size];
};

template <class Container>
struct fixed_shape {};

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

/// A std::array, a C array or a std::span of fixed extent.
template <class Container>
concept FixedSize = requires { fixed_shape<std::remove_cvref_t<Container>>::size; };

template <FixedSize Container>
using element_of = typename fixed_shape<std::remove_cvref_t<Container>>::element;

template <FixedSize Container>
inline constexpr std::size_t size_of = fixed_shape<std::remove_cvref_t<Container>>::size;

} // namespace lobatto::inline LOBATTO_ISA::detail
