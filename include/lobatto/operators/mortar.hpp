// Defines part, to_mortar, from_mortar, lumped_from_mortar.
#pragma once

#include <lobatto/operators/mass.hpp>
#include <lobatto/operators/transfer.hpp>

#include <type_traits>

namespace lobatto {

/// The piece of an element's face that a mortar covers: [-1, 1], [-1, 0] or [0, 1].
enum class part { whole, lower, upper };

} // namespace lobatto

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class Element, class Mortar, part Part>
struct mortar_formulas {
  static_assert(check_same_scalar<Element, Mortar>());
  static_assert(
      same_weight<typename Element::family, legendre> && same_weight<typename Mortar::family, legendre>,
      "lobatto: mortars need the Legendre family on both sides, since another weight does not split into halves. Use gll, gauss or radau.");
  static_assert(Mortar::degree >= Element::degree,
                "lobatto: the mortar is coarser than its element. Give it the highest degree of the faces it joins.");

  static constexpr int half = Part == part::whole ? 0 : (Part == part::lower ? -1 : 1);

  using forth = interpolation_formula<Element, Mortar, half>;

  template <class InverseElementMass, class MortarMass>
  using back = scaled<product<InverseElementMass, product<transposed<forth>, MortarMass>>, 1, half == 0 ? 1 : 2>;

  /// A whole mortar on the element's own nodes is the element.
  template <class Formula>
  using kernel_for =
      std::conditional_t<half == 0 && same_nodes<Element, Mortar>,
                         detail::identity_operator<typename Element::value_type, Element::size>, dense<Formula>>;

  using to = kernel_for<forth>;
  using from = kernel_for<back<inverse_mass_formula<Element>, mass_formula<Mortar>>>;
  using lumped_from = kernel_for<back<inverse_lumped_mass_formula<Element>, lumped_mass_formula<Mortar>>>;
};

} // namespace detail

/// From an element's values on a face to the mortar's nodes, by interpolation: `Element::size` values to
/// `Mortar::size`. It is also the L2 projection onto the mortar.
template <Basis Element, Basis Mortar, part Part = part::whole>
LOBATTO_OPERATOR typename detail::mortar_formulas<Element, Mortar, Part>::to to_mortar{};

/// The L2 projection from a mortar to the element, s M_element^-1 I^T M_mortar, where I is `to_mortar`: `Mortar::size`
/// values to `Element::size`. For a half s = 1/2; add the two halves.
template <Basis Element, Basis Mortar, part Part = part::whole>
LOBATTO_OPERATOR typename detail::mortar_formulas<Element, Mortar, Part>::from from_mortar{};

/// The projection from a mortar to the element with lumped masses, s W_element^-1 I^T W_mortar, as summation-by-parts
/// schemes need: `Mortar::size` values to `Element::size`. I is `to_mortar`, and s = 1/2 for a half.
template <Basis Element, Basis Mortar, part Part = part::whole>
LOBATTO_OPERATOR typename detail::mortar_formulas<Element, Mortar, Part>::lumped_from lumped_from_mortar{};

} // namespace lobatto::inline LOBATTO_ISA
