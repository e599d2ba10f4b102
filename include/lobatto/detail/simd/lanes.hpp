#pragma once

#include <lobatto/core/lanes.hpp>
#include <lobatto/detail/numeric/real.hpp>
#include <lobatto/detail/numeric/sequence.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// What one lane of a V holds, and how many it has. Anything but a pack is its own only lane.
template <class V>
struct lane_shape {
  using type = V;
  static constexpr std::size_t count = 1;
};

template <class T, std::size_t Width>
struct lane_shape<packs::simd<T, Width>> {
  using type = T;
  static constexpr std::size_t count = Width;
};

template <NativePack V>
struct lane_shape<V> {
  using type = std::remove_cvref_t<decltype(std::declval<V&>()[0])>;
  static constexpr std::size_t count = sizeof(V) / sizeof(type);
};

template <class V>
using lane_type = typename lane_shape<V>::type;

template <class V>
inline constexpr std::size_t lanes_in = lane_shape<V>::count;

/// A pack of any width: the compiler's own, or the class that users get.
template <class V>
concept Pack = !std::is_same_v<lane_type<V>, V>;

/// Lane k of a pack; anything else is the same in every lane.
template <class V>
LOBATTO_INLINE lane_type<V> lane_at(const V& values, [[maybe_unused]] std::size_t k) {
  if constexpr (NativePack<V>) {
    // Clang cannot index a pack in a constant expression.
    return std::is_constant_evaluated() ? detail::same_bits<sequence<lane_type<V>, lanes_in<V>>>(values).at[k]
                                        : values[k];
  } else if constexpr (Pack<V>) {
    return values[k];
  } else {
    return values;
  }
}

template <class V, class Lane, std::size_t... K>
LOBATTO_INLINE V from_each_lane(const Lane& lane, std::index_sequence<K...> /*unused*/) {
  return V{static_cast<lane_type<V>>(lane(K))...};
}

/// The V whose lane k is lane(k).
template <class V, class Lane>
LOBATTO_INLINE V from_each_lane(const Lane& lane) {
  return detail::from_each_lane<V>(lane, std::make_index_sequence<lanes_in<V>>{});
}

template <class V>
LOBATTO_INLINE V filled(lane_type<V> x) {
  return detail::from_each_lane<V>([x](std::size_t /*k*/) LOBATTO_INLINE_LAMBDA { return x; });
}

/// x as a V. A number fills every lane of a pack.
template <class V, class X>
LOBATTO_INLINE V converted(const X& x) {
  if constexpr (Pack<V> && std::is_arithmetic_v<X>) {
    return detail::filled<V>(static_cast<lane_type<V>>(x));
  } else {
    return static_cast<V>(x);
  }
}

template <class F, class V>
LOBATTO_INLINE V each_lane(const F& f, const V& values) {
  return detail::from_each_lane<V>([&](std::size_t k) LOBATTO_INLINE_LAMBDA { return f(detail::lane_at(values, k)); });
}

/// The lanes to use on stored values of type V with coefficients in T.
template <class V, class T>
inline constexpr std::size_t width_for = std::is_same_v<V, T> ? lane_count<T> : 1;

} // namespace lobatto::inline LOBATTO_ISA::detail
