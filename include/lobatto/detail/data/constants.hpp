#pragma once

// The one place that makes a zero or a constant of a user's type. `like` lends its length, if it has one. Its value may
// be a NaN or an interval, so that `like - like` is no zero.

#include <lobatto/detail/data/other_members.hpp>
#include <lobatto/detail/data/ranges.hpp>
#include <lobatto/detail/simd/simd.hpp>

#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Braces refuse to narrow a number to a length.
template <class V, class... X>
concept Braced = requires(X... x) { V{x...}; };

/// It has a constructor for one number, which is neither a length nor the first of a list.
template <class V>
concept MadeFromNumber = (Braced<V, double> || Braced<V, float>) && !std::is_aggregate_v<V> &&
                         !Braced<V, float, float, float, float, float, float, float>;

template <class V>
concept HasEntries = requires { requires !std::is_const_v<stored_in<V>>; };

/// Eigen's dual numbers, whose length is that of their slopes.
template <class V>
concept HasSlopes = requires(V& value) { value.derivatives().setZero(value.derivatives().size()); };

/// Without a destructor it owns no storage, and so has no length to keep.
template <class V>
concept HasSureZero = std::is_trivially_default_constructible_v<V> || HasEntries<V> ||
                      (MadeFromNumber<V> && (std::is_trivially_destructible_v<V> || HasSlopes<V>));

template <class V, class X>
LOBATTO_INLINE V constant_like(const V& like, X x);

/// A zero if `like` is finite.
template <class V>
LOBATTO_INLINE V times_zero(const V& like) {
  if constexpr (requires { static_cast<V>(like * 0.0); }) {
    return static_cast<V>(like * 0.0);
  } else if constexpr (requires { static_cast<V>(like - like); }) {
    return static_cast<V>(like - like);
  } else {
    return like;
  }
}

template <class V, class X>
constexpr V with_entries(const V& like, X x) {
  V all = detail::times_zero(like); // a copy might share its entries
  for (auto& entry : detail::span_of(all)) {
    entry = detail::constant_like(entry, x);
  }
  return all;
}

/// visit(value), or that for each entry of a C array.
template <class V>
LOBATTO_INLINE void each_entry_of(V& value, auto visit) {
  if constexpr (std::is_array_v<V>) {
    for (auto& entry : value) {
      detail::each_entry_of(entry, visit);
    }
  } else {
    visit(value);
  }
}

/// A zero, by the surest means that the type offers. A result's zero may pass a NaN of `like` on; one that is
/// `ForConstant` should not.
template <bool ForConstant = false, class V>
LOBATTO_INLINE V zero_like([[maybe_unused]] const V& like) {
  if constexpr (std::is_trivially_default_constructible_v<V>) {
    return V{};
  } else if constexpr (HasEntries<V>) {
    return detail::with_entries(like, 0);
  } else if constexpr (HasSureZero<V>) {
    return detail::constant_like(like, 0);
  } else if constexpr (ForConstant && requires { typename std::bool_constant<(static_cast<void>(V{}), true)>; }) {
    return detail::times_zero(V{});
  } else if constexpr (Memberwise<V>) {
    V zero = like;
    const auto clear = [](auto& value) LOBATTO_INLINE_LAMBDA { value = detail::zero_like<ForConstant>(value); };
    members::with_accessors<V>([&](auto... member)
                                   LOBATTO_INLINE_LAMBDA { (detail::each_entry_of(member(zero), clear), ...); });
    return zero;
  } else {
    static_assert(!ForConstant,
                  "lobatto: a number cannot stand for this type. Give the type a constructor from one number.");
    return detail::times_zero(like);
  }
}

template <class V, class X>
LOBATTO_INLINE V constant_like([[maybe_unused]] const V& like, X x) {
  using real = std::conditional_t<std::is_floating_point_v<X>, X, double>;
  if constexpr (Pack<V> || !std::is_class_v<V>) {
    return detail::converted<V>(x);
  } else if constexpr (MadeFromNumber<V>) {
    using fallback = std::conditional_t<Braced<V, double>, double, float>;
    V value(static_cast<std::conditional_t<Braced<V, real>, real, fallback>>(x));
    // Eigen's dual numbers start with no slopes, which their expressions cannot always add to others.
    if constexpr (HasSlopes<V>) {
      value.derivatives().setZero(like.derivatives().size());
    }
    return value;
  } else if constexpr (requires { static_cast<V>(like + real{}), static_cast<V>(like - like); } ||
                       (HasSureZero<V> && requires { static_cast<V>(like + real{}); })) {
    return static_cast<V>(detail::zero_like<true>(like) + static_cast<real>(x));
  } else if constexpr (HasEntries<V>) {
    return detail::with_entries(like, x);
  } else if constexpr (members::Lacks<members::times, V>) {
    return members::updated<members::plus>(detail::zero_like<true>(like), x); // fields, each on its own
  } else if constexpr (std::is_aggregate_v<V> && requires { V(x); }) {
    return V(x);
  } else {
    static_assert(sizeof(V) == 0,
                  "lobatto: a number cannot stand for this type. Give the type a constructor from one number.");
    return like;
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
