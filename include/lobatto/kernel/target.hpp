#pragma once

// The one place that knows the compiler and the instruction set.

#include <cstddef>

#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__CUDACC__)
// Forced, because -Os would otherwise turn an unrolled kernel back into calls.
#define LOBATTO_INLINE __attribute__((always_inline)) constexpr
#define LOBATTO_INLINE_LAMBDA __attribute__((always_inline))
#define LOBATTO_OUT_OF_LINE __attribute__((noinline)) constexpr
#define LOBATTO_KEEP_LOOP _Pragma("GCC unroll 1")
#else
#define LOBATTO_INLINE constexpr
#define LOBATTO_INLINE_LAMBDA
#define LOBATTO_OUT_OF_LINE constexpr
#define LOBATTO_KEEP_LOOP
#endif

namespace lobatto::kernel {

/// The width of a SIMD register; 0 selects plain C++.
#if !defined(__GNUC__) || defined(__CUDACC__) || defined(LOBATTO_NO_SIMD)
inline constexpr std::size_t register_bytes = 0;
#elif defined(__AVX512F__)
inline constexpr std::size_t register_bytes = 64;
#elif defined(__AVX2__)
inline constexpr std::size_t register_bytes = 32;
#elif defined(__SSE2__) || (defined(__aarch64__) && defined(__ARM_NEON))
inline constexpr std::size_t register_bytes = 16;
#else
inline constexpr std::size_t register_bytes = 0;
#endif

inline constexpr std::size_t register_count = register_bytes == 64 ? 32 : 16;

/// Shuffles inside a block of this many bytes are the cheap ones on every target.
inline constexpr std::size_t shuffle_block_bytes = 16;

template <class T, std::size_t Width>
struct pack_of;

template <class T>
struct pack_of<T, 1> {
  using type = T;
};

#if defined(__GNUC__) && !defined(__CUDACC__)
template <class T, std::size_t Width>
struct pack_of {
  typedef T type __attribute__((vector_size(Width * sizeof(T)))); // NOLINT(modernize-use-using): GCC drops it there
};

/// Lane k of the result is lane Index[k] of a and b laid end to end.
template <std::size_t... Index, class Pack>
LOBATTO_INLINE Pack select_lanes(Pack a, Pack b) {
#if defined(__clang__) || __GNUC__ >= 12
  return __builtin_shufflevector(a, b, Index...);
#else
  return __builtin_shuffle(a, b, decltype(a < b){Index...});
#endif
}
#else
template <std::size_t... Index, class Pack>
constexpr Pack select_lanes(Pack a, Pack b);
#endif

/// `Width` values of T in one register; T itself for one.
template <class T, std::size_t Width>
using pack = typename pack_of<T, Width>::type;

} // namespace lobatto::kernel
