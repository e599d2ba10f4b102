#pragma once

// Overloads that only name a common slip: a degree where a basis belongs, as in `evaluate<3>`. A variable template such
// as `derivative` cannot be overloaded, so there the compiler's own message comes first.

#include <lobatto/detail/platform/target.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA {

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name
#define LOBATTO_REFUSE_DEGREE(name)                                                                                    \
  template <std::size_t Degree, auto... Rest, class... Arguments>                                                      \
  constexpr auto name(const Arguments&... /*unused*/) {                                                                \
    static_assert(Degree != Degree,                                                                                    \
                  "lobatto: a degree stands where a basis belongs. Write " #name "<gll<N>>, not " #name "<N>.");       \
  }
LOBATTO_REFUSE_DEGREE(along)
LOBATTO_REFUSE_DEGREE(evaluate)
LOBATTO_REFUSE_DEGREE(evaluate_derivative)
LOBATTO_REFUSE_DEGREE(evaluate_gradient)
LOBATTO_REFUSE_DEGREE(cardinal_values)
LOBATTO_REFUSE_DEGREE(integrate)
LOBATTO_REFUSE_DEGREE(inner_product)
LOBATTO_REFUSE_DEGREE(flux_difference)
LOBATTO_REFUSE_DEGREE(locate)
LOBATTO_REFUSE_DEGREE(split_form)
LOBATTO_REFUSE_DEGREE(surface_term)
LOBATTO_REFUSE_DEGREE(check_faces)
LOBATTO_REFUSE_DEGREE(weighted_laplacian)
LOBATTO_REFUSE_DEGREE(affine_laplacian)
LOBATTO_REFUSE_DEGREE(weighted_mass)
LOBATTO_REFUSE_DEGREE(inverse_weighted_mass)
#undef LOBATTO_REFUSE_DEGREE
// NOLINTEND(bugprone-macro-parentheses)

} // namespace lobatto::inline LOBATTO_ISA
