// Defines broadcast, to_lanes, from_lanes.
#pragma once

// Between elements stored one after another, and one element in each lane.

#include <lobatto/core/status.hpp>
#include <lobatto/detail/data/ranges.hpp>
#include <lobatto/detail/simd/lanes.hpp>
#include <lobatto/detail/sweep/across_lanes.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <std::size_t Size, bool ToLanes, class Values, class Packs>
constexpr status move_lanes(Values& values, Packs& packs) {
  constexpr bool fits = requires {
    requires Size > 0 && std::is_same_v<std::remove_const_t<stored_in<Packs>>,
                                        lanes<std::remove_const_t<value_in<Values>>>>;
    requires !std::is_const_v<std::conditional_t<ToLanes, stored_in<Packs>, value_in<Values>>>;
  };
  static_assert(
      fits,
      "lobatto: to_lanes and from_lanes need a Size above 0, and contiguous ranges of T and of lanes<T>, of which the second argument is writable.");
  if constexpr (fits) {
    using T = std::remove_const_t<value_in<Values>>;
    constexpr std::size_t width = lane_count<T>;
    static_assert(check_arrays<Values, Size>());
    const auto scalars = detail::span_of(values);
    const auto all = detail::span_of(packs);
    const std::size_t count = detail::value_count(scalars) / Size;
    if (!detail::holds_elements(values, count, Size) || !detail::holds(packs, (count + width - 1) / width * Size)) {
      return status::size_mismatch;
    }
    if (detail::overlaps(scalars, all)) {
      return status::overlap;
    }
    std::size_t e = 0;
    if constexpr (width > 1) {
      for (; !std::is_constant_evaluated() && e + width <= count; e += width) {
        if constexpr (ToLanes) {
          detail::into_lanes<width, Size>(detail::value_at(scalars, e * Size),
                                          detail::as_native(&all[e / width * Size]));
        } else {
          detail::out_of_lanes<width, Size>(detail::as_native(&all[e / width * Size]),
                                            detail::value_at(scalars, e * Size));
        }
      }
    }
    for (std::size_t k = e / width * Size; k < all.size(); ++k) {
      const auto value = [&](std::size_t lane) -> auto& {
        const std::size_t element = k / Size * width + lane;
        return *detail::value_at(scalars, (element < count ? element : count - 1) * Size + k % Size);
      };
      if constexpr (ToLanes) {
        all[k] = detail::from_each_lane<lanes<T>>(value);
      } else {
        for (std::size_t lane = 0; lane < width && k / Size * width + lane < count; ++lane) {
          value(lane) = detail::lane_at(all[k], lane);
        }
      }
    }
  }
  return status::ok;
}

} // namespace detail

/// A `lanes<T>` with x in every lane. It is `lanes<T>(x)`, with T taken from x.
template <Real T>
[[nodiscard]] constexpr lanes<T> broadcast(T x) {
  return detail::filled<lanes<T>>(x);
}

/// Copies elements of `Size` values, which lie one after another, into `Size` packs for every `lane_count<T>` of them:
/// one element in each lane. Spare lanes repeat the last element.
template <std::size_t Size, class Values, class Packs>
[[nodiscard]] constexpr status to_lanes(const Values& values, Packs&& packs) {
  return detail::move_lanes<Size, true>(values, packs);
}

/// Copies `Size` packs for every `lane_count<T>` elements back to elements of `Size` values, one after another. It
/// undoes `to_lanes`, and drops the spare lanes.
template <std::size_t Size, class Packs, class Values>
[[nodiscard]] constexpr status from_lanes(const Packs& packs, Values&& values) {
  return detail::move_lanes<Size, false>(values, packs);
}

} // namespace lobatto::inline LOBATTO_ISA
