#pragma once

// Every operator of one basis against the oracle.

#include "checks.hpp"

namespace test {

template <class B>
void check_mass_operators() {
  INFO(describe(rule_of<B>));
  const oracle::matrix m = oracle::mass(rule_of<B>);
  const oracle::matrix w = oracle::lumped_mass(rule_of<B>);
  check_operator("mass", lobatto::mass<B>, m);
  check_operator("inverse_mass", lobatto::inverse_mass<B>, inverse(m));
  check_operator("lumped_mass", lobatto::lumped_mass<B>, w);
  check_operator("inverse_lumped_mass", lobatto::inverse_lumped_mass<B>, inverse(w));
  check_operator("identity", lobatto::identity<B>, oracle::unit(B::size));
}

template <class B>
void check_calculus() {
  constexpr oracle::rule r = rule_of<B>;
  INFO(describe(r));
  const oracle::matrix m_inverse = inverse(oracle::mass(r));
  const oracle::matrix w_inverse = inverse(oracle::lumped_mass(r));
  const oracle::matrix s = oracle::stiffness(r);
  check_operator("derivative", lobatto::derivative<B>, oracle::derivative(r));
  check_operator("antiderivative", lobatto::antiderivative<B>, oracle::antiderivative(r));
  check_operator("stiffness", lobatto::stiffness<B>, s);
  check_operator("laplacian", lobatto::laplacian<B>, oracle::laplacian(r));
  check_operator("weak_derivative", lobatto::weak_derivative<B>, m_inverse * transpose(s));
  check_operator("lumped_weak_derivative", lobatto::lumped_weak_derivative<B>, w_inverse * transpose(s));
  check_operator("trace", lobatto::trace<B>, oracle::trace(r));
  check_operator("lift", lobatto::lift<B>, m_inverse * transpose(oracle::trace(r)));
  check_operator("lumped_lift", lobatto::lumped_lift<B>, w_inverse * transpose(oracle::trace(r)));
}

template <class B, int Strength = 36, int Order = 8, int Cutoff = 0>
void check_modal() {
  constexpr oracle::rule r = rule_of<B>;
  INFO(describe(r));
  const oracle::matrix forth = oracle::to_modal(r);
  const oracle::matrix back = oracle::to_nodal(r);
  check_operator("to_modal", lobatto::to_modal<B>, forth);
  check_operator("to_nodal", lobatto::to_nodal<B>, back);
  check_operator("exponential_filter", lobatto::exponential_filter<B, Strength, Order, Cutoff>,
                 back * diagonal(oracle::filter_gains(B::degree, Strength, Order, Cutoff)) * forth);
}

template <class From, class To>
void check_transfer() {
  INFO(describe(rule_of<From>) + " to " + describe(rule_of<To>));
  check_operator("interpolation", lobatto::interpolation<From, To>, oracle::interpolation(rule_of<From>, rule_of<To>));
  if constexpr (std::is_same_v<typename From::family, typename To::family>) {
    check_operator("projection", lobatto::projection<From, To>, oracle::projection(rule_of<From>, rule_of<To>));
  }
}

template <class Element, class Mortar, lobatto::part Part>
void check_mortar() {
  constexpr oracle::rule element = rule_of<Element>;
  constexpr oracle::rule mortar = rule_of<Mortar>;
  constexpr int half = Part == lobatto::part::whole ? 0 : (Part == lobatto::part::lower ? -1 : 1);
  INFO(describe(element) << " and " << describe(mortar) << ", half " << half);
  const oracle::matrix forth = oracle::interpolation(element, mortar, half);
  check_operator("to_mortar", lobatto::to_mortar<Element, Mortar, Part>, forth);
  check_operator("from_mortar", lobatto::from_mortar<Element, Mortar, Part>,
                 oracle::from_mortar(element, mortar, half));
  check_operator("lumped_from_mortar", lobatto::lumped_from_mortar<Element, Mortar, Part>,
                 (half == 0 ? 1 : 0.5L) * inverse(oracle::lumped_mass(element)) * transpose(forth) *
                     oracle::lumped_mass(mortar));
}

} // namespace test
