#pragma once

// A run of values that does not fill whole packs. Its rest goes in a narrower pack, as two halves that overlap: five
// values are lanes 0 1 2 3 1 2 3 4. So every lane holds a real value, and nothing outside the run is touched.

#include <lobatto/detail/simd/memory.hpp>

#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// The largest power of two, up to `limit`, that `count` reaches.
constexpr std::size_t widest_within(std::size_t count, std::size_t limit = 64) {
  return limit <= count || limit == 1 ? limit : widest_within(count, limit / 2);
}

/// `Count` adjacent values in one register. A single one may be of any type.
template <class T, std::size_t Count>
struct segment {
  static constexpr std::size_t count = Count;
  static constexpr std::size_t half = widest_within(Count);
  static constexpr std::size_t period = half == Count ? Count : 2 * half;
  static constexpr std::size_t lanes = Count > 1 && period < least_lanes<T> ? least_lanes<T> : period;
  using data = pack<T, lanes>;

  /// Which value a lane holds, and the first lane that holds a value.
  static constexpr std::size_t position(std::size_t lane) {
    return lane % period < half ? lane % period : lane % period + Count - period;
  }
  static constexpr std::size_t lane_of(std::size_t k) { return k < half ? k : k + period - Count; }

  static LOBATTO_INLINE data load(const T* from) {
    if constexpr (Count == lanes) {
      return detail::load<data>(from);
    } else {
      return assemble(from, std::make_index_sequence<lanes>{});
    }
  }

  static LOBATTO_INLINE void store(T* to, const data& value) {
    if constexpr (Count == lanes) {
      detail::store(to, value);
    } else if constexpr (half < least_lanes<T>) {
      unroll<Count>([&](std::size_t k) LOBATTO_INLINE_LAMBDA { to[k] = value[lane_of(k)]; });
    } else {
      detail::store(to, half_from<0>(value, std::make_index_sequence<half>{}));
      detail::store(to + Count - half, half_from<half>(value, std::make_index_sequence<half>{}));
    }
  }

private:
  template <std::size_t... Lane>
  static LOBATTO_INLINE data assemble(const T* from, std::index_sequence<Lane...> /*unused*/) {
    if constexpr (half < least_lanes<T>) {
      return data{from[position(Lane)]...};
    } else {
      return detail::select_lanes<Lane...>(detail::load<pack<T, half>>(from),
                                           detail::load<pack<T, half>>(from + Count - half));
    }
  }

  template <std::size_t First, std::size_t... Lane>
  static LOBATTO_INLINE auto half_from(const data& value, std::index_sequence<Lane...> /*unused*/) {
    return detail::select_lanes<(First + Lane)...>(value, value);
  }
};

/// body(segment<T, count>{}, first) for the segments of a run of `Length` values. If it is `Unrolled`, `first` is a
/// constant.
template <class T, std::size_t Width, std::size_t Length, bool Unrolled, class Body>
LOBATTO_INLINE void each_segment(const Body& body) {
  if constexpr (Length >= Width) {
    detail::repeat_steps<Length / Width, Width, Unrolled>(
        [&](auto first) LOBATTO_INLINE_LAMBDA { body(segment<T, Width>{}, first); });
  }
  if constexpr (Length % Width != 0) {
    body(segment<T, Length % Width>{}, index_constant<Length - Length % Width>{});
  }
}

/// `Count` packs of constants; `entry(k, lane)` gives one lane of one.
template <class T, std::size_t Lanes, std::size_t Count>
struct pack_table {
  alignas(Lanes * sizeof(T)) T at[Count][Lanes] = {};

  template <class Entry>
  constexpr explicit pack_table(Entry entry) {
    for (std::size_t k = 0; k < Count * Lanes; ++k) {
      at[k / Lanes][k % Lanes] = entry(k / Lanes, k % Lanes);
    }
  }

  LOBATTO_INLINE pack<T, Lanes> operator[](std::size_t k) const {
    // For a small core, compilers would make each a literal of its own, which takes two to four instructions to load.
    const T* const first = +at[0];
    return detail::load<pack<T, Lanes>>((is_large_core ? first : detail::unforwarded(first)) + k * Lanes);
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
