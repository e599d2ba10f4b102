#pragma once

// Users' ranges, seen as spans.

#include <lobatto/simd/lanes.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::kernel {

template <class Range>
concept ContiguousRange = requires(Range& range) { std::span(range); };

/// GCC 11 cannot deduce a span's type inside an alias.
template <class Range>
constexpr auto span_of(Range& range) {
  return std::span<typename decltype(std::span(range))::element_type>(range);
}

/// The range's elements, const if it gives no write access.
template <class Range>
using stored_in = typename decltype(kernel::span_of(std::declval<Range&>()))::element_type;

template <class First, class Second>
constexpr bool overlaps(std::span<First> a, std::span<Second> b) {
  if (a.empty() || b.empty()) {
    return false;
  }
  if (!std::is_constant_evaluated()) {
    const auto a_start = reinterpret_cast<std::uintptr_t>(a.data());
    const auto b_start = reinterpret_cast<std::uintptr_t>(b.data());
    return a_start < b_start + b.size_bytes() && b_start < a_start + a.size_bytes();
  }
  // Constant evaluation can compare pointers into different arrays for equality only.
  bool found = false;
  for (const auto& value : a) {
    found = found || detail::same_address(&value, b.data());
  }
  for (const auto& value : b) {
    found = found || detail::same_address(&value, a.data());
  }
  return found;
}

template <class T, class V>
inline constexpr bool is_batch_value = std::is_same_v<V, T> || std::is_same_v<V, lanes<T>>;

template <class T, class In, class Out>
constexpr bool check_ranges() {
  static_assert(
      ContiguousRange<In> && ContiguousRange<Out>,
      "lobatto: apply_batch needs contiguous ranges. Pass a std::vector, a std::array, a C array or a std::span.");
  if constexpr (ContiguousRange<In> && ContiguousRange<Out>) {
    using V = std::remove_const_t<stored_in<In>>;
    static_assert(!std::is_integral_v<V>,
                  "lobatto: integer data would be truncated. Use floating-point values: write 1.0, not 1.");
    static_assert(
        is_batch_value<T, V>,
        "lobatto: apply_batch takes flat ranges of T or lanes<T>, where T is the operator's scalar type. Change the basis's T, or call apply on each element.");
    static_assert(
        std::is_same_v<stored_in<Out>, V>,
        "lobatto: the output must be writable and hold the input's type. Drop the const, or convert the data first.");
    return is_batch_value<T, V> && std::is_same_v<stored_in<Out>, V>;
  } else {
    return false;
  }
}

} // namespace lobatto::inline LOBATTO_ISA::kernel
