#pragma once

// What a comparison of packs gives. Where the compiler cannot be trusted with that, single numbers are compared.

#include <lobatto/detail/simd/instructions.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A number on its way out of a V, or into one. The compiler must not see that, or it might compare a pack after all.
template <class V, class Number>
LOBATTO_INLINE Number kept_alone(Number x) {
  if constexpr (lanes_in<V> > 1 && !trusts_masks) {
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

namespace packs {

/// A truth value in each lane. It is no `bool`, with one lane either: `math::select` and `math::any` read it.
template <class T, std::size_t Width>
class mask {
  using values = pack<T, Width>;
  /// All ones or all zeros in each lane.
  using words = pack<std::make_signed_t<bits_type<T>>, Width>;

  words bits_;

  LOBATTO_INLINE explicit mask(words bits) : bits_(bits) {}

public:
  mask() = default;

  template <class Truth>
    requires std::is_same_v<Truth, bool>
  LOBATTO_INLINE mask(Truth holds) : bits_(detail::filled<words>(holds ? -1 : 0)) {}

  /// test(a, b) in each lane.
  template <class Test>
  static LOBATTO_INLINE mask of(Test test, values a, values b) {
    if constexpr (Width > 1 && trusts_masks) {
      return mask(detail::same_bits<words>(test(a, b)));
    } else {
      return mask(detail::from_lone_lanes<words>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
        return test(detail::lone_lane(a, k), detail::lone_lane(b, k)) ? -1 : 0;
      }));
    }
  }

  /// a where it holds, and b elsewhere.
  [[nodiscard]] LOBATTO_INLINE values choose(values a, values b) const {
    if (std::is_constant_evaluated()) {
      return detail::from_each_lane<values>(
          [&](std::size_t k) { return detail::lane_at(detail::lane_at(bits_, k) != 0 ? a : b, k); });
    }
    if constexpr (Width == 1 || trusts_masks) {
      return bits_ != 0 ? a : b;
    } else {
      return detail::same_bits<values>((detail::same_bits<words>(a) & bits_) | (detail::same_bits<words>(b) & ~bits_));
    }
  }

  [[nodiscard]] LOBATTO_INLINE bool holds_anywhere() const {
    if constexpr (Width > 1) {
      if (!std::is_constant_evaluated()) {
        return detail::any_lane(bits_);
      }
    }
    bool found = false;
    for (std::size_t k = 0; k < Width; ++k) {
      found = found || detail::lane_at(bits_, k) != 0;
    }
    return found;
  }

  friend LOBATTO_INLINE mask operator!(mask a) { return mask(a.bits_ ^ -1); }
  friend LOBATTO_INLINE mask operator&&(mask a, mask b) { return mask(a.bits_ & b.bits_); }
  friend LOBATTO_INLINE mask operator||(mask a, mask b) { return mask(a.bits_ | b.bits_); }
};

} // namespace packs

template <class Condition>
inline constexpr bool is_mask = false;

template <class T, std::size_t Width>
inline constexpr bool is_mask<packs::mask<T, Width>> = true;

} // namespace lobatto::inline LOBATTO_ISA::detail
