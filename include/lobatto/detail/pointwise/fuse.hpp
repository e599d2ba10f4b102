#pragma once

// Which stages of `pointwise` share one visit with its function.

#include <lobatto/detail/fused/sandwich.hpp>
#include <lobatto/operators/algebra.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// `Count` fields of `Nodes` values, as they are.
template <class T, std::size_t Count, std::size_t Nodes>
using plain_fields = fieldwise<Count, detail::identity_operator<T, Nodes>>;

/// `op`, or for several fields through a composition, one stage after another on all of them. Only then can f be fused
/// with a stage, but the values between the stages take room for every field.
template <class Op>
constexpr Op in_stages(const Op& op) {
  return op;
}

template <std::size_t Fields, class Op>
constexpr auto in_stages(const fieldwise<Fields, Op>& op) {
  [[maybe_unused]] const auto one = in_stages(op.template part<0>());
  if constexpr (is_composition<std::remove_const_t<decltype(one)>>) {
    return detail::in_turn(lobatto::each_field<Fields>(one.outer()), lobatto::each_field<Fields>(one.inner()));
  } else {
    return op;
  }
}

template <class Op>
using staged = decltype(detail::in_stages(std::declval<Op>()));

/// f is fused with the stages next to it, if they mirror each other. All other stages run in turn.
template <std::size_t C, std::size_t K, class After, class F, class Before>
constexpr auto fuse(const After& after, const F& f, const Before& before) {
  if constexpr (is_composition<staged<Before>>) {
    const auto stages = detail::in_stages(before);
    return detail::in_turn(detail::fuse<C, K>(after, f, stages.outer()), stages.inner());
  } else if constexpr (is_composition<staged<After>>) {
    const auto stages = detail::in_stages(after);
    return detail::in_turn(stages.outer(), detail::fuse<C, K>(stages.inner(), f, before));
  } else if constexpr (sides_mirror<After, Before>) {
    return sandwich<C, K, After, F, Before>(f);
  } else {
    using T = typename Before::value_type;
    constexpr std::size_t nodes = Before::rows / Before::out_components;
    using at_nodes =
        sandwich<C, K, plain_fields<T, After::in_components, nodes>, F, plain_fields<T, Before::out_components, nodes>>;
    return detail::in_turn(after, detail::in_turn(at_nodes(f), before));
  }
}

/// The message shows the counts.
template <std::size_t NodesOfAfter, std::size_t NodesOfBefore>
constexpr bool check_nodes() {
  constexpr bool fits = NodesOfAfter == NodesOfBefore && NodesOfBefore != 0;
  static_assert(
      fits,
      "lobatto: the shapes do not fit. pointwise(after, f, before) needs `before` to end on the nodes that `after` starts from; 0 stands for a stack whose parts differ in theirs.");
  return fits;
}

constexpr std::size_t nodes_of(std::size_t values, std::size_t components) {
  return components == 0 ? 0 : values / components;
}

} // namespace lobatto::inline LOBATTO_ISA::detail
