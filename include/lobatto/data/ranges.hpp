#pragma once

// Users' ranges, seen as spans.

#include <lobatto/platform/compiler.hpp>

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
  return std::span(range);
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

} // namespace lobatto::inline LOBATTO_ISA::kernel
