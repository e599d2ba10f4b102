// Defines element_span.
#pragma once

#include <lobatto/detail/data/ranges.hpp>

#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// Element e of a range that holds elements of `Size` values in storage order, as a `std::span` of that extent. As with
/// `[]`, e is not checked. A matrix may have gaps between its elements; a gap inside this one stops the program.
template <std::size_t Size, class Range>
[[nodiscard]] LOBATTO_INLINE auto element_span(Range&& range, std::size_t e) {
  using plain = std::remove_reference_t<Range>;
  static_assert(detail::ContiguousRange<plain>, "lobatto: element_span needs a contiguous range, as a batch does.");
  if constexpr (detail::ContiguousRange<plain>) {
    const std::size_t start = detail::start_of_run(range, e * Size, Size);
    return std::span<detail::value_in<plain>, Size>(detail::value_at(detail::span_of(range), start), Size);
  }
}

} // namespace lobatto::inline LOBATTO_ISA
