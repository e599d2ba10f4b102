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

/// What a comparison of packs of type V gives.
template <class X, class V>
concept ConditionOf = Pack<V> && std::is_same_v<typename compared<X>::type, V> && !std::is_same_v<X, V>;

/// A cast between the compiler's packs would keep their bits, not their values.
template <class X, class V>
concept StandsFor = std::is_same_v<X, V> || std::is_arithmetic_v<X> || ConditionOf<X, V> ||
                    (!NativePack<X> && requires(const X& x) { static_cast<V>(x); });

/// x in `like`'s type. A condition counts 1 where it holds, as a `bool` does.
template <class V, StandsFor<V> X>
LOBATTO_INLINE V value_like(const V& like, const X& x) {
  if constexpr (std::is_arithmetic_v<X>) {
    return detail::constant_like(like, x);
  } else if constexpr (ConditionOf<X, V>) {
    return math::select(x, 1, 0);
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

/// Whether f can be called on arrays of V of these lengths.
template <class F, class V, std::size_t... Count>
concept Takes = std::is_invocable_v<const F&, const std::array<V, Count>&...>;

/// The same, or on their lanes one by one.
template <class F, class V, std::size_t... Count>
concept TakesSomehow = Takes<F, V, Count...> || (Pack<V> && Takes<F, lane_type<V>, Count...>);

template <class V, class... X>
concept AllAlike = (std::is_same_v<V, X> && ...);

struct cannot_call {};

/// f(arguments...) as an array of V, the type of the values. Other arguments may be numbers: they stay so if f takes
/// them beside values that are no packs. `Segment` says which lanes of a pack are spare.
template <class Segment, class F, class V, std::size_t Inputs, class... X, std::size_t... Count>
LOBATTO_INLINE auto call_at_nodes(const F& f, const std::array<V, Inputs>& values,
                                  const std::array<X, Count>&... others) {
  if constexpr (requires {
                  requires AllAlike<V, X...> || !Pack<V>;
                  requires std::is_invocable_v<const F&, decltype(values), decltype(others)...>;
                }) {
    return detail::as_components(values[0], f(values, others...));
  } else if constexpr (requires {
                         requires !AllAlike<V, X...> && (Pack<V> || (std::is_convertible_v<X, V> && ...));
                         requires TakesSomehow<F, V, Inputs, Count...>;
                       }) {
    return detail::call_at_nodes<Segment>(f, values, detail::as_components(values[0], others)...);
  } else if constexpr (Pack<V> && TakesSomehow<F, V, Inputs, Count...>) {
    using T = lane_type<V>;
    using nodes = std::conditional_t<(Segment::lanes > 1), Segment, segment<T, lanes_in<V>>>;
    const auto at_node = [&](std::size_t k) {
      const auto lane = [&]<std::size_t Size>(const std::array<V, Size>& packs) {
        return generate<T, Size, std::array>([&](std::size_t c) { return packs[c][nodes::lane_of(k)]; });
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
      return generate<V, outputs, std::array>([&](std::size_t c) { return V{nodes::load(results[c])}; });
    }
  } else {
    return cannot_call{};
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
