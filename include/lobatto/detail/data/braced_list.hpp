#pragma once

#include <lobatto/detail/data/fixed_size.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

template <std::size_t Given, std::size_t Needed>
constexpr void check_list() {
  static_assert(Given == Needed,
                "lobatto: the list is shorter than the element. Degree N has N + 1 nodes; write every value.");
}

/// What an element that is written as `{1.0, 2.0}` becomes. A `std::array` would pad a short list without a word.
template <class T, std::size_t Size>
struct braced_list : std::array<T, Size> {
  constexpr braced_list(const std::array<T, Size>& values = {}) : std::array<T, Size>(values) {}

  template <class... Number>
    requires(sizeof...(Number) != 0 && sizeof...(Number) <= Size && (std::is_convertible_v<const Number&, T> && ...))
  constexpr braced_list(const Number&... values) : std::array<T, Size>{static_cast<T>(values)...} {
    check_list<sizeof...(Number), Size>();
  }

  /// In double braces.
  template <std::size_t Count>
    requires(Count < Size)
  constexpr braced_list(const T (&& /*values*/)[Count]) : std::array<T, Size>{} {
    check_list<Count, Size>();
  }
};

template <class T, std::size_t Size>
struct fixed_shape<braced_list<T, Size>> : fixed_shape<std::array<T, Size>> {};

} // namespace lobatto::inline LOBATTO_ISA::detail
