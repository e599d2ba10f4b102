#pragma once

// Each table and operator from its definition.

#include "polynomials.hpp"

namespace oracle {

/// Entry (i, j) is the integral of f_i g_j W.
inline matrix integrals(const rule& r, const matrix& f, const matrix& g) {
  return transpose(f) * (moments(r, f.rows(), g.rows()) * g);
}

inline matrix weights(const rule& r) {
  return integrals(r, cardinals(r), unit(1));
}
inline matrix p_n(const rule& r) {
  return values(mode(r, r.degree), nodes(r));
}
inline matrix h_n(const rule& r) {
  return integrals(r, mode(r, r.degree), mode(r, r.degree));
}
inline matrix lumped_mass(const rule& r) {
  return diagonal(weights(r));
}
inline matrix mass(const rule& r) {
  return integrals(r, cardinals(r), cardinals(r));
}

inline matrix blended_mass(const rule& r, long long num, long long den) {
  const matrix share = column({static_cast<long double>(num)}) * inverse(column({static_cast<long double>(den)}));
  return mass(r) - kronecker(share, mass(r) - lumped_mass(r));
}

inline matrix derivative(const rule& r) {
  return values(differentiate(cardinals(r)), nodes(r));
}
inline matrix antiderivative(const rule& r) {
  return values(integrate(cardinals(r)), nodes(r));
}
inline matrix stiffness(const rule& r) {
  return integrals(r, cardinals(r), differentiate(cardinals(r)));
}
inline matrix laplacian(const rule& r) {
  return integrals(r, differentiate(cardinals(r)), differentiate(cardinals(r)));
}
inline matrix trace(const rule& r) {
  return values(cardinals(r), column({-1, 1}));
}

inline matrix to_nodal(const rule& r) {
  return values(modes(r), nodes(r));
}
inline matrix to_modal(const rule& r) {
  return inverse(modes(r)) * cardinals(r);
}

inline matrix interpolation(const rule& from, const rule& to, int half = 0) {
  return values(on_half(cardinals(from), half), nodes(to));
}
inline matrix projection(const rule& from, const rule& to) {
  return inverse(mass(to)) * integrals(to, cardinals(to), cardinals(from));
}
inline matrix from_mortar(const rule& element, const rule& mortar, int half) {
  return (half == 0 ? 1 : 0.5L) * inverse(mass(element)) *
         integrals(element, on_half(cardinals(element), half), cardinals(mortar));
}

} // namespace oracle
