#pragma once

// The input or the output of a batch, with indices or without.

#include <lobatto/detail/data/kept_range.hpp>
#include <lobatto/detail/data/ranges.hpp>
#include <lobatto/detail/numeric/real.hpp>
#include <lobatto/detail/simd/prefetch.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <cstddef>
#include <span>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Integer>
concept Index = std::is_integral_v<Integer> && !std::is_same_v<Integer, bool>;

template <class Values, class Indices, bool Overwrites>
struct indexed_view {
  static constexpr bool overwrites = Overwrites;

  typename kept_range<Values>::type values;
  typename kept_range<Indices>::type indices;
};

template <class Side>
inline constexpr bool is_indexed = false;

template <class Side>
inline constexpr bool is_indexed<const Side> = is_indexed<Side>;

template <class Values, class Indices, bool Overwrites>
inline constexpr bool is_indexed<indexed_view<Values, Indices, Overwrites>> = true;

template <bool Overwrites, class Values, class Indices>
constexpr indexed_view<Values, Indices, Overwrites> make_indexed(Values&& values, Indices&& indices) {
  static_assert(
      requires { requires !entry_shape<stored_in<std::remove_reference_t<Values>>>::is_element; },
      "lobatto: indexed needs a contiguous range of values, not of arrays. For several fields at a node, give each its own index, or use a struct adapted with Boost.Hana.");
  static_assert(
      requires { requires Index<std::remove_const_t<value_in<std::remove_reference_t<Indices>>>>; },
      "lobatto: the indices must be a contiguous range of integers. Write indexed(values, indices).");
  return {std::forward<Values>(values), std::forward<Indices>(indices)};
}

/// Where elements share an entry of the output, the call must say whether they add or one of them wins.
template <bool Add, class Out>
constexpr bool check_sharing() {
  if constexpr (is_indexed<Out>) {
    static_assert(
        Add || Out::overwrites,
        "lobatto: apply_batch would keep only one element's value at a shared node. To sum them call apply_batch_add; if any one will do, write overwriting(values, indices).");
    static_assert(!Add || !Out::overwrites,
                  "lobatto: apply_batch_add sums, and does not overwrite. Write indexed(values, indices).");
    return Add != Out::overwrites;
  }
  return true;
}

/// The range that holds a side's values.
template <class Side>
LOBATTO_INLINE auto& values_of(Side& side) {
  if constexpr (is_indexed<Side>) {
    return side.values;
  } else {
    return side;
  }
}

template <class Side>
using values_in = std::remove_reference_t<decltype(detail::values_of(std::declval<Side&>()))>;

/// The range that has an entry for each node of each element.
template <class Side>
LOBATTO_INLINE auto& nodes_of(Side& side) {
  if constexpr (is_indexed<Side>) {
    return side.indices;
  } else {
    return side;
  }
}

/// Both as spans. Without indices a node is its own value.
template <class Value, class Node, bool IsIndexed>
struct numbered {
  using value = typename entry_shape<Value>::value;
  using node = typename entry_shape<Node>::value;

  std::span<Value> values;
  std::span<Node> nodes;

  static LOBATTO_INLINE bool is_free([[maybe_unused]] const node& index) {
    if constexpr (IsIndexed && std::is_signed_v<node>) {
      return index >= 0;
    } else {
      return true;
    }
  }

  [[nodiscard]] LOBATTO_INLINE value& at(node& index) const {
    if constexpr (IsIndexed) {
      return values.data()[static_cast<std::size_t>(index)];
    } else {
      return index; // NOLINT(bugprone-return-const-ref-from-parameter): it lies in `nodes`
    }
  }

  /// The first value that `count` nodes, from number `first` on, name; `otherwise` if all of them are fixed.
  [[nodiscard]] constexpr const value* first_named(std::size_t first, std::size_t count, const value* otherwise) const {
    for (std::size_t k = first; k < first + count; ++k) {
      if (node& index = *detail::value_at(nodes, k); is_free(index)) {
        return &at(index);
      }
    }
    return otherwise;
  }

  /// Asks for a node's value, and for the index that lies `further` on.
  LOBATTO_INLINE void prefetch(const node* place, [[maybe_unused]] std::size_t further) const {
    if constexpr (IsIndexed) {
      detail::prefetch(values.data(), static_cast<std::size_t>(*place) * sizeof(value));
    }
    if (!IsIndexed || further != 0) {
      detail::prefetch(place, further * sizeof(node));
    }
  }

  /// Whether every index lies below `size`. The compiler makes one instruction of a whole block.
  [[nodiscard]] constexpr bool is_within([[maybe_unused]] std::size_t size) const {
    bool within = true;
    if constexpr (IsIndexed) {
      constexpr std::size_t block = 32;
      const auto fits = [&](node index) { return !is_free(index) || detail::as_unsigned(index) < size; };
      std::size_t k = 0;
      if (!std::is_constant_evaluated() && detail::value_count(nodes) >= block) {
        const node* const all = detail::value_at(nodes, 0);
        auto largest = generate<std::remove_const_t<node>, block>([&](std::size_t j) { return all[j]; });
        for (; k + block <= detail::value_count(nodes); k += block) {
          for (std::size_t j = 0; j < block; ++j) {
            largest.at[j] = all[k + j] > largest.at[j] ? all[k + j] : largest.at[j];
          }
        }
        for (const node index : largest.at) {
          within = within && fits(index);
        }
      }
      for (; k < detail::value_count(nodes); ++k) {
        within = within && fits(*detail::value_at(nodes, k));
      }
    }
    return within;
  }
};

template <class Side>
LOBATTO_INLINE auto numbered_of(Side& side) {
  const auto values = detail::span_of(detail::values_of(side));
  const auto nodes = detail::span_of(detail::nodes_of(side));
  return numbered<typename decltype(values)::element_type, typename decltype(nodes)::element_type, is_indexed<Side>>{
      values, nodes};
}

template <class In, class Out>
LOBATTO_INLINE bool are_in_range(const In& input, Out& output) {
  const auto in = detail::numbered_of(input);
  const auto out = detail::numbered_of(output);
  if constexpr (std::is_same_v<const typename decltype(in)::node, const typename decltype(out)::node> &&
                is_indexed<In> && is_indexed<Out>) {
    // The same indices are read once.
    if (!std::is_constant_evaluated() && detail::value_at(in.nodes, 0) == detail::value_at(out.nodes, 0) &&
        in.nodes.size_bytes() == out.nodes.size_bytes()) {
      return in.is_within(in.values.size() < out.values.size() ? in.values.size() : out.values.size());
    }
  }
  return in.is_within(in.values.size()) && out.is_within(out.values.size());
}

} // namespace lobatto::inline LOBATTO_ISA::detail
