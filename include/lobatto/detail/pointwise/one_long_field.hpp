#pragma once

#include <lobatto/detail/pointwise/fuse.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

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

} // namespace lobatto::inline LOBATTO_ISA::detail
