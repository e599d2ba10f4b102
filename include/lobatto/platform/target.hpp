#pragma once

// The one place that knows the compiler and the instruction set.

#include <cstddef>
#include <type_traits>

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

// These declare a named operator, and a local name for a table. CUDA device code can call members only of an object
// that lives on the device, and can index only its own copy of a table.
#ifdef __CUDA_ARCH__
#define LOBATTO_OPERATOR __device__ constexpr
#define LOBATTO_TABLE constexpr auto
#else
#define LOBATTO_OPERATOR inline constexpr
#define LOBATTO_TABLE constexpr const auto&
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

inline constexpr std::size_t cache_line_bytes = 64;
inline constexpr std::size_t first_level_cache_bytes = std::size_t{48} << 10U;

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
/// Volatile accesses keep their order. That matters: the hardware prefetches for ascending addresses only, and the
/// order a compiler picks can halve the bandwidth.
template <class Pack>
struct __attribute__((packed, may_alias)) in_memory {
  Pack value;
};

template <class Pack>
LOBATTO_INLINE Pack load_in_order(const void* from) {
  return static_cast<const volatile in_memory<Pack>*>(from)->value;
}

template <class Pack>
LOBATTO_INLINE void store_in_order(void* to, Pack value) {
  static_cast<volatile in_memory<Pack>*>(to)->value = value;
}
#else
template <std::size_t... Index, class Pack>
constexpr Pack select_lanes(Pack a, Pack b);

template <class Pack>
constexpr Pack load_in_order(const void* from);

template <class Pack>
constexpr void store_in_order(void* to, Pack value);
#endif

/// `Width` values of T in one register; T itself for one.
template <class T, std::size_t Width>
using pack = typename pack_of<T, Width>::type;

#if defined(__GNUC__) && !defined(__CUDACC__) && defined(__SSE2__) && !defined(LOBATTO_NO_SIMD)
inline constexpr bool has_non_temporal_stores = true;

/// Copies one aligned cache line straight to memory.
inline void store_non_temporal(char* to, const char* from) {
  using bits = pack<long long, register_bytes / sizeof(long long)>;
  for (std::size_t i = 0; i < cache_line_bytes; i += register_bytes) {
    const auto value = load_in_order<bits>(from + i);
    auto* const place = reinterpret_cast<bits*>(to + i);
#if defined(__clang__)
    __builtin_nontemporal_store(value, place);
#elif defined(__AVX512F__)
    __builtin_ia32_movntdq512(place, value);
#elif defined(__AVX2__)
    __builtin_ia32_movntdq256(place, value);
#else
    __builtin_ia32_movntdq(place, value);
#endif
  }
}

/// Orders non-temporal stores before later stores, as other threads expect of any write.
inline void fence_non_temporal() {
  __builtin_ia32_sfence();
}

inline void prefetch(const char* address) {
  __builtin_prefetch(address);
}
#else
inline constexpr bool has_non_temporal_stores = false;

void store_non_temporal(char* to, const char* from);
void fence_non_temporal();
void prefetch(const char* address);
#endif

/// A SIMD pack of the compiler's own, as opposed to a scalar or a class.
template <class V>
concept NativePack = !std::is_class_v<V> && !std::is_scalar_v<V> && !std::is_array_v<V> && !std::is_union_v<V>;

} // namespace lobatto::kernel
