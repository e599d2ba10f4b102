#pragma once

// Several scalars at each node, which a linear operator can take as one more, fastest, axis.

#include <lobatto/detail/data/members.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class V, class T>
concept ComplexOf = requires(const V& z) {
  requires std::is_same_v<typename V::value_type, T> && sizeof(V) == 2 * sizeof(T);
  V{z.real(), z.imag()};
};

/// How many values of T make up a V whose arithmetic is theirs, one by one. 0 if it holds anything else, padding
/// included, or has operators of its own, which must then be called.
template <class V, class T>
constexpr std::size_t count_fields() {
  std::size_t count = 0;
  if constexpr (std::is_same_v<V, T> || ComplexOf<V, T>) {
    count = ComplexOf<V, T> ? 2 : 1;
  } else if constexpr (FixedSize<V> && !requires { V::extent; } && !EigenStorage<V> && !Mdspan<V>) {
    count = size_of<V> * count_fields<element_of<V>, T>();
  } else if constexpr (members::Lacks<members::plus, V> && members::Lacks<members::minus, V> &&
                       members::Lacks<members::times, V, T>) {
    count = members::with_accessors<V>([](auto... member) {
      return (count_fields<std::remove_cvref_t<decltype(member(std::declval<V&>()))>, T>() + ... + 0);
    });
  }
  return count * sizeof(T) == sizeof(V) && std::is_trivially_copyable_v<V> ? count : 0;
}

template <class V, class T>
inline constexpr std::size_t field_count = count_fields<V, T>();

} // namespace lobatto::inline LOBATTO_ISA::detail
