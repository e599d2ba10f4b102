#pragma once

// What is no operator: the mass matrix of a mesh, the way into lanes and back, and a value at a point.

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

/// Each lane of a pack, and a number, must find every node's value at that node, and x^2 or x between them.
inline void check_positions() {
  const auto u = lobatto::detail::generate<real, n, std::array>(
      [](std::size_t i) { return B::nodes[i] * B::nodes[degree == 1 ? 1 : i]; });
  for (std::size_t first = 0; first <= n; ++first) {
    const auto point = [&](std::size_t k) {
      return (first + k) % (n + 1) == n ? real{0.375} : B::nodes[(first + k) % (n + 1)];
    };
    const pack found = lobatto::evaluate<B>(u, lobatto::detail::from_each_lane<pack>(point));
    for (std::size_t k = 0; k < width; ++k) {
      const std::size_t i = (first + k) % (n + 1);
      const real expected = i < n ? u[i] : point(k) * (degree == 1 ? 1 : point(k));
      const real bound = i < n && keeps_nan ? 0 : 8 * epsilon;
      record(magnitude(found[k] - expected) <= bound &&
                 magnitude(lobatto::evaluate<B>(u, point(k)) - expected) <= bound,
             "evaluate", "a point", i);
    }
  }
}

template <std::size_t Dim = dim>
void check_long_lines() {
  if constexpr (Dim == 1) {
    check_positions();
    constexpr std::size_t inner = 2 * width - 1; // each narrower pack too
    check({"mesh_mass::apply", unknowns, unknowns, 0, add_mesh_mass},
          {{"along x", run_mesh_mass<false, 1>}, {"along y", run_mesh_mass<false, inner>, false, false, false, inner}});
    check({"mesh_mass::solve", unknowns, unknowns, 0, add_input<unknowns>},
          {{"along x", run_mesh_mass<true, 1>}, {"along y", run_mesh_mass<true, inner>, false, false, false, inner}});
    check({"to_lanes and from_lanes", n, n, 0, add_input<n>}, {{"a batch", into_lanes_and_back}});
  }
}

} // namespace conformance
