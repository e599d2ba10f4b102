#pragma once

// Values at the Gauss nodes. There are as many as at an element's own nodes, so only a type can tell the two apart.

#include <lobatto/detail/data/kept_range.hpp>
#include <lobatto/detail/data/ranges.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// What `at_gauss_nodes` returns.
template <class Range>
struct gauss_view {
  typename kept_range<Range>::type values;
};

/// What `gauss_jacobian` returns.
template <class V, std::size_t Size>
struct gauss_array : std::array<V, Size> {};

template <class V, std::size_t Size>
struct fixed_shape<gauss_array<V, Size>> : fixed_shape<std::array<V, Size>> {};

template <class V, std::size_t Size>
struct entry_shape<gauss_array<V, Size>> : entry_shape<V[Size]> {};

template <class V, std::size_t Size>
struct entry_shape<const gauss_array<V, Size>> : entry_shape<const V[Size]> {};

template <class Range>
inline constexpr bool is_gauss_view = false;

template <class Range>
inline constexpr bool is_gauss_view<gauss_view<Range>> = true;

template <class Array>
inline constexpr bool is_gauss_array = false;

template <class V, std::size_t Size>
inline constexpr bool is_gauss_array<gauss_array<V, Size>> = true;

template <class Data>
concept AtGaussNodes = is_gauss_view<Data> || is_gauss_array<Data> ||
                       requires { requires is_gauss_array<std::remove_const_t<stored_in<const Data>>>; };

template <class Data>
LOBATTO_INLINE const auto& unmarked(const Data& data) {
  if constexpr (is_gauss_view<Data>) {
    return data.values;
  } else {
    return data; // NOLINT(bugprone-return-const-ref-from-parameter): it is used within the caller's expression
  }
}

template <bool IsNeeded, class Data>
constexpr bool check_mark() {
  static_assert(
      !IsNeeded || AtGaussNodes<Data>,
      "lobatto: a curved mass matrix needs the Jacobian at the Gauss nodes, which jacobian_determinant does not give. Pass what gauss_jacobian(x) returns, or mark plain numbers at those nodes as at_gauss_nodes(j).");
  return !IsNeeded || AtGaussNodes<Data>;
}

} // namespace lobatto::inline LOBATTO_ISA::detail

template <class V, std::size_t Size>
// NOLINTNEXTLINE(bugprone-std-namespace-modification): the standard allows it for a type of our own
struct std::tuple_size<lobatto::detail::gauss_array<V, Size>> : std::tuple_size<std::array<V, Size>> {};

template <std::size_t Index, class V, std::size_t Size>
// NOLINTNEXTLINE(bugprone-std-namespace-modification): the standard allows it for a type of our own
struct std::tuple_element<Index, lobatto::detail::gauss_array<V, Size>> : std::type_identity<V> {};
