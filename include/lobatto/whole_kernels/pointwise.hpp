// Defines pointwise.
#pragma once

#include <lobatto/detail/fused/sandwich.hpp>
#include <lobatto/operators/algebra.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// `Count` fields of `Nodes` values, as they are.
template <class T, std::size_t Count, std::size_t Nodes>
using plain_fields = fieldwise<Count, detail::identity<T, Nodes>>;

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

/// f is fused with the stages next to it, if they mirror each other. All other stages run in turn. It gets `Inputs`
/// components and returns `Outputs`.
template <std::size_t C, std::size_t K, std::size_t Outputs, std::size_t Inputs, class After, class F, class Before>
constexpr auto fuse(const After& after, const F& f, const Before& before) {
  if constexpr (is_composition<staged<Before>>) {
    const auto stages = detail::in_stages(before);
    return detail::in_turn(detail::fuse<C, K, Outputs, Inputs>(after, f, stages.outer()), stages.inner());
  } else if constexpr (is_composition<staged<After>>) {
    const auto stages = detail::in_stages(after);
    return detail::in_turn(stages.outer(), detail::fuse<C, K, Outputs, Inputs>(stages.inner(), f, before));
  } else if constexpr (sides_mirror<After, Before> && After::in_components == Outputs &&
                       Before::out_components == Inputs) {
    return sandwich<C, K, After, F, Before>(f);
  } else {
    using T = typename Before::value_type;
    constexpr std::size_t nodes = Before::rows / Inputs;
    using at_nodes = sandwich<C, K, plain_fields<T, Outputs, nodes>, F, plain_fields<T, Inputs, nodes>>;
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

/// Version 1.1 took any result of `compose` or `pointwise` for one long field. It still is where nothing else fits.
enum class reading {
  components,
  one_field, ///< beside a side that is one, or between small fixed products around an f that takes just one component
  guessed    ///< the same around an f that would take them all, but returns one
};

template <class After, class F, class Before, std::size_t... Data>
constexpr reading read_sides() {
  using T = typename Before::value_type;
  constexpr std::size_t inputs = Before::out_components;
  constexpr bool after_may = is_composition<After> || !After::is_linear;
  constexpr bool before_may = is_composition<Before> || !Before::is_linear;
  if constexpr (After::cols != Before::rows || After::in_components == 1 || inputs == 1) {
    return After::cols == Before::rows && (After::in_components == 1 ? before_may : after_may) ? reading::one_field
                                                                                               : reading::components;
  } else if constexpr (!after_may || !before_may || !StaticOperator<After> || !StaticOperator<Before>) {
    return reading::components;
  } else if constexpr (Takes<F, T, inputs, Data...>) {
    using result = std::invoke_result_t<const F&, const std::array<T, inputs>&, const std::array<T, Data>&...>;
    return requires { requires size_of<result> == 1; } ? reading::guessed : reading::components;
  } else {
    return Takes<F, T, 1, Data...> ? reading::one_field : reading::components;
  }
}

template <std::size_t Data, class After, class F, class Before>
inline constexpr reading reading_of = read_sides<staged<After>, F, staged<Before>, Data>();

template <class After, class F, class Before>
inline constexpr reading reading_of<0, After, F, Before> = read_sides<staged<After>, F, staged<Before>>();

} // namespace detail

/// The operator after(f(before(u), data)), with f applied at each node. f gets a std::array of `before`'s components
/// there and, if there are any, one of the node's C data and then the element's K constants. It returns one of
/// `after`'s components.
template <std::size_t C = 0, std::size_t K = 0, Operator After, class F, Operator Before>
[[nodiscard]] constexpr auto pointwise(const After& after, F f, const Before& before) {
  constexpr bool flat = detail::reading_of<C + K, After, F, Before> != detail::reading::components;
  constexpr std::size_t outputs = flat ? 1 : After::in_components;
  constexpr std::size_t inputs = flat ? 1 : Before::out_components;
  if constexpr (detail::check_parts<(C + K != 0), After, Before>() &&
                detail::check_nodes<detail::nodes_of(After::cols, outputs), detail::nodes_of(Before::rows, inputs)>()) {
    return detail::fuse<C, K, outputs, inputs>(after, f, before);
  } else {
    return after;
  }
}

template <std::size_t C = 0, std::size_t K = 0, Operator After, class F, Operator Before>
  requires(detail::reading_of<C + K, After, F, Before> == detail::reading::guessed)
[[nodiscard,
  deprecated(
      "lobatto: f returns one component where `after` takes several, so it also gets just one, and the sides count as one long field. Return one value for each of `after`'s components; or, if one field is meant, let f take a std::array<V, 1>.")]]
constexpr auto pointwise(const After& after, F f, const Before& before) {
  static_assert(detail::check_parts<(C + K != 0), After, Before>());
  return detail::fuse<C, K, 1, 1>(after, f, before);
}

} // namespace lobatto::inline LOBATTO_ISA
