#pragma once

// What takes ranges, but is no operator: the mass matrix of a mesh, and the way into lanes and back.

#include "plain.hpp"
#include "routes.hpp"

namespace conformance {

inline constexpr std::array<real, 2> widths{1, 3};
inline constexpr std::size_t unknowns = widths.size() * degree + 1;

inline void add_mesh_mass(const real* in, const real* /*data*/, real* out) {
  for (std::size_t e = 0; e < widths.size(); ++e) {
    plain::field load{};
    plain::add_along(plain::matrix_of(lobatto::mass<B>), 1, n, in + e * degree, load.data());
    for (std::size_t i = 0; i < n; ++i) {
      out[e * degree + i] += load[i] * widths[e] / 2;
    }
  }
}

template <std::size_t Size>
void add_input(const real* in, const real* /*data*/, real* out) {
  for (std::size_t k = 0; k < Size; ++k) {
    out[k] += in[k];
  }
}

/// out = M in, or M^-1 of that, on lines whose values are `Inner` apart.
template <bool Solves, std::size_t Inner>
bool run_mesh_mass(const arguments& given) {
  using mesh = lobatto::mesh_mass<B>;
  std::array<real, mesh::storage_size(widths.size())> storage{};
  const mesh m(widths, storage);
  return m.apply(given.in, given.out, Inner) == lobatto::status::ok &&
         (!Solves || m.solve(given.out, Inner) == lobatto::status::ok);
}

inline bool into_lanes_and_back(const arguments& given) {
  const std::size_t packs = (given.scale.size() + width - 1) / width * n;
  const std::span between = seen_as<pack>(trials::data).first(packs);
  return lobatto::to_lanes<n>(given.in, between) == lobatto::status::ok && between[n - 1][0] == given.in[n - 1] &&
         lobatto::from_lanes<n>(between, given.out) == lobatto::status::ok;
}

template <std::size_t Dim = dim>
void check_long_lines() {
  if constexpr (Dim == 1) {
    constexpr std::size_t inner = 2 * width - 1; // each narrower pack too
    check({"mesh_mass::apply", unknowns, unknowns, 0, add_mesh_mass},
          {{"along x", run_mesh_mass<false, 1>}, {"along y", run_mesh_mass<false, inner>, false, false, false, inner}});
    check({"mesh_mass::solve", unknowns, unknowns, 0, add_input<unknowns>},
          {{"along x", run_mesh_mass<true, 1>}, {"along y", run_mesh_mass<true, inner>, false, false, false, inner}});
    check({"to_lanes and from_lanes", n, n, 0, add_input<n>}, {{"a batch", into_lanes_and_back}});
  }
}

} // namespace conformance
