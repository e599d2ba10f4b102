// Defines element_span.
#pragma once

#include <lobatto/data/at_gauss_nodes.hpp>

#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// Element e of a range that holds elements of `Size` values in storage order, as a `std::span` of that extent. In a
/// matrix, each contiguous row or column must be one element, or the program stops. Unless `NDEBUG` is set, it also
/// stops if e lies past the end.
template <std::size_t Size, class Range>
[[nodiscard]] LOBATTO_INLINE auto element_span(Range&& range, std::size_t e) {
  using plain = std::remove_reference_t<Range>;
  if constexpr (detail::is_gauss_view<std::remove_const_t<plain>>) {
    return lobatto::at_gauss_nodes(lobatto::element_span<Size>(range.values, e));
  } else if constexpr (detail::ContiguousRange<plain>) {
    const auto all = detail::span_of(range);
    detail::insist(
        detail::is_divided_into(range, Size),
        "lobatto: element_span needs each element as one contiguous row or column. Transpose the matrix, or store it the other way round.\n");
    detail::insist(
        !detail::is_debug_build || Size == 0 || e < detail::value_count(all) / (Size == 0 ? 1 : Size),
        "lobatto: element_span's element lies past the end. Pass its number, not that of its first value.\n");
    const std::size_t start = detail::start_of_run(range, e * Size, Size);
    return std::span<detail::value_in<plain>, Size>(detail::value_at(all, start), Size);
  } else {
    static_assert(detail::ContiguousRange<plain>, "lobatto: element_span needs a contiguous range, as a batch does.");
  }
}

} // namespace lobatto::inline LOBATTO_ISA
