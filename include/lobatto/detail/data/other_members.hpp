#pragma once

// The members of a struct that are not adapted, such as an id. Kernels copy them about; an output must keep its own.

#include <lobatto/detail/data/members.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A struct with all three operators of its own decides for itself what becomes of each member.
template <class V>
concept Memberwise = members::Lacks<members::plus, V> || members::Lacks<members::minus, V> ||
                     (members::Lacks<members::times, V, double> && members::Lacks<members::times, V, float>);

template <class V>
constexpr std::size_t computed_bytes() {
  if constexpr (Memberwise<V>) {
    return members::with_accessors<V>([](auto... member) {
      return (computed_bytes<std::remove_cvref_t<decltype(member(std::declval<V&>()))>>() + ... + std::size_t{0});
    });
  } else if constexpr (requires { requires size_of<V> * sizeof(element_of<V>) == sizeof(V); }) {
    return size_of<V> * computed_bytes<element_of<V>>();
  } else {
    return sizeof(V);
  }
}

/// Padding looks the same, and does no harm.
template <class V>
inline constexpr bool has_other_members = computed_bytes<V>() != sizeof(V);

/// to = from, but for those members.
template <class V>
LOBATTO_INLINE void assign(V& to, const V& from) {
  if constexpr (!has_other_members<V> && !std::is_array_v<V>) {
    to = from;
  } else if constexpr (Memberwise<V>) {
    members::with_accessors<V>([&](auto... member)
                                   LOBATTO_INLINE_LAMBDA { (detail::assign(member(to), member(from)), ...); });
  } else {
    for (std::size_t k = 0; k < size_of<V>; ++k) {
      detail::assign(detail::first_of(to)[k], detail::first_of(from)[k]);
    }
  }
}

/// write(out), for an output of `Count` values. If they have other members, it works on a copy.
template <std::size_t Count, class V, class Write>
LOBATTO_INLINE void keeping_other_members(V* out, Write write) {
  if constexpr (has_other_members<V>) {
    scratch<V, Count> copy(*out);
    for (std::size_t i = 0; i < Count; ++i) {
      copy.values.at[i] = out[i];
    }
    write(copy.values.at);
    for (std::size_t i = 0; i < Count; ++i) {
      detail::assign(out[i], copy.values.at[i]);
    }
  } else {
    write(out);
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
