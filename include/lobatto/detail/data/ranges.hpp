#pragma once

// Users' ranges, seen as spans in storage order.

#include <lobatto/detail/data/checks.hpp>
#include <lobatto/detail/data/fields.hpp>
#include <lobatto/detail/data/fixed_size.hpp>
#include <lobatto/detail/platform/stop.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Range>
concept HasOwnStorage = EigenStorage<std::remove_const_t<Range>> || Mdspan<std::remove_const_t<Range>>;

template <class Range>
concept ContiguousRange = HasOwnStorage<Range> || (!IsEigen<Range> && requires(Range& range) { std::span(range); });

/// The one place that reads a range's extent.
template <ContiguousRange Range>
LOBATTO_INLINE auto span_of(Range& range) {
  if constexpr (HasOwnStorage<Range>) {
    return std::span(detail::first_of(range), static_cast<std::size_t>(range.size()));
  } else if constexpr (FixedSize<Range> || requires { requires Range::extent == std::dynamic_extent; }) {
    const auto all = std::span(range); // -Os would call its iterators
    return std::span(all.data(), all.size());
  } else {
    // Its iterators show what it holds. The data() of a view, such as xtensor's, may leave out its offset, and the
    // size() of a distributed vector counts what other ranks hold.
    using entries = std::span<typename decltype(std::span(range))::element_type>;
    std::size_t size = std::span(range).size();
    if constexpr (requires { std::ranges::end(range) - std::ranges::begin(range); }) {
      const auto held = static_cast<std::size_t>(std::ranges::end(range) - std::ranges::begin(range));
      size = held < size ? held : size;
    }
    return size == 0 ? entries() : entries(std::ranges::begin(range), size);
  }
}

/// Whether that span is just the range's values: not so if they are strided or padded.
template <class Range>
constexpr bool is_dense([[maybe_unused]] const Range& range) {
  if constexpr (EigenStorage<Range>) {
    bool inner_fits = range.innerStride() == 1 || range.innerSize() == 1;
    // A reshaped view makes up its outer stride, whatever gaps its source has.
    if constexpr (requires { range.derived().nestedExpression(); }) {
      inner_fits = inner_fits && (range.innerStride() == 1 || range.outerSize() == 1 ||
                                  detail::is_dense(range.derived().nestedExpression()));
    }
    return range.size() == 0 || (inner_fits && (range.outerSize() == 1 || range.outerStride() == range.innerSize()));
  } else if constexpr (Mdspan<Range>) {
    return range.empty() || (range.is_exhaustive() && range.is_unique());
  } else {
    return true;
  }
}

/// Where the `count` values from number `first` on lie in that span. It stops the program unless they are adjacent.
template <class Range>
LOBATTO_INLINE std::size_t start_of_run([[maybe_unused]] const Range& range, std::size_t first,
                                        [[maybe_unused]] std::size_t count) {
  if constexpr (HasOwnStorage<Range>) {
    if (count != 0 && !detail::is_dense(range)) {
      const layout axes = detail::layout_of(range);
      const std::size_t last = axes.values_below(axes.rank) - 1;
      const bool strides_show_gaps = axes.offset_of(last) != last;
      detail::insist(strides_show_gaps && axes.offset_of(first + count - 1) == axes.offset_of(first) + count - 1,
                     "lobatto: element_span cannot span a gap. Copy the row or the block into a matrix of its own.\n");
      return axes.offset_of(first);
    }
  }
  return first;
}

/// The range's entries, const if it gives no write access.
template <class Range>
using stored_in = typename decltype(detail::span_of(std::declval<Range&>()))::element_type;

/// An entry is one value, or an array that holds one element.
template <class Stored>
struct entry_shape {
  using value = Stored;
  static constexpr std::size_t size = 1;
  static constexpr bool is_element = false;
};

template <class V, std::size_t Size>
struct entry_shape<V[Size]> {
  using value = V;
  static constexpr std::size_t size = Size;
  static constexpr bool is_element = true;
};

template <class V, std::size_t Size>
struct entry_shape<std::array<V, Size>> : entry_shape<V[Size]> {};

template <class V, std::size_t Size>
struct entry_shape<const std::array<V, Size>> : entry_shape<const V[Size]> {};

/// The type at a node, const if the range gives no write access.
template <class Range>
using value_in = typename entry_shape<stored_in<Range>>::value;

template <class Stored>
LOBATTO_INLINE std::size_t value_count(std::span<Stored> entries) {
  return entries.size() * entry_shape<Stored>::size;
}

/// Whether a range is just `count` values.
template <class Range>
LOBATTO_INLINE bool holds(Range& range, std::size_t count) {
  return detail::is_dense(range) && detail::value_count(detail::span_of(range)) == count;
}

/// Whether a range is just `count` elements of `size` values, and a matrix has one in each contiguous row or column.
template <class Range>
LOBATTO_INLINE bool holds_elements(Range& range, std::size_t count, std::size_t size) {
  return detail::holds(range, count * size) && detail::is_divided_into(range, size);
}

/// Value k of all. Only at run time may the pointer go on into the next array.
template <class Stored>
LOBATTO_INLINE typename entry_shape<Stored>::value* value_at(std::span<Stored> entries, std::size_t k) {
  using shape = entry_shape<Stored>;
  if constexpr (!shape::is_element) {
    return entries.data() + k;
  } else if (std::is_constant_evaluated()) {
    return entries.empty() ? nullptr : detail::first_of(entries[k / shape::size]) + k % shape::size;
  } else {
    return reinterpret_cast<typename shape::value*>(entries.data()) + k;
  }
}

/// Without a std::span, which GCC 12 allows in no OpenMP target region.
template <class First, class Second>
LOBATTO_INLINE bool overlaps(const First* a, std::size_t a_size, const Second* b, std::size_t b_size) {
  if (a_size == 0 || b_size == 0) {
    return false;
  }
  if (!std::is_constant_evaluated()) {
    const auto a_start = reinterpret_cast<std::uintptr_t>(a);
    const auto b_start = reinterpret_cast<std::uintptr_t>(b);
    return a_start < b_start + b_size * sizeof(Second) && b_start < a_start + a_size * sizeof(First);
  }
  // Constant evaluation can compare pointers into different arrays for equality only.
  bool found = false;
  for (std::size_t k = 0; k < a_size; ++k) {
    found = found || detail::same_address(a + k, b);
  }
  for (std::size_t k = 0; k < b_size; ++k) {
    found = found || detail::same_address(b + k, a);
  }
  return found;
}

template <class First, class Second>
LOBATTO_INLINE bool overlaps(std::span<First> a, std::span<Second> b) {
  return detail::overlaps(a.data(), a.size(), b.data(), b.size());
}

/// In a debug build, stops the program if one element's output overlaps what it is made from. Taking the address of a
/// local array as a number would keep it out of the registers, so arrays that the compiler can tell apart pass at once.
template <class Out, class Source>
LOBATTO_INLINE void insist_apart([[maybe_unused]] Out& out, [[maybe_unused]] const Source& source) {
  if constexpr (is_debug_build && FixedSize<Source>) {
    const auto* const written = detail::first_of(out);
    const auto* const read = detail::first_of(source);
    detail::insist(
        (!std::is_constant_evaluated() && detail::are_known_apart(written, read)) ||
            !detail::overlaps(written, size_of<Out>, read, size_of<Source>),
        "lobatto: the output overlaps an input. Write to another array; only a square operator's apply works in place.\n");
  }
}

/// Whether the range has one array for each element of `Size` values, if it has arrays at all.
template <class Range, std::size_t Size>
constexpr bool check_arrays() {
  using shape = entry_shape<stored_in<Range>>;
  constexpr bool fits = !shape::is_element || shape::size == Size;
  static_assert(
      fits,
      "lobatto: in a range of arrays, each holds one whole element. For several fields at a node, use a struct adapted with Boost.Hana.");
  return fits;
}

template <class T, class In, class Out>
constexpr bool check_ranges() {
  constexpr bool is_plain = check_not_volatile<In, Out>();
  static_assert(
      ContiguousRange<In> && ContiguousRange<Out>,
      "lobatto: apply_batch needs contiguous ranges. Pass a std::vector, a std::array, a C array, a std::span, an Eigen matrix or a std::mdspan.");
  if constexpr (is_plain && ContiguousRange<In> && ContiguousRange<Out>) {
    using V = std::remove_const_t<value_in<In>>;
    constexpr bool is_value = check_value_type<V, T>();
    static_assert(
        std::is_same_v<value_in<Out>, V>,
        "lobatto: the output must be writable and hold the input's type. Drop the const, or convert the data first.");
    return is_value && std::is_same_v<value_in<Out>, V>;
  } else {
    return false;
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
