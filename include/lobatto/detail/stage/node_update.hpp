#pragma once

// The end of a stage on one element: the division by J, and the user's update of each value.

#include <lobatto/detail/fused/node_function.hpp>
#include <lobatto/detail/kernel/scale.hpp>
#include <lobatto/detail/sweep/lines.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// What the update gets of an array of `Stored`, if it gets values of type X.
template <class Stored, class X>
using argument_for = std::conditional_t<std::is_const_v<Stored>, const X&, X&>;

template <class Update, class X, class... Others>
concept UpdatesWith =
    std::is_invocable_v<const Update&, const X&, const X&, argument_for<Others, X>...> &&
    StandsFor<std::remove_cvref_t<std::invoke_result_t<const Update&, const X&, const X&, argument_for<Others, X>...>>,
              X>;

/// The lanes to use: one, unless the update takes packs of every width that it may meet.
template <class Update, class V, std::size_t Width, class... Others>
constexpr std::size_t update_width() {
  if constexpr (Width > 1) {
    using narrowest = wrapped<pack<V, least_lanes<V>>>;
    return UpdatesWith<Update, wrapped<pack<V, Width>>, Others...> && UpdatesWith<Update, narrowest, Others...> ? Width
                                                                                                                : 1;
  }
  return 1;
}

/// One segment's values of one of the other arrays, which go back there unless it is const.
template <class Segment, class Stored>
struct other_values {
  using X = wrapped<typename Segment::data>;

  Stored* place;
  std::conditional_t<std::is_const_v<Stored>, const X, X> values = X(Segment::load(place));
};

template <class Segment, class V, class X>
LOBATTO_INLINE void store_values(V* place, const X& values) {
  if constexpr (Segment::count == 1 && !std::is_const_v<V>) {
    detail::assign(*place, values);
  } else if constexpr (!std::is_const_v<V>) {
    Segment::store(place, values.native());
  }
}

/// next = update(rate / J, u, others...) on `Fields` fields of `Nodes` values. J is one constant if `IsAffine`.
template <std::size_t Width, std::size_t Fields, std::size_t Nodes, bool IsAffine, class V, class D, class... Others>
LOBATTO_FLATTEN LOBATTO_OUT_OF_LINE void update_nodes(const auto& given, const V* rate, const D* jacobian, const V* u,
                                                      V* next, Others*... others) {
  // A copy, so that the compiler need not read what it has captured anew after each store.
  const std::conditional_t<std::is_trivially_copyable_v<std::remove_cvref_t<decltype(given)>> && sizeof(given) <= 64,
                           std::remove_cvref_t<decltype(given)>, decltype(given)>
      update = given;
  const auto on_segment = [&]<class Segment>(Segment, std::size_t k, const auto& inverse) LOBATTO_INLINE_LAMBDA {
    using X = wrapped<typename Segment::data>;
    const X own(Segment::load(u + k));
    const X slope(detail::times(Segment::load(rate + k), inverse));
    [&](auto... other) LOBATTO_INLINE_LAMBDA {
      const X result = detail::value_like(own, update(slope, own, other.values...));
      (detail::store_values<Segment>(other.place, other.values), ...);
      detail::store_values<Segment>(next + k, result);
    }(other_values<Segment, Others>{others + k}...);
  };
  if constexpr (IsAffine) {
    const auto inverse = static_cast<D>(1 / *jacobian);
    each_segment<V, Width, Fields * Nodes, false>([&](auto part, std::size_t k)
                                                      LOBATTO_INLINE_LAMBDA { on_segment(part, k, inverse); });
  } else {
    // Field by field: all at once they would crowd one set of the cache, if `Nodes` is a power of two.
    aligned_scratch<D, Width, Nodes> inverses(*jacobian);
    each_segment<V, Width, Nodes, false>([&]<class Segment>(Segment, std::size_t q) LOBATTO_INLINE_LAMBDA {
      using values = segment<D, Segment::count>;
      values::store(inverses.values.at + q, static_cast<typename values::data>(1 / values::load(jacobian + q)));
    });
    LOBATTO_KEEP_LOOP
    for (std::size_t first = 0; first < Fields * Nodes; first += Nodes) {
      each_segment<V, Width, Nodes, false>([&]<class Segment>(Segment part, std::size_t q) LOBATTO_INLINE_LAMBDA {
        on_segment(part, first + q, segment<D, Segment::count>::load(inverses.values.at + q));
      });
    }
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
