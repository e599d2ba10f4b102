#pragma once

#include <lobatto/detail/data/fixed_size.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

#define LOBATTO_SHORT_LIST                                                                                             \
  [[deprecated(                                                                                                        \
      "lobatto: the list is shorter than the element, and is padded with zeros. Degree N has N + 1 nodes; write every value.")]]

/// What an element that is written as `{1.0, 2.0}` becomes. A `std::array` would pad a short list without a word.
template <class T, std::size_t Size>
struct braced_list : std::array<T, Size> {
  constexpr braced_list(const std::array<T, Size>& values = {}) : std::array<T, Size>(values) {}

  template <class... Number>
    requires(sizeof...(Number) == Size && (std::is_convertible_v<const Number&, T> && ...))
  constexpr braced_list(const Number&... values) : std::array<T, Size>{static_cast<T>(values)...} {}

  template <class... Number>
    requires(sizeof...(Number) != 0 && sizeof...(Number) < Size && (std::is_convertible_v<const Number&, T> && ...))
  LOBATTO_SHORT_LIST constexpr braced_list(const Number&... values) : std::array<T, Size>{static_cast<T>(values)...} {}

  /// In double braces.
  template <std::size_t Count>
    requires(Count < Size)
  LOBATTO_SHORT_LIST constexpr braced_list(const T (&&values)[Count]) : std::array<T, Size>{} {
    for (std::size_t k = 0; k < Count; ++k) {
      (*this)[k] = values[k];
    }
  }
};

#undef LOBATTO_SHORT_LIST

template <class T, std::size_t Size>
struct fixed_shape<braced_list<T, Size>> : fixed_shape<std::array<T, Size>> {};

} // namespace lobatto::inline LOBATTO_ISA::detail
