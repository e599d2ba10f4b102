#pragma once

// Comparisons of packs, which go lane by lane where the compiler cannot be trusted with masks.

#include <lobatto/detail/simd/instructions.hpp>

#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class V>
concept UnsafeToCompare = NativePack<V> && !trusts_masks;

/// Lane k, to be compared. The compiler must not see that it came from a pack, or it might compare the pack after all.
template <class V>
LOBATTO_INLINE lane_type<V> lone_lane(const V& values, std::size_t k) {
  const lane_type<V> lane = detail::lane_at(values, k);
  return UnsafeToCompare<V> ? detail::settled(lane) : lane;
}

/// f(x, others...), for a function that compares its arguments, and takes packs and numbers alike.
template <class F, class V, class... Others>
LOBATTO_INLINE V comparing(F f, const V& x, const Others&... others) {
  if constexpr (UnsafeToCompare<V>) {
    return detail::from_each_lane<V>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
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
