// Defines math::constant, math::select, math::any, math::per_lane, math::min, math::max, math::abs.
#pragma once

// Choices and constants for a function that is called on numbers and on packs alike.

#include <lobatto/detail/math/other_types.hpp>
#include <lobatto/detail/simd/simd.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// The values that were compared to give a condition; for a `bool`, a type that any other outranks.
template <class Condition>
struct compared : std::type_identity<bool> {};

template <class T, std::size_t Width>
struct compared<packs::mask<T, Width>> : std::type_identity<packs::simd<T, Width>> {};

} // namespace detail

namespace math {

/// The number x in the type of `like`, and so in every lane of a pack.
template <class V, class Number>
  requires std::is_arithmetic_v<Number>
[[nodiscard]] LOBATTO_INLINE detail::kept<V> constant(const V& like, Number x) {
  return detail::constant_like<detail::kept<V>>(like, x);
}

/// a in the lanes where a comparison holds, and b in the others. Both are evaluated.
template <class Condition, class A, class B>
[[nodiscard]] LOBATTO_INLINE auto select(const Condition& condition, const A& a, const B& b) {
  using V = detail::shared_type<detail::kept<A, B>, detail::kept<B, A>, typename detail::compared<Condition>::type>;
  if constexpr (detail::SingleCondition<Condition>) {
    return static_cast<bool>(condition) ? detail::beside<V>(a, b) : detail::beside<V>(b, a);
  } else {
    const V chosen = detail::beside<V>(a, b);
    V other = detail::beside<V>(b, a);
    if constexpr (detail::is_mask<Condition>) {
      return detail::chosen(condition, chosen, other);
    } else if constexpr (requires { detail::own::where_call{}(condition, other) = chosen; }) {
      detail::own::where_call{}(condition, other) = chosen;
      return other;
    } else {
      return detail::call_own<detail::own::select_call>(condition, chosen, other);
    }
  }
}

/// Whether a comparison holds in any lane.
template <class Condition>
[[nodiscard]] LOBATTO_INLINE bool any(const Condition& condition) {
  if constexpr (detail::is_mask<Condition> || detail::SingleCondition<Condition>) {
    return detail::holds_anywhere(condition);
  } else if constexpr (detail::HasOwn<detail::own::any_of_call, Condition>) {
    return detail::own::any_of_call{}(condition);
  } else {
    return detail::call_own<detail::own::any_call>(condition);
  }
}

/// Calls f, a function of numbers such as `std::tanh` in a lambda, on each lane of its arguments, and returns a pack of
/// the results.
template <class F, class... X>
  requires(sizeof...(X) > 0)
[[nodiscard]] LOBATTO_INLINE auto per_lane(F&& f, const X&... x) {
  using V = detail::shared_type<X...>;
  if constexpr (detail::Pack<V>) {
    return detail::from_lone_lanes<V>([&](std::size_t k) { return f(detail::lone_lane(x, k)...); });
  } else if constexpr (Real<V>) {
    return static_cast<V>(f(x...));
  } else {
    return f(x...);
  }
}

} // namespace math

namespace detail {

/// std::min and std::max, which lookup finds for any type from `std`, return a reference and assume one lane.
template <class Own, class A, class B>
concept HasOwnExtreme = HasOwn<Own, A, B> && !std::is_reference_v<std::invoke_result_t<Own, const A&, const B&>>;

/// An array's own function may take a number for an axis, as Armadillo's does.
template <class A, class B>
concept NumberBesideEntries = HasEntries<A> && std::is_arithmetic_v<B>;

/// The type's own function, or else b where `prefers_b(a, b)` holds.
template <class Own, class A, class B, class Compare>
LOBATTO_INLINE auto extreme(const A& a, const B& b, Compare prefers_b) {
  using V = shared_type<kept<A, B>, kept<B, A>>;
  if constexpr (Numeric<V>) {
    const auto x = detail::converted<V>(a);
    const auto y = detail::converted<V>(b);
    return detail::chosen(prefers_b(wrapped<V>(x), wrapped<V>(y)), y, x);
  } else if constexpr (!std::is_same_v<A, kept<A, B>> || !std::is_same_v<B, kept<B, A>>) {
    return detail::extreme<Own>(static_cast<kept<A, B>>(a), static_cast<kept<B, A>>(b), prefers_b);
  } else if constexpr (HasOwnExtreme<Own, A, B> && !(NumberBesideEntries<A, B> && HasOwnExtreme<Own, V, V>)) {
    return detail::call_own<Own>(a, b);
  } else if constexpr (HasOwnExtreme<Own, V, V>) {
    return detail::call_own<Own>(detail::beside<V>(a, b), detail::beside<V>(b, a));
  } else if constexpr (std::is_invocable_v<Compare, A, B>) {
    return math::select(prefers_b(a, b), b, a);
  } else {
    static_assert(sizeof(V) == 0,
                  "lobatto: these values have no order. Give their type a `<`, or its own min and max.");
  }
}

} // namespace detail

namespace math {

/// The lesser of a and b in each lane, as `std::min` gives it. Each is a number or a pack, or a type with its own `min`
/// or `<`.
template <class A, class B>
[[nodiscard]] LOBATTO_INLINE auto min(const A& a, const B& b) {
  return detail::extreme<detail::own::min_call>(
      a, b, [](const auto& x, const auto& y) LOBATTO_INLINE_LAMBDA -> decltype(y < x) { return y < x; });
}

/// The greater of a and b in each lane, as `std::max` gives it. Each is a number or a pack, or a type with its own
/// `max` or `<`.
template <class A, class B>
[[nodiscard]] LOBATTO_INLINE auto max(const A& a, const B& b) {
  return detail::extreme<detail::own::max_call>(
      a, b, [](const auto& x, const auto& y) LOBATTO_INLINE_LAMBDA -> decltype(x < y) { return x < y; });
}

/// The absolute value of a number, or of each lane of a pack. Of a complex number it is the modulus.
template <class V>
[[nodiscard]] LOBATTO_INLINE auto abs(const V& x) {
  if constexpr (detail::Pack<V> || Real<V>) {
    return V(detail::absolute(detail::unwrapped(x)));
  } else if constexpr (std::is_integral_v<V>) {
    return detail::magnitude(x);
  } else if constexpr (detail::Narrows<detail::own::abs_call, V>) {
    return detail::without_sign(static_cast<detail::number_in<V>>(x));
  } else {
    return detail::call_own<detail::own::abs_call>(x);
  }
}

} // namespace math

namespace detail {

/// A `Function` has `of_number` and `of_pack`; constant evaluation takes a pack lane by lane. A number with more digits
/// than `double` that is no `Real`, such as __float128, needs its own function as other types do.
template <class Function, class Own, class V>
LOBATTO_INLINE auto on_lanes(const V& x) {
  if constexpr (lanes_in<V> > 1) {
    if (!std::is_constant_evaluated()) {
      return V(Function::of_pack(detail::unwrapped(x)));
    }
  }
  if constexpr (Pack<V>) {
    return detail::each_lane([](lane_type<V> lane) { return Function::of_number(lane); }, x);
  } else if constexpr (Real<V> || std::is_integral_v<V> || (Numeric<V> && sizeof(V) <= sizeof(double))) {
    return Function::of_number(static_cast<std::conditional_t<Real<V>, V, double>>(x));
  } else if constexpr (Narrows<Own, V>) {
    return Function::of_number(static_cast<number_in<V>>(x));
  } else {
    return detail::call_own<Own>(x);
  }
}

} // namespace detail
} // namespace lobatto::inline LOBATTO_ISA
