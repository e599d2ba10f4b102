#pragma once

// Runs one kernel in one way at several counts and addresses, and compares every value with its model's.

#include "model.hpp"
#include "platform.hpp"

#include <lobatto/core/status.hpp>

#include <cstddef>
#include <span>

namespace harness {

/// -ffast-math voids the promises about NaN and infinities.
#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
inline constexpr bool keeps_nan = false;
#else
inline constexpr bool keeps_nan = true;
#endif

/// What one stored value holds.
struct value_kind {
  std::size_t lanes = 1;       ///< how many elements lie side by side in it
  std::size_t scale_lanes = 1; ///< how many of those have a factor of their own: one, or all
  std::size_t parts = 1;       ///< 2 if it is both halves of a `number`
  signed char square = 0;      ///< as in `number`
};

/// Everything is seen as scalars. The data have the values' lanes.
template <class T>
struct arrays {
  const void* op;
  std::size_t count;
  std::span<const T> in;
  std::span<T> out;
  std::span<const T> data;
  std::span<const T> scale;
  std::span<const int> in_indices;
  std::span<const long long> out_indices;
};

enum class scaling { none, one_factor, each_element };

/// What a way to call a kernel does beside applying it.
struct manner {
  const char* name;
  bool adds = false;
  scaling scaled = scaling::none;
  bool gathers = false;
  bool scatters = false;
  bool may_alias = !adds && !gathers && !scatters; ///< if it is square
};

template <class T>
struct way {
  manner how;
  lobatto::status (*run)(const arrays<T>&);
};

struct effort {
  /// Every count up to two of the widest packs, every alignment, and a NaN and an infinity in each element in turn.
  bool is_thorough = false;
  /// Also a batch whose output has this many bytes.
  std::size_t bytes = 0;
};

inline constexpr effort quick{};
inline constexpr effort thorough{true};
/// Far beyond the caches.
inline constexpr effort in_memory{false, 33'600'000};

struct subject {
  const char* name;
  model plain;
  std::size_t data_size;
  std::size_t width; ///< the target's lanes
  value_kind kind = {};
  effort tried = quick;
  const void* op = nullptr;
};

/// A result may be off by 8 epsilon for each of the model's stages, up to 8 of them, relative to the largest result.
template <class T>
void check(const subject& tested, std::initializer_list<way<T>> ways);

} // namespace harness
