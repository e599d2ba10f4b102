#pragma once

// A build states what it is meant to be in LOBATTO_CLAIM, such as `standard == 26 && float_lanes == 4`. A flag that a
// build system drops or rewrites then stops the build, instead of leaving another job done twice.

#include <lobatto/core/lanes.hpp>

#include <version>

namespace claims {

inline constexpr int standard = __cplusplus > 202302L ? 26 : (__cplusplus > 202002L ? 23 : 20);
inline constexpr int float_lanes = lobatto::lane_count<float>;
inline constexpr int double_lanes = lobatto::lane_count<double>;
inline constexpr bool large_core = lobatto::detail::is_large_core;

#ifdef __OPTIMIZE_SIZE__
inline constexpr bool for_size = true;
#else
inline constexpr bool for_size = false;
#endif

#ifdef __clang__
inline constexpr int gcc = 0;
inline constexpr int clang = __clang_major__;
#elif defined(__GNUC__)
inline constexpr int gcc = __GNUC__;
inline constexpr int clang = 0;
#endif

#ifdef _LIBCPP_VERSION
inline constexpr bool libcxx = true;
#else
inline constexpr bool libcxx = false;
#endif

#ifdef __OPTIMIZE__
inline constexpr bool optimised = true;
#else
inline constexpr bool optimised = false;
#endif

#ifdef __has_feature
inline constexpr bool sanitizers = __has_feature(address_sanitizer) && __has_feature(undefined_behavior_sanitizer);
#endif

#ifdef LOBATTO_CLAIM
static_assert(LOBATTO_CLAIM, "this build is not what it claims to be");
#endif

} // namespace claims
