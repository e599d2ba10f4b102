// Defines lanes, lane_count.
#pragma once

#include <lobatto/core/concepts.hpp>
#include <lobatto/detail/platform/pack.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// How many values of T the target's SIMD registers hold; 1 if it has none for T.
template <Real T>
inline constexpr std::size_t lane_count = sizeof(T) > detail::lane_bytes || std::is_same_v<T, long double>
                                              ? 1
                                              : detail::register_bytes / sizeof(T);

namespace detail::packs {

/// The class of `lanes`, which detail/simd/simd.hpp defines.
template <class T, std::size_t Width>
class LOBATTO_PACK_TAG simd;

} // namespace detail::packs

/// The target's SIMD pack of `lane_count<T>` numbers, for one element in each lane. A number converts to one, in every
/// lane, and `v[k]` is lane k. It has arithmetic, and comparisons that give a mask for `math::select`. `to_lanes` makes
/// packs from plain arrays.
template <Real T>
using lanes = detail::packs::simd<T, lane_count<T>>;

} // namespace lobatto::inline LOBATTO_ISA
