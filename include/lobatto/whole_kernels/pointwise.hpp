// Defines pointwise.
#pragma once

#include <lobatto/detail/fused/sandwich.hpp>
#include <lobatto/operators/algebra.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// `Count` fields of `Nodes` values, as they are.
template <class T, std::size_t Count, std::size_t Nodes>
using plain_fields = kernel::fieldwise<Count, kernel::identity<T, Nodes>>;

/// f is fused with the stages next to it, if they mirror each other. All other stages run in turn. It gets `Inputs`
/// components and returns `Outputs`.
template <std::size_t C, std::size_t Outputs, std::size_t Inputs, class After, class F, class Before>
constexpr auto fuse(const After& after, const F& f, const Before& before) {
  if constexpr (kernel::is_composition<Before>) {
    return kernel::in_turn(detail::fuse<C, Outputs, Inputs>(after, f, before.outer()), before.inner());
  } else if constexpr (kernel::is_composition<After>) {
    return kernel::in_turn(after.outer(), detail::fuse<C, Outputs, Inputs>(after.inner(), f, before));
  } else if constexpr (kernel::sides_mirror<After, Before> && After::in_components == Outputs &&
                       Before::out_components == Inputs) {
    return kernel::sandwich<C, After, F, Before>(f);
  } else {
    using T = typename Before::value_type;
    constexpr std::size_t nodes = Before::rows / Inputs;
    using at_nodes = kernel::sandwich<C, plain_fields<T, Outputs, nodes>, F, plain_fields<T, Inputs, nodes>>;
    return kernel::in_turn(after, kernel::in_turn(at_nodes(f), before));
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

/// Whether f, called on T, takes or returns a single component.
template <class F, class T, std::size_t Inputs, std::size_t... Data>
constexpr bool is_for_one_component() {
  if constexpr (kernel::Takes<F, T, Inputs, Data...>) {
    using result = std::invoke_result_t<const F&, const std::array<T, Inputs>&, const std::array<T, Data>&...>;
    return requires { requires size_of<result> == 1; };
  } else {
    return kernel::Takes<F, T, 1, Data...>;
  }
}

/// Version 1.1 took any result of `compose` or `pointwise` for one long field. They still are where nothing else fits:
/// beside a side that is one, or as small fixed products around a function of one component.
template <std::size_t C, class After, class F, class Before>
constexpr bool is_flat() {
  constexpr bool after_may = kernel::is_composition<After> || !After::is_linear;
  constexpr bool before_may = kernel::is_composition<Before> || !Before::is_linear;
  if constexpr (After::cols != Before::rows || After::in_components == 1 || Before::out_components == 1) {
    return After::cols == Before::rows && (After::in_components == 1 ? before_may : after_may);
  } else if constexpr (!after_may || !before_may || !kernel::StaticOperator<After> || !kernel::StaticOperator<Before>) {
    return false;
  } else if constexpr (C == 0) {
    return is_for_one_component<F, typename Before::value_type, Before::out_components>();
  } else {
    return is_for_one_component<F, typename Before::value_type, Before::out_components, C>();
  }
}

} // namespace detail

/// The operator after(f(before(u), data)), with f applied at each node. f gets a std::array of `before`'s components
/// there and, unless C = 0, one of the node's C data; it returns one of `after`'s components.
template <std::size_t C = 0, Operator After, class F, Operator Before>
[[nodiscard]] constexpr auto pointwise(const After& after, F f, const Before& before) {
  constexpr bool flat = detail::is_flat<C, After, F, Before>();
  constexpr std::size_t outputs = flat ? 1 : After::in_components;
  constexpr std::size_t inputs = flat ? 1 : Before::out_components;
  if constexpr (detail::check_parts<(C != 0), After, Before>() &&
                detail::check_nodes<detail::nodes_of(After::cols, outputs), detail::nodes_of(Before::rows, inputs)>()) {
    return detail::fuse<C, outputs, inputs>(after, f, before);
  } else {
    return after;
  }
}

} // namespace lobatto::inline LOBATTO_ISA
