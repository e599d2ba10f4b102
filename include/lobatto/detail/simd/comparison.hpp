#pragma once

// Comparisons of packs, which go lane by lane where the compiler cannot be trusted with masks.

#include <lobatto/detail/simd/instructions.hpp>

#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class V>
concept UnsafeToCompare = NativePack<V> && !trusts_masks;

/// A number on its way out of a V, or into one. The compiler must not see that, or it might compare a pack after all.
template <class V, class Number>
LOBATTO_INLINE Number kept_alone(Number x) {
  if constexpr (UnsafeToCompare<V>) {
    return detail::arithmetic_fence(x);
  } else {
    return x;
  }
}

template <class V>
LOBATTO_INLINE lane_type<V> lone_lane(const V& values, std::size_t k) {
  return detail::kept_alone<V>(detail::lane_at(values, k));
}

template <class V, class Lane>
LOBATTO_INLINE V from_lone_lanes(const Lane& lane) {
  return detail::from_each_lane<V>(
      [&](std::size_t k) LOBATTO_INLINE_LAMBDA { return detail::kept_alone<V>(static_cast<lane_type<V>>(lane(k))); });
}

/// f(x, others...), for a function that compares its arguments, and takes packs and numbers alike.
template <class F, class V, class... Others>
LOBATTO_INLINE V comparing(F f, const V& x, const Others&... others) {
  if constexpr (UnsafeToCompare<V>) {
    return detail::from_lone_lanes<V>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
      return f(detail::lone_lane(x, k), detail::lone_lane(others, k)...);
    });
  } else {
    return f(x, others...);
  }
}

/// Whether the comparison test(x) holds in any lane.
template <class Test, class V>
LOBATTO_INLINE bool holds_anywhere(Test test, const V& x) {
  if constexpr (UnsafeToCompare<V>) {
    return [&]<std::size_t... K>(std::index_sequence<K...>) LOBATTO_INLINE_LAMBDA {
      return (test(detail::lone_lane(x, K)) || ...);
    }(std::make_index_sequence<lanes_in<V>>{});
  } else {
    return detail::any_lane(test(x));
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
