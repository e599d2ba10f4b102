#pragma once

// Member-wise arithmetic for structs that are adapted with Boost.Hana.

#include <lobatto/detail/data/fixed_size.hpp>
#include <lobatto/detail/data/truncation.hpp>
#include <lobatto/detail/platform/hana.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail::members {

/// What makes S a Struct for Hana: a tuple of pairs of a name and an accessor. Only its type is used, so the names
/// never reach the program.
template <class S>
using accessors_of = decltype(boost::hana::accessors_impl<S>::apply());

template <class S>
concept Adapted = std::is_class_v<S> && requires { typename accessors_of<S>; };

template <class Tuple>
struct accessor_list;

template <template <class...> class Tuple, template <class, class> class Pair, class... Name, class... Accessor>
struct accessor_list<Tuple<Pair<Name, Accessor>...>> {
  template <class Visit>
  static LOBATTO_INLINE auto visit(Visit f) {
    return f(Accessor{}...);
  }
};

/// f(accessor...)
template <Adapted S, class Visit>
LOBATTO_INLINE auto with_accessors(Visit f) {
  return accessor_list<accessors_of<S>>::visit(f);
}

// Each can be called only where the operands have that operator themselves: the declaration hides all outer ones.
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are a name and an operator
#define LOBATTO_OPERATION(name, op)                                                                                    \
  struct name;                                                                                                         \
  void operator op(name, name);                                                                                        \
  struct name {                                                                                                        \
    template <class Left, class Right>                                                                                 \
    LOBATTO_INLINE auto operator()(const Left& a, const Right& b) const -> decltype(a op b) {                          \
      return a op b;                                                                                                   \
    }                                                                                                                  \
  };
LOBATTO_OPERATION(plus, +)
LOBATTO_OPERATION(minus, -)
LOBATTO_OPERATION(times, *)
LOBATTO_OPERATION(divided, /)
#undef LOBATTO_OPERATION
// NOLINTEND(bugprone-macro-parentheses)

/// An operator that turns a V into its base, or into a number, is not V's own.
template <class Result, class V>
concept KeepsMembers = std::is_same_v<Result, V> || (!std::is_base_of_v<Result, V> && !std::is_arithmetic_v<Result>);

template <class Operation, class V, class Other = V>
concept Lacks =
    Adapted<V> && !requires { requires KeepsMembers<std::decay_t<std::invoke_result_t<Operation, V, Other>>, V>; };

template <class Operation, class V, class Other>
LOBATTO_INLINE void update(V& a, const Other& b);

template <class Reference>
inline constexpr bool is_writable = std::is_same_v<Reference, std::remove_cvref_t<Reference>&>;

/// a = a op b for each member. `b` is a struct like `a`, or one number for all.
template <class Operation, Adapted V, class Other>
LOBATTO_INLINE void update_members(V& a, const Other& b) {
  with_accessors<V>([&](auto... member) LOBATTO_INLINE_LAMBDA {
    constexpr bool writable = (is_writable<decltype(member(a))> && ...);
    static_assert(
        writable,
        "lobatto: a member of the struct cannot be written. Adapt data members that are not const, with BOOST_HANA_ADAPT_STRUCT; the getters of BOOST_HANA_ADAPT_ADT only read.");
    if constexpr (!writable) {
    } else if constexpr (std::is_same_v<V, Other>) {
      (members::update<Operation>(member(a), member(b)), ...);
    } else {
      (members::update<Operation>(member(a), b), ...);
    }
  });
}

template <class Operation, class V, class Other>
LOBATTO_INLINE void update(V& a, const Other& b) {
  static_assert(!std::is_integral_v<V> && !std::is_enum_v<V>,
                "lobatto: integer data would be truncated. Adapt only the floating-point members of the struct.");
  if constexpr (std::is_floating_point_v<V> && std::is_arithmetic_v<Other>) {
    using common = std::common_type_t<V, Other>;
    a = static_cast<V>(Operation{}(static_cast<common>(a), static_cast<common>(b)));
  } else if constexpr (!std::is_array_v<V> && std::is_invocable_v<Operation, V, Other> && !Lacks<Operation, V, Other>) {
    static_assert(!std::is_same_v<Operation, times> || truncation::check_product<V, Other>());
    a = static_cast<V>(Operation{}(a, b));
  } else if constexpr (detail::FixedSize<V>) {
    for (std::size_t k = 0; k < detail::size_of<V>; ++k) {
      if constexpr (std::is_same_v<V, Other>) {
        members::update<Operation>(detail::first_of(a)[k], detail::first_of(b)[k]);
      } else {
        members::update<Operation>(detail::first_of(a)[k], b);
      }
    }
  } else if constexpr (Adapted<V>) {
    members::update_members<Operation>(a, b);
  } else {
    // A pack or a complex number takes only its own scalar type.
    using scalar = std::conditional_t<std::is_invocable_v<Operation, V, double>, double, float>;
    constexpr bool converts = std::is_arithmetic_v<Other> && std::is_invocable_v<Operation, V, scalar>;
    static_assert(
        converts,
        "lobatto: a member of the struct has no arithmetic. Members may be scalars, packs, arrays or adapted structs.");
    if constexpr (converts) {
      a = static_cast<V>(Operation{}(a, static_cast<scalar>(b)));
    }
  }
}

template <class Operation, class V, class Other>
LOBATTO_INLINE V updated(V a, const Other& b) {
  members::update_members<Operation>(a, b);
  return a;
}

/// A scalar, or a pack with one for each lane.
template <class Number>
concept Scalar =
    std::is_arithmetic_v<Number> || (!detail::FixedSize<Number> && !Adapted<Number> && requires(Number x) { x* x[0]; });

} // namespace lobatto::inline LOBATTO_ISA::detail::members
