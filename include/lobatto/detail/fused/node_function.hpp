#pragma once

// Calling a user's function on the values at one node, or on packs of them.

#include <lobatto/detail/data/fixed_size.hpp>
#include <lobatto/detail/simd/segment.hpp>
#include <lobatto/math/lane_by_lane.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A cast between native packs would keep their bits, not their values.
template <class X, class V>
concept StandsFor = std::is_same_v<X, V> || std::is_arithmetic_v<X> ||
                    (!NativePack<X> && !NativePack<V> && requires(const X& x) { static_cast<V>(x); });

/// x in `like`'s type.
template <class V, StandsFor<V> X>
LOBATTO_INLINE V value_like(const V& like, const X& x) {
  if constexpr (std::is_arithmetic_v<X>) {
    return detail::constant_like(like, x);
  } else {
    return static_cast<V>(x);
  }
}

/// What a function returned, an array or a tuple, as an array of V. void if it is neither, or holds other things.
template <class V, class Result>
LOBATTO_INLINE auto as_components([[maybe_unused]] const V& like, [[maybe_unused]] const Result& result) {
  if constexpr (requires {
                  requires StandsFor<element_of<Result>, V>;
                  result[0];
                }) {
    return generate<V, size_of<Result>, std::array>(
        [&](std::size_t c) LOBATTO_INLINE_LAMBDA { return detail::value_like(like, result[c]); });
  } else if constexpr (requires { sizeof(std::tuple_size<Result>); } && !FixedSize<Result>) {
    return [&]<std::size_t... C>(std::index_sequence<C...>) LOBATTO_INLINE_LAMBDA {
      if constexpr ((StandsFor<std::remove_cvref_t<decltype(get<C>(result))>, V> && ...)) {
        return std::array<V, sizeof...(C)>{detail::value_like(like, get<C>(result))...};
      }
      // NOLINTNEXTLINE(modernize-type-traits): GCC 11 has tuple_size_v only in <tuple>
    }(std::make_index_sequence<std::tuple_size<Result>::value>{});
  }
}

/// The base of the library's own functions at a node. They compare nothing, and so take native packs.
struct arithmetic_only {};

/// What f gets in place of a V.
template <class F, class V>
using shown_to = std::conditional_t<std::is_base_of_v<arithmetic_only, F>, V, wrapped<V>>;

/// From native packs to the class, or back.
template <class To, class From, std::size_t Count>
LOBATTO_INLINE std::array<To, Count> recast(const std::array<From, Count>& packs) {
  return generate<To, Count, std::array>([&](std::size_t c)
                                             LOBATTO_INLINE_LAMBDA { return To(detail::unwrapped(packs[c])); });
}

/// Whether f is called on arrays of V of these lengths.
template <class F, class V, std::size_t... Count>
concept Takes = std::is_invocable_v<const F&, const std::array<shown_to<F, V>, Count>&...>;

/// The same, or on their lanes one by one.
template <class F, class V, std::size_t... Count>
concept TakesSomehow = Takes<F, V, Count...> || (Pack<V> && Takes<F, lane_type<V>, Count...>);

/// How a function meets its arguments.
enum class call_kind {
  as_they_are,  ///< all have one type, or it takes numbers beside values that are no packs
  converted,    ///< the numbers among them become values first
  lane_by_lane, ///< it gets no packs
  impossible
};

template <class F, class V, std::size_t Inputs, class... X, std::size_t... Count>
constexpr call_kind choose_call(std::type_identity<std::array<X, Count>>... /*others*/) {
  if constexpr ((std::is_same_v<V, X> && ...)) {
    if constexpr (Takes<F, V, Inputs, Count...>) {
      return call_kind::as_they_are;
    } else {
      return TakesSomehow<F, V, Inputs, Count...> ? call_kind::lane_by_lane : call_kind::impossible;
    }
  } else if constexpr (std::conjunction_v<
                           std::bool_constant<!Pack<V>>,
                           std::is_invocable<const F&, const std::array<V, Inputs>&, const std::array<X, Count>&...>>) {
    return call_kind::as_they_are;
  } else if constexpr (Pack<V> || (std::is_convertible_v<X, V> && ...)) {
    return TakesSomehow<F, V, Inputs, Count...> ? call_kind::converted : call_kind::impossible;
  } else {
    return call_kind::impossible;
  }
}

struct cannot_call {};

/// f(arguments...) as an array of V, the type of the values. `Segment` says which lanes of a pack are spare.
template <class Segment, class F, class V, std::size_t Inputs, class... X, std::size_t... Count>
LOBATTO_INLINE auto call_at_nodes(const F& f, const std::array<V, Inputs>& values,
                                  const std::array<X, Count>&... others) {
  constexpr call_kind kind = detail::choose_call<F, V, Inputs>(std::type_identity<std::array<X, Count>>{}...);
  if constexpr (kind == call_kind::as_they_are && std::is_same_v<shown_to<F, V>, V>) {
    return detail::as_components(values[0], f(values, others...));
  } else if constexpr (kind == call_kind::as_they_are) {
    const auto call = [&]() LOBATTO_INLINE_LAMBDA {
      return detail::call_at_nodes<Segment>(f, detail::recast<wrapped<V>>(values),
                                            detail::recast<wrapped<V>>(others)...);
    };
    if constexpr (FixedSize<decltype(call())>) {
      return detail::recast<V>(call());
    }
  } else if constexpr (kind == call_kind::converted) {
    return detail::call_at_nodes<Segment>(f, values, detail::as_components(values[0], others)...);
  } else if constexpr (kind == call_kind::lane_by_lane) {
    using T = lane_type<V>;
    using nodes = std::conditional_t<(Segment::lanes > 1), Segment, segment<T, lanes_in<V>>>;
    const auto at_node = [&](std::size_t k) {
      const auto lane = [&]<std::size_t Size>(const std::array<V, Size>& packs) {
        return generate<T, Size, std::array>(
            [&](std::size_t c) { return detail::lone_lane(packs[c], nodes::lane_of(k)); });
      };
      return detail::as_components(T{}, f(lane(values), lane(others)...));
    };
    if constexpr (FixedSize<decltype(at_node(0))>) {
      constexpr std::size_t outputs = size_of<decltype(at_node(0))>;
      T results[outputs][nodes::count];
      for (std::size_t k = 0; k < nodes::count; ++k) {
        const auto result = at_node(k);
        for (std::size_t c = 0; c < outputs; ++c) {
          results[c][k] = result[c];
        }
      }
      return generate<V, outputs, std::array>([&](std::size_t c) {
        return detail::from_lone_lanes<V>([&](std::size_t k) { return results[c][nodes::position(k)]; });
      });
    }
  } else {
    return cannot_call{};
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
