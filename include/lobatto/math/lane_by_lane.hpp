// Defines math::constant, math::select, math::any, math::per_lane, math::min, math::max, math::abs.
#pragma once

// Choices and constants for a function that is called on numbers and on packs alike.

#include <lobatto/detail/simd/instructions.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// What the library has its own mathematical functions for.
template <class V>
concept Numeric = std::is_arithmetic_v<V> || kernel::Pack<V>;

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

/// The values that were compared to give a condition; for a `bool`, a type that any other outranks.
template <class Condition>
struct compared : std::type_identity<bool> {};

template <class T>
struct compared<isa_any::single_condition<T>> : std::type_identity<isa_any::single_lane<T>> {};

template <kernel::NativePack Mask>
struct compared<Mask> {
  using type = kernel::pack<std::conditional_t<sizeof(kernel::lane_type<Mask>) == sizeof(float), float, double>,
                            kernel::lanes_in<Mask>>;
};

/// The unsigned integers that have the bits of a V.
template <class V>
using words_of = kernel::pack<bits_type<kernel::lane_type<V>>, kernel::lanes_in<V>>;

/// The functions of other types, found by argument-dependent lookup alone.
namespace own {
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name
#define LOBATTO_OWN_FUNCTION(name)                                                                                     \
  void name();                                                                                                         \
  template <class... V>                                                                                                \
  constexpr auto name##_of(const V&... x)->decltype(name(x...)) {                                                      \
    return name(x...);                                                                                                 \
  }
LOBATTO_OWN_FUNCTION(abs)
LOBATTO_OWN_FUNCTION(min)
LOBATTO_OWN_FUNCTION(max)
LOBATTO_OWN_FUNCTION(sqrt)
LOBATTO_OWN_FUNCTION(exp)
LOBATTO_OWN_FUNCTION(log)
#undef LOBATTO_OWN_FUNCTION
// NOLINTEND(bugprone-macro-parentheses)
} // namespace own

template <bool Found>
constexpr bool check_own_function() {
  static_assert(
      Found,
      "lobatto: this type is no number or pack, and has no such function of its own. Declare one in the type's namespace.");
  return Found;
}

} // namespace detail

namespace math {

/// x in every lane of `like`'s type. `V{x}` would set the first alone.
template <class V, class Number>
  requires std::is_arithmetic_v<Number>
[[nodiscard]] LOBATTO_INLINE V constant([[maybe_unused]] const V& like, Number x) {
  if constexpr (detail::Numeric<V> || std::is_convertible_v<Number, V>) {
    return kernel::converted<V>(x);
  } else if constexpr (std::is_aggregate_v<V>) {
    V value{};
    if constexpr (requires { value + x; }) {
      return static_cast<V>(value + x);
    } else {
      return V(x);
    }
  } else if constexpr (requires { static_cast<V>(static_cast<V>(like - like) + x); }) {
    return static_cast<V>(static_cast<V>(like - like) + x); // it may have a length to keep
  } else {
    return V(x);
  }
}

/// a in the lanes where a comparison holds, and b in the others. Both are evaluated.
template <class Condition, class A, class B>
[[nodiscard]] LOBATTO_INLINE auto select(const Condition& condition, const A& a, const B& b) {
  using V = detail::shared_type<A, B, typename detail::compared<Condition>::type>;
  if constexpr (kernel::NativePack<Condition>) {
    if (std::is_constant_evaluated()) {
      return kernel::from_each_lane<V>([&](std::size_t k) {
        return kernel::lane_at(condition, k) != 0 ? kernel::lane_at(kernel::converted<V>(a), k)
                                                  : kernel::lane_at(kernel::converted<V>(b), k);
      });
    }
    return static_cast<V>(condition ? kernel::converted<V>(a) : kernel::converted<V>(b));
  } else if constexpr (std::is_arithmetic_v<A> && !detail::Numeric<B>) {
    return static_cast<bool>(condition) ? math::constant(b, a) : b;
  } else if constexpr (std::is_arithmetic_v<B> && !detail::Numeric<A>) {
    return static_cast<bool>(condition) ? a : math::constant(a, b);
  } else {
    return static_cast<bool>(condition) ? kernel::converted<V>(a) : kernel::converted<V>(b);
  }
}

/// Whether a comparison holds in any lane.
template <class Condition>
[[nodiscard]] LOBATTO_INLINE bool any(const Condition& condition) {
  if constexpr (kernel::NativePack<Condition>) {
    bool found = false;
    for (std::size_t k = 0; std::is_constant_evaluated() && k < kernel::lanes_in<Condition>; ++k) {
      found = found || kernel::lane_at(condition, k) != 0;
    }
    return std::is_constant_evaluated() ? found : kernel::any_lane(condition);
  } else {
    return static_cast<bool>(condition);
  }
}

/// f, a function of numbers, on each lane.
template <class F, class... X>
  requires(sizeof...(X) > 0)
[[nodiscard]] LOBATTO_INLINE auto per_lane(F&& f, const X&... x) {
  using V = detail::shared_type<X...>;
  if constexpr (kernel::Pack<V>) {
    return kernel::from_each_lane<V>([&](std::size_t k) { return f(kernel::lane_at(x, k)...); });
  } else if constexpr (Real<V>) {
    return static_cast<V>(f(x...));
  } else {
    return f(x...);
  }
}

template <class A, class B>
[[nodiscard]] LOBATTO_INLINE auto min(const A& a, const B& b) {
  using V = detail::shared_type<A, B>;
  if constexpr (detail::Numeric<V>) {
    return math::select(kernel::converted<V>(b) < kernel::converted<V>(a), b, a);
  } else if constexpr (requires { detail::own::min_of(a, b); }) {
    return detail::own::min_of(a, b);
  } else {
    return math::select(b < a, b, a);
  }
}

template <class A, class B>
[[nodiscard]] LOBATTO_INLINE auto max(const A& a, const B& b) {
  using V = detail::shared_type<A, B>;
  if constexpr (detail::Numeric<V>) {
    return math::select(kernel::converted<V>(a) < kernel::converted<V>(b), b, a);
  } else if constexpr (requires { detail::own::max_of(a, b); }) {
    return detail::own::max_of(a, b);
  } else {
    return math::select(a < b, b, a);
  }
}

template <class V>
[[nodiscard]] LOBATTO_INLINE auto abs(const V& x) {
  if constexpr (kernel::NativePack<V>) {
    constexpr auto all_but_sign = ~detail::bits_type<kernel::lane_type<V>>{} >> 1U;
    return detail::same_bits<V>(detail::same_bits<detail::words_of<V>>(x) & all_but_sign);
  } else if constexpr (kernel::Pack<V>) {
    return V{detail::without_sign(x[0])};
  } else if constexpr (Real<V>) {
    return detail::without_sign(x);
  } else if constexpr (std::is_integral_v<V>) {
    return detail::magnitude(x);
  } else if constexpr (detail::check_own_function<requires { detail::own::abs_of(x); }>()) {
    return detail::own::abs_of(x);
  }
}

} // namespace math

namespace detail {

/// A `Function` has `of_number` and `of_pack`; constant evaluation takes a pack lane by lane.
template <class Function, Numeric V>
LOBATTO_INLINE auto on_lanes(const V& x) {
  if constexpr (kernel::NativePack<V>) {
    if (!std::is_constant_evaluated()) {
      return Function::of_pack(x);
    }
  }
  if constexpr (kernel::Pack<V>) {
    return kernel::each_lane([](kernel::lane_type<V> lane) { return Function::of_number(lane); }, x);
  } else {
    return Function::of_number(static_cast<std::conditional_t<Real<V>, V, double>>(x));
  }
}

} // namespace detail
} // namespace lobatto::inline LOBATTO_ISA
