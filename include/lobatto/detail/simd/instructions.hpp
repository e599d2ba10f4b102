#pragma once

// Instructions that the compilers' vector types have no operator for.

#include <lobatto/detail/simd/lanes.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// The unsigned integers that have the bits of a V.
template <class V>
using words_of = pack<bits_type<lane_type<V>>, lanes_in<V>>;

template <class V>
LOBATTO_INLINE V absolute(V x) {
  if constexpr (NativePack<V>) {
    return same_bits<V>(same_bits<words_of<V>>(x) & ~bits_type<lane_type<V>>{} >> 1U);
  } else {
    return detail::without_sign(x);
  }
}

/// Whether a comparison of packs holds in any lane.
template <NativePack Mask>
LOBATTO_INLINE bool any_lane(Mask mask) {
#ifdef LOBATTO_X86_SIMD
  if constexpr (sizeof(Mask) == 16) {
    return __builtin_ia32_movmskps(detail::same_bits<pack<float, 4>>(mask)) != 0;
  }
#if LOBATTO_REGISTER_BYTES >= 32
  if constexpr (sizeof(Mask) == 32) {
    return __builtin_ia32_movmskps256(detail::same_bits<pack<float, 8>>(mask)) != 0;
  }
#endif
#endif
  if constexpr (sizeof(Mask) > 16) {
    return [=]<std::size_t... K>(std::index_sequence<K...>) LOBATTO_INLINE_LAMBDA {
      return detail::any_lane(select_lanes<K...>(mask, mask) | select_lanes<(K + sizeof...(K))...>(mask, mask));
    }(std::make_index_sequence<lanes_in<Mask> / 2>{});
  } else if constexpr (sizeof(Mask) == 16) {
    const auto halves = detail::same_bits<sequence<std::uint64_t, 2>>(mask);
    return (halves.at[0] | halves.at[1]) != 0;
  } else {
    return detail::same_bits<bits_type<Mask>>(mask) != 0;
  }
}

/// The types that have one get an overload below. Unlike std::sqrt it has no errno to set, so it calls nothing.
template <class V>
void root_instruction(V x);

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are a type and a statement
#define LOBATTO_ROOT(T, width, statement)                                                                              \
  inline pack<T, width> root_instruction(pack<T, width> x) {                                                           \
    statement;                                                                                                         \
    return x;                                                                                                          \
  }
// NOLINTEND(bugprone-macro-parentheses)

#if LOBATTO_REGISTER_BYTES != 0 && defined(LOBATTO_ELEMENTWISE_SQRT)
template <NativePack V>
V root_instruction(V x) {
  return __builtin_elementwise_sqrt(x);
}
#elif defined(LOBATTO_X86_SIMD)
LOBATTO_ROOT(float, 4, x = __builtin_ia32_sqrtps(x))
LOBATTO_ROOT(double, 2, x = __builtin_ia32_sqrtpd(x))
#if LOBATTO_REGISTER_BYTES >= 32
LOBATTO_ROOT(float, 8, x = __builtin_ia32_sqrtps256(x))
LOBATTO_ROOT(double, 4, x = __builtin_ia32_sqrtpd256(x))
#endif
#if LOBATTO_REGISTER_BYTES == 64
LOBATTO_ROOT(float, 16, asm("vsqrtps %0, %0" : "+v"(x)))
LOBATTO_ROOT(double, 8, asm("vsqrtpd %0, %0" : "+v"(x)))
#endif
#elif defined(LOBATTO_ARM_64_SIMD)
LOBATTO_ROOT(float, 4, asm("fsqrt %0.4s, %0.4s" : "+w"(x)))
LOBATTO_ROOT(double, 2, asm("fsqrt %0.2d, %0.2d" : "+w"(x)))
#endif

#if defined(LOBATTO_ARM_32_FPU)
LOBATTO_ROOT(float, 1, asm("vsqrt.f32 %0, %0" : "+t"(x)))
#if LOBATTO_FPU_BYTES == 8
LOBATTO_ROOT(double, 1, asm("vsqrt.f64 %P0, %P0" : "+w"(x)))
#endif
#elif defined(__wasm__)
LOBATTO_ROOT(float, 1, x = __builtin_sqrtf(x))
LOBATTO_ROOT(double, 1, x = __builtin_sqrt(x))
#elif defined(LOBATTO_RISC_V_FPU)
LOBATTO_ROOT(float, 1, asm("fsqrt.s %0, %0" : "+f"(x)))
#if LOBATTO_FPU_BYTES == 8
LOBATTO_ROOT(double, 1, asm("fsqrt.d %0, %0" : "+f"(x)))
#endif
#endif
#undef LOBATTO_ROOT

template <class V>
concept HasRootInstruction = requires(V x) { requires std::is_same_v<decltype(detail::root_instruction(x)), V>; };

/// The same value, rounded to its type and hidden from a compiler that regroups sums, which would cancel it against
/// what it was made of. No macro tells of every flag that allows that, so this always acts; in a register it costs
/// nothing.
template <class V>
LOBATTO_INLINE V arithmetic_fence(V x) {
#ifdef LOBATTO_GNU_VECTORS
  if (std::is_constant_evaluated()) {
    return x;
  }
  // NOLINTBEGIN(bugprone-branch-clone): the constraints differ
  if constexpr (NativePack<V>
                    ? sizeof(V) >= shuffle_block_bytes && sizeof(V) <= register_bytes
                    : sizeof(V) <= LOBATTO_FPU_BYTES && !std::is_same_v<V, long double> && !std::is_integral_v<V>) {
    asm("" : LOBATTO_FPU_REGISTER(x));
  } else if constexpr (std::is_integral_v<V>) {
    asm("" : "+r"(x));
  } else {
    asm("" : "+m"(x));
  }
  // NOLINTEND(bugprone-branch-clone)
#elif defined(SYCL_LANGUAGE_VERSION) || defined(__FAST_MATH__) // Intel's compiler regroups by default
  if (!std::is_constant_evaluated()) {
    const volatile V stored = x;
    x = stored;
  }
#endif
  return x;
}

} // namespace lobatto::inline LOBATTO_ISA::detail
