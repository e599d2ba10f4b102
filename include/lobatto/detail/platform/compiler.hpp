#pragma once

// Attributes and builtins, each with a fallback in standard C++.

#include <lobatto/detail/platform/target.hpp>

#include <cstddef>

#ifndef LOBATTO_GNU_BUILTINS
#include <bit>
#include <cstring>
#ifdef LOBATTO_HAS_SYSTEM
#include <cmath>
#endif
#endif

#if defined(LOBATTO_GNU_BUILTINS) && defined(__OPTIMIZE__) && !defined(__CUDACC__)
// Forced, because -Os would otherwise turn an unrolled kernel back into calls.
#define LOBATTO_INLINE __attribute__((always_inline)) constexpr
#define LOBATTO_INLINE_LAMBDA __attribute__((always_inline))
#define LOBATTO_OUT_OF_LINE __attribute__((noinline)) constexpr
#define LOBATTO_FLATTEN __attribute__((flatten))
#ifdef LOBATTO_UNSAFE_VECTORISER
#define LOBATTO_KEEP_LOOP _Pragma("clang loop unroll(disable) vectorize(disable)")
#else
#define LOBATTO_KEEP_LOOP _Pragma("GCC unroll 1")
#endif
#define LOBATTO_UNROLL_BY_FOUR _Pragma("GCC unroll 4")
#elif defined(_MSC_VER) && !defined(LOBATTO_GNU_BUILTINS) && !defined(__CUDACC__)
#define LOBATTO_INLINE __forceinline constexpr
#define LOBATTO_INLINE_LAMBDA [[msvc::forceinline]]
#define LOBATTO_OUT_OF_LINE __declspec(noinline) constexpr
#define LOBATTO_FLATTEN
#define LOBATTO_KEEP_LOOP
#define LOBATTO_UNROLL_BY_FOUR
#else
#define LOBATTO_INLINE constexpr
#define LOBATTO_INLINE_LAMBDA
#define LOBATTO_OUT_OF_LINE constexpr
#define LOBATTO_FLATTEN
#define LOBATTO_KEEP_LOOP
#define LOBATTO_UNROLL_BY_FOUR
#endif

// Whether a size is a constant expression. Clang 14 gets the standard way wrong for a function's parameter.
#ifdef LOBATTO_GNU_BUILTINS
#define LOBATTO_IS_CONSTANT(size) (__builtin_constant_p(size) != 0)
#else
#define LOBATTO_IS_CONSTANT(size) requires { typename std::integral_constant<std::size_t, (size)>; }
#endif

// On MSVC's binary interface the standard attribute is unknown or does nothing.
#if __has_cpp_attribute(msvc::no_unique_address)
#define LOBATTO_NO_UNIQUE_ADDRESS [[msvc::no_unique_address]]
#elif __has_cpp_attribute(no_unique_address)
#define LOBATTO_NO_UNIQUE_ADDRESS [[no_unique_address]]
#else
#define LOBATTO_NO_UNIQUE_ADDRESS
#endif

// The tests define this, to learn which plans and sweeps have run.
#ifndef LOBATTO_ON_ROUTE
#define LOBATTO_ON_ROUTE(kind)
#endif

// These declare a named operator, and a local name for a table. CUDA device code can call members only of an object
// that lives on the device, and can index only its own copy of a table.
#if defined(__CUDACC__) && defined(__CUDA_ARCH__)
#define LOBATTO_OPERATOR __device__ constexpr
#define LOBATTO_TABLE constexpr auto
#else
#define LOBATTO_OPERATOR inline constexpr
#define LOBATTO_TABLE constexpr const auto&
#endif

namespace lobatto::inline LOBATTO_ISA::detail {

#ifdef LOBATTO_GNU_BUILTINS
template <class Value>
LOBATTO_INLINE void copy_bytes(Value* to, const void* from, std::size_t count) {
  __builtin_memcpy(to, from, count);
}

template <class To, class From>
LOBATTO_INLINE To same_bits(const From& value) {
  return __builtin_bit_cast(To, value);
}

/// Whether the optimiser has found that p and q point into different objects.
LOBATTO_INLINE bool are_known_apart(const void* p, const void* q) {
  return __builtin_constant_p(p == q) != 0 &&
         __builtin_constant_p(static_cast<const char*>(p) < static_cast<const char*>(q)) == 0 && p != q;
}

/// For constant evaluation, where GCC 11 cannot compare pointers into different arrays.
constexpr bool same_address(const void* p, const void* q) {
  return __builtin_constant_p(p == q) != 0 && p == q;
}

// SYCL refuses any mention of `long double`, even in a branch that is not taken. So that type has overloads of its own.

template <class T>
  requires(sizeof(T) <= sizeof(double))
LOBATTO_INLINE T without_sign(T x) {
  if constexpr (sizeof(T) == sizeof(float)) {
    return __builtin_fabsf(x);
  } else {
    return static_cast<T>(__builtin_fabs(static_cast<double>(x)));
  }
}

template <class T>
LOBATTO_INLINE T without_sign(T x) {
  return __builtin_fabsl(x);
}
#else
template <class Value>
constexpr void copy_bytes(Value* to, const void* from, std::size_t count) {
  std::memcpy(to, from, count);
}

template <class To, class From>
constexpr To same_bits(const From& value) {
  return std::bit_cast<To>(value);
}

constexpr bool are_known_apart(const void* /*p*/, const void* /*q*/) {
  return false;
}

constexpr bool same_address(const void* p, const void* q) {
  return p == q;
}

template <class T>
constexpr T without_sign(T x) {
  return x <= 0 ? 0 - x : x;
}
#endif

#if defined(LOBATTO_GNU_BUILTINS) && defined(LOBATTO_HAS_SYSTEM)
inline constexpr bool has_library_root = true;

template <class T>
  requires(sizeof(T) <= sizeof(double))
LOBATTO_INLINE T library_root(T x) {
  if constexpr (sizeof(T) == sizeof(float)) {
    return __builtin_sqrtf(x);
  } else {
    return static_cast<T>(__builtin_sqrt(static_cast<double>(x)));
  }
}

template <class T>
LOBATTO_INLINE T library_root(T x) {
  return __builtin_sqrtl(x);
}
#elif defined(LOBATTO_HAS_SYSTEM)
inline constexpr bool has_library_root = true;

template <class T>
LOBATTO_INLINE T library_root(T x) {
  return std::sqrt(x);
}
#else
inline constexpr bool has_library_root = false;

template <class T>
T library_root(T x);
#endif

} // namespace lobatto::inline LOBATTO_ISA::detail
