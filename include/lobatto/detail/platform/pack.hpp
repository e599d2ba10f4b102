#pragma once

#include <lobatto/detail/platform/compiler.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class T, std::size_t Width>
struct pack_of;

template <class T>
struct pack_of<T, 1> {
  using type = T;
};

#ifdef LOBATTO_GNU_VECTORS
template <class T, std::size_t Width>
struct pack_of {
  typedef T type __attribute__((vector_size(Width * sizeof(T)))); // NOLINT(modernize-use-using): GCC drops it there
};

/// Lane k of the result is lane Index[k] of a and b laid end to end.
template <std::size_t... Index, class Pack>
LOBATTO_INLINE auto select_lanes(Pack a, Pack b) {
#if defined(__clang__) || __GNUC__ >= 12
  return __builtin_shufflevector(a, b, Index...);
#else
  constexpr std::size_t width = sizeof(a) / sizeof(a[0]);
  if constexpr (sizeof...(Index) == width) {
    return __builtin_shuffle(a, b, decltype(a < b){Index...});
  } else {
    using result = typename pack_of<std::remove_cvref_t<decltype(a[0])>, sizeof...(Index)>::type;
    return result{(Index < width ? a : b)[Index % width]...};
  }
#endif
}

template <class Pack>
struct __attribute__((packed, may_alias)) in_memory {
  Pack value;
};

/// Volatile accesses keep their order. That matters: the hardware prefetches for ascending addresses only, and the
/// order a compiler picks can halve the bandwidth.
template <class Pack>
LOBATTO_INLINE Pack load_in_order(const void* from) {
  return static_cast<const volatile in_memory<Pack>*>(from)->value;
}

template <class Pack>
LOBATTO_INLINE void store_in_order(void* to, Pack value) {
  static_cast<volatile in_memory<Pack>*>(to)->value = value;
}

/// The same pointer, but the compiler must really load through it: it cannot pick the value out of a pack just stored.
template <class T>
LOBATTO_INLINE T* unforwarded(T* pointer) {
  asm("" : "+r"(pointer));
  return pointer;
}
#else
template <std::size_t... Index, class Pack>
constexpr Pack select_lanes(Pack a, Pack b);

template <class T>
constexpr T* unforwarded(T* pointer);

template <class Pack>
constexpr Pack load_in_order(const void* from) {
  Pack value;
  detail::copy_bytes(&value, from, sizeof(Pack));
  return value;
}

template <class Pack>
constexpr void store_in_order(void* to, Pack value) {
  detail::copy_bytes(to, &value, sizeof(Pack));
}
#endif

/// `Width` values of T in one register; T itself for one.
template <class T, std::size_t Width>
using pack = typename pack_of<T, Width>::type;

/// Whether a reference can name a lane of a native pack. Where it cannot, the class of packs holds an array. That is
/// passed to a function in another way, so the tag keeps the linker from joining the two.
#ifdef __clang__
inline constexpr bool refers_to_lanes = false;
#define LOBATTO_PACK_TAG [[gnu::abi_tag("array")]]
#else
inline constexpr bool refers_to_lanes = true;
#define LOBATTO_PACK_TAG
#endif

/// The fewest lanes of T in a pack.
template <class T>
inline constexpr std::size_t least_lanes = shuffle_block_bytes / sizeof(T);

/// A SIMD pack of the compiler's own, as opposed to a class, or a number such as _Float16 that the traits do not know.
template <class V>
concept NativePack = !std::is_class_v<V> && !std::is_scalar_v<V> && !std::is_array_v<V> && !std::is_union_v<V> &&
                     requires(V v) { v[0]; };

} // namespace lobatto::inline LOBATTO_ISA::detail
