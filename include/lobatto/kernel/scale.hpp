#pragma once

#include <lobatto/simd/memory.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::kernel {

/// The scale of a batch that has none. It acts as a pointer to ones that cost nothing.
struct unscaled {
  LOBATTO_INLINE unscaled operator+(std::size_t /*element*/) const { return {}; }
  LOBATTO_INLINE unscaled operator[](std::size_t /*element*/) const { return {}; }
};

template <class Scale>
inline constexpr bool is_scaled = !std::is_same_v<Scale, unscaled>;

template <class V, class Factor>
LOBATTO_INLINE V times(const V& value, const Factor& factor) {
  if constexpr (is_scaled<Factor>) {
    return static_cast<V>(value * factor);
  } else {
    return value;
  }
}

/// The scale of each of `Width` elements, in its lane.
template <class Pack, class Scale>
LOBATTO_INLINE auto scale_in_lanes(Scale scale) {
  if constexpr (is_scaled<Scale>) {
    return load<Pack>(scale);
  } else {
    return scale;
  }
}

} // namespace lobatto::inline LOBATTO_ISA::kernel
