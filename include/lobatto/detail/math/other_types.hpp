#pragma once

// What `math` asks of types that are no numbers or packs: their own functions, and the meaning of their conditions.

#include <lobatto/detail/data/constants.hpp>
#include <lobatto/detail/data/expressions.hpp>

#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// What the library has its own mathematical functions for.
template <class V>
concept Numeric = std::is_arithmetic_v<V> || Pack<V>;

/// The type that keeps an X, should that be an expression. One of `Known` may.
template <class X, class... Known>
using kept =
    std::conditional_t<Numeric<X> || std::is_void_v<plain_of<X, double, Known...>>, X, plain_of<X, double, Known...>>;

template <class First, class... Rest>
constexpr auto find_shared() {
  if constexpr ((std::is_arithmetic_v<First> && ... && std::is_arithmetic_v<Rest>)) {
    return std::type_identity<std::common_type_t<First, Rest...>>{};
  } else if constexpr (std::is_arithmetic_v<First>) {
    return find_shared<Rest...>();
  } else {
    return std::type_identity<First>{};
  }
}

/// The first of these types that is no plain number, since numbers may stand for it; or else their common type.
template <class... Types>
using shared_type = typename decltype(find_shared<Types...>())::type;

/// x as a V. A number takes its length, if a V has one, from `other`.
template <class V, class X, class Other>
LOBATTO_INLINE V beside(const X& x, [[maybe_unused]] const Other& other) {
  if constexpr (std::is_arithmetic_v<X> && !Numeric<V>) {
    return detail::constant_like<V>(other, x);
  } else {
    static_assert(std::is_arithmetic_v<X> || std::is_constructible_v<V, const X&>,
                  "lobatto: the two values have no type in common. Convert each to the type of your values.");
    return detail::converted<V>(x);
  }
}

/// A condition that is one truth value. That a class converts to `bool` does not show it: a mask converts to its bits.
template <class Condition>
concept SingleCondition =
    std::is_scalar_v<Condition> ||
    (requires(const Condition& c) { c.operator bool(); } && !requires(const Condition& c) { c[0]; });

/// The functions of other types, found by argument-dependent lookup alone.
namespace own {
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name
#define LOBATTO_OWN_FUNCTION(name)                                                                                     \
  void name();                                                                                                         \
  struct name##_call {                                                                                                 \
    template <class... V>                                                                                              \
    constexpr auto operator()(V&... x) const -> decltype(name(x...)) {                                                 \
      return name(x...);                                                                                               \
    }                                                                                                                  \
  };
#ifdef __clang__ // it warns even where `Narrows` only asks what the call would return
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wabsolute-value"
#endif
LOBATTO_OWN_FUNCTION(abs)
#ifdef __clang__
#pragma clang diagnostic pop
#endif
LOBATTO_OWN_FUNCTION(min)
LOBATTO_OWN_FUNCTION(max)
LOBATTO_OWN_FUNCTION(sqrt)
LOBATTO_OWN_FUNCTION(exp)
LOBATTO_OWN_FUNCTION(log)
LOBATTO_OWN_FUNCTION(select)
LOBATTO_OWN_FUNCTION(where)
LOBATTO_OWN_FUNCTION(any)
LOBATTO_OWN_FUNCTION(any_of)
#undef LOBATTO_OWN_FUNCTION
// NOLINTEND(bugprone-macro-parentheses)
} // namespace own

template <class Own, class... X>
concept HasOwn = std::is_invocable_v<Own, const X&...>;

/// For a global class that converts to a number, lookup also finds the C library's functions, such as `abs(int)`. They
/// show themselves by a result too narrow for that number.
template <class Own, class V>
concept Narrows =
    std::is_class_v<V> && std::is_convertible_v<V, long double> &&
    std::is_arithmetic_v<std::invoke_result_t<Own, const V&>> && !Braced<std::invoke_result_t<Own, const V&>, V>;

template <class V>
using number_in = std::conditional_t<Braced<double, V>, double, long double>;

/// Its result may refer to the arguments, so it is turned into a plain value while they live.
template <class Own, class... X>
LOBATTO_INLINE auto call_own(const X&... x) {
  static_assert(
      HasOwn<Own, X...>,
      "lobatto: this type is no number or pack, and has no such function of its own. Declare one in the type's namespace.");
  if constexpr (HasOwn<Own, X...>) {
    return static_cast<kept<std::remove_cvref_t<decltype(Own{}(x...))>, X...>>(Own{}(x...));
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
