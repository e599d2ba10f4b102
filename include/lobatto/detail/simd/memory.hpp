#pragma once

// Moving values and packs between memory and registers.

#include <lobatto/detail/platform/pack.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Reads a V at `from`: one stored value, or a pack of neighbours at any alignment.
template <class V, class Stored>
LOBATTO_INLINE V load(const Stored* from) {
  if constexpr (std::is_same_v<V, Stored>) {
    return *from;
  } else {
    V value;
    detail::copy_bytes(&value, from, sizeof(V));
    return value;
  }
}

template <class V, class Stored>
LOBATTO_INLINE void store(Stored* to, const V& value) {
  if constexpr (std::is_same_v<V, Stored>) {
    *to = value;
  } else {
    detail::copy_bytes(to, &value, sizeof(V));
  }
}

/// The distance between adjacent values of type V, in stored values.
template <class V, class Stored>
inline constexpr std::size_t adjacent_step = sizeof(V) / sizeof(Stored); // NOLINT(bugprone-sizeof-expression)

/// Only a large core fetches ahead, and so gains from ascending addresses. A small one loses a load or a store to each.
template <class V>
concept GoesInOrder = NativePack<V> && is_large_core;

/// `Count` values of type V, read at ascending addresses.
template <class V, std::size_t Count, std::size_t Stride = 0, class Stored>
LOBATTO_INLINE sequence<V, Count> read_run(const Stored* from) {
  constexpr std::size_t step = Stride == 0 ? adjacent_step<V, Stored> : Stride;
  return detail::generate<V, Count>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
    if constexpr (GoesInOrder<V>) {
      if (!std::is_constant_evaluated()) {
        return load_in_order<V>(from + i * step);
      }
    }
    return detail::load<V>(from + i * step);
  });
}

/// Writes one value. Calls keep their order.
template <class V, class Stored>
LOBATTO_INLINE void write_next(Stored* to, const V& value) {
  if constexpr (GoesInOrder<V>) {
    if (!std::is_constant_evaluated()) {
      return store_in_order(to, value);
    }
  }
  detail::store(to, value);
}

template <std::size_t Stride = 0, class V, std::size_t Count, class Stored>
LOBATTO_INLINE void write_run(Stored* to, const sequence<V, Count>& values) {
  constexpr std::size_t step = Stride == 0 ? adjacent_step<V, Stored> : Stride;
  unroll<Count>([&](std::size_t i) LOBATTO_INLINE_LAMBDA { detail::write_next(to + i * step, values.at[i]); });
}

} // namespace lobatto::inline LOBATTO_ISA::detail
