#pragma once

// `laplacian_modes` against the oracle's eigenvalue solver.

#include "meshes.hpp"

namespace test {

template <class B, lobatto::ends Ends = lobatto::ends::free, class Share = std::ratio<0>>
void check_modes() {
  using T = typename B::value_type;
  constexpr oracle::rule r = rule_of<B>;
  constexpr auto modes = lobatto::laplacian_modes<B, Ends, Share>;
  static_assert(lobatto::identities::diagonalisation<B, Ends, Share>);
  INFO(describe(r) << ", ends " << static_cast<int>(Ends) << ", share " << Share::num << '/' << Share::den);

  const oracle::matrix m = assembled(oracle::blended_mass(r, Share::num, Share::den), {2}, Ends);
  const auto [values, vectors] = eigenpairs(assembled(oracle::laplacian(r), {2}, Ends), m);
  const numbers errors = oracle::ulps<T>(oracle::column(widen(modes.eigenvalues)), values);
  for (std::size_t k = 0; k < errors.size(); ++k) {
    CAPTURE(k);
    CHECK((k == 0 && Ends == lobatto::ends::free ? modes.eigenvalues[0] == 0 : errors[k] <= 1));
  }
  check_operator("from_modes", modes.from_modes, vectors);
  check_operator("to_modes", modes.to_modes, transpose(vectors) * m);

  // Rounding each entry of S by half a unit can do this much.
  const long double bound = epsilon<T> * (transpose(vectors) * m).norm() * vectors.largest();
  const oracle::matrix s(m.rows(), m.rows(), widen(modes.from_modes.matrix()));
  CHECK((transpose(s) * m * s - oracle::unit(m.rows())).largest() <= bound);
}

} // namespace test
