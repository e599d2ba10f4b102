// Defines interpolation, projection.
#pragma once

#include <lobatto/detail/formula/barycentric.hpp>
#include <lobatto/detail/kernel/identity.hpp>
#include <lobatto/operators/modal.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class First, class Second>
constexpr bool check_same_scalar() {
  constexpr bool same = std::is_same_v<typename First::value_type, typename Second::value_type>;
  static_assert(same, "lobatto: the scalar types differ. Make both bases in the same T.");
  return same;
}

/// l_j of `From` at the nodes of `To`, moved into the lower (Half = -1) or upper (+1) half of [-1, 1], or not (0).
template <class From, class To, int Half = 0>
struct interpolation_formula : formula_shape<typename From::value_type, To::size, From::size> {
  static_assert(check_same_scalar<From, To>());

  static LOBATTO_CONSTEVAL void fill_row(std::size_t i, wide_of<From>* row) {
    const wide_of<From> x = exact_nodes<To>[i];
    cardinal_functions_at<From>(Half == 0 ? x : (x + fraction<wide_of<From>>(Half)) * fraction<wide_of<From>>(1, 2),
                                row);
  }
};

template <class From, class To>
inline constexpr bool same_nodes = std::is_same_v<From, To>;

template <Basis From, Basis To>
inline constexpr bool same_nodes<From, To> =
    same_weight<typename From::family, typename To::family> &&
    std::is_same_v<typename From::rule_type, typename To::rule_type> &&
    std::is_same_v<typename From::value_type, typename To::value_type> && From::degree == To::degree;

template <class From, class To>
using interpolation_kernel =
    std::conditional_t<same_nodes<From, To>, detail::identity_operator<typename From::value_type, From::size>,
                       dense<interpolation_formula<From, To>>>;

/// Going up loses nothing, so it is interpolation. Going down drops the modes that `To` lacks.
template <class From, class To>
struct projection_choice {
  static_assert(check_same_scalar<From, To>());
  static_assert(
      same_weight<typename From::family, typename To::family>,
      "lobatto: projection needs both bases in one family, whose weight defines it. Between families use interpolation.");

  using type = std::conditional_t<
      (To::degree >= From::degree), interpolation_kernel<From, To>,
      dense<product<to_nodal_formula<To, To::size, typename From::family>, to_modal_formula<From, To::size>>>>;
};

} // namespace detail

/// The polynomial through values at `From`'s nodes, evaluated at `To`'s. Each is a basis or `equispaced`.
template <detail::NodeSet From, detail::NodeSet To>
LOBATTO_OPERATOR detail::interpolation_kernel<From, To> interpolation{};

/// The exact L2 projection, with the family's weight function, from `From::size` values at `From`'s nodes to `To::size`
/// at `To`'s.
template <Basis From, Basis To>
LOBATTO_OPERATOR typename detail::projection_choice<From, To>::type projection{};

} // namespace lobatto::inline LOBATTO_ISA
