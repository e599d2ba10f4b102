// Defines element_span.
#pragma once

#include <lobatto/detail/data/ranges.hpp>

#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// Element e of a contiguous range of elements that have `Size` values each. Unchecked, like `[]`.
template <std::size_t Size, class Range>
[[nodiscard]] constexpr auto element_span(Range&& range, std::size_t e) {
  using plain = std::remove_reference_t<Range>;
  static_assert(kernel::ContiguousRange<plain>, "lobatto: element_span needs a contiguous range, as a batch does.");
  if constexpr (kernel::ContiguousRange<plain>) {
    return std::span<kernel::value_in<plain>, Size>(kernel::value_at(kernel::span_of(range), e * Size), Size);
  }
}

} // namespace lobatto::inline LOBATTO_ISA
