// Defines lanes, lane_count.
#pragma once

#include <lobatto/core/concepts.hpp>
#include <lobatto/detail/platform/pack.hpp>
#include <lobatto/detail/platform/single_lane.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// How many values of T the target's SIMD registers hold; 1 if it has none for T.
template <Real T>
inline constexpr std::size_t lane_count = sizeof(T) > detail::lane_bytes || std::is_same_v<T, long double>
                                              ? 1
                                              : detail::register_bytes / sizeof(T);

/// The target's SIMD pack of `lane_count<T>` numbers, for one element in each lane. Read and write lane k as `v[k]`.
/// `broadcast` fills one, and `to_lanes` makes them from plain arrays.
template <Real T>
using lanes = std::conditional_t<lane_count<T> == 1, isa_any::single_lane<T>, detail::pack<T, lane_count<T>>>;

} // namespace lobatto::inline LOBATTO_ISA
