#pragma once

// NEON moves four lines of three or four floats between memory and one lane each, without a shuffle.

#include <lobatto/detail/platform/pack.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class T, std::size_t Width, std::size_t Size>
concept MovesAsStructures = has_structure_moves && std::is_same_v<T, float> && Width == 4 && (Size == 3 || Size == 4);

#if defined(LOBATTO_NEON) && defined(__clang__)
inline constexpr int four_floats = 41; // the name that Clang's builtins have for the type

template <std::size_t Size>
inline void load_structures(sequence<pack<float, 4>, Size>& lines, const float* from) {
  Size == 3 ? __builtin_neon_vld3q_v(&lines, from, four_floats) : __builtin_neon_vld4q_v(&lines, from, four_floats);
}

template <std::size_t Size>
inline void store_structures(float* to, const sequence<pack<float, 4>, Size>& lines) {
  const auto [a, b, c, d] = generate<pack<signed char, 16>, 4, std::array>(
      [&](std::size_t k) { return same_bits<pack<signed char, 16>>(lines.at[k % Size]); });
  Size == 3 ? __builtin_neon_vst3q_v(to, a, b, c, four_floats) : __builtin_neon_vst4q_v(to, a, b, c, d, four_floats);
}
#elif defined(LOBATTO_NEON)
// GCC keeps an array of packs in consecutive registers, which %S, %T, %U and %V name.
template <std::size_t Size>
inline void load_structures(sequence<pack<float, 4>, Size>& lines, const float* from) {
  const auto& values = *reinterpret_cast<const float(*)[4 * Size]>(from);
  if constexpr (Size == 3) {
    asm("ld3 {%S0.4s - %U0.4s}, %1" : "=w"(lines) : "Q"(values));
  } else {
    asm("ld4 {%S0.4s - %V0.4s}, %1" : "=w"(lines) : "Q"(values));
  }
}

template <std::size_t Size>
inline void store_structures(float* to, const sequence<pack<float, 4>, Size>& lines) {
  auto& values = *reinterpret_cast<float(*)[4 * Size]>(to);
  if constexpr (Size == 3) {
    asm("st3 {%S1.4s - %U1.4s}, %0" : "=Q"(values) : "w"(lines));
  } else {
    asm("st4 {%S1.4s - %V1.4s}, %0" : "=Q"(values) : "w"(lines));
  }
}
#else
void load_structures(auto&...);
void store_structures(const auto&...);
#endif

} // namespace lobatto::inline LOBATTO_ISA::detail
