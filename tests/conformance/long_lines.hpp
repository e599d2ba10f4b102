#pragma once

// What is no operator: the mass matrix of a mesh, the way into lanes and back, and a value at a point.

#include "element.hpp"

namespace conformance {

inline constexpr std::array<real, 2> widths{1, 3};
inline constexpr std::size_t unknowns = widths.size() * degree + 1;

inline model mesh_model() {
  const auto assemble = [mass = leaf(lobatto::mass<B>).plain](values u, values /*data*/, number* out) {
    for (std::size_t e = 0; e < widths.size(); ++e) {
      const field load(n);
      mass.add(u.subspan(e * degree, n), {}, load.data());
      for (std::size_t i = 0; i < n; ++i) {
        out[e * degree + i] += load[i] * (widths[e] / 2);
      }
    }
  };
  return make_model(unknowns, unknowns, 2, assemble);
}

/// out = M in, or M^-1 of that, on lines whose values are `Inner` apart.
template <bool Solves, std::size_t Inner>
void check_mesh_mass(const char* name, const model& plain) {
  const auto run = [](const arrays<real>& given) {
    using mesh = lobatto::mesh_mass<B>;
    std::array<real, mesh::storage_size(widths.size())> storage{};
    const mesh m(widths, storage);
    const lobatto::status done = m.apply(given.in, given.out, Inner);
    return Solves && done == lobatto::status::ok ? m.solve(given.out, Inner) : done;
  };
  check<real>({name, plain, 0, width, {Inner}}, {{{Inner == 1 ? "along x" : "along y"}, run}});
}

inline lobatto::status into_lanes_and_back(const arrays<real>& given) {
  const std::span between(reinterpret_cast<pack*>(room(use::data).data()), (given.count + width - 1) / width * n);
  const lobatto::status done = lobatto::to_lanes<n>(given.in, between);
  const bool is_across = given.count == 0 || between[n - 1][0] == given.in[n - 1];
  return done == lobatto::status::ok && is_across ? lobatto::from_lanes<n>(between, given.out)
                                                  : lobatto::status::size_mismatch;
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
    check_mesh_mass<false, 1>("mesh_mass::apply", mesh_model());
    check_mesh_mass<false, inner>("mesh_mass::apply", mesh_model());
    model there_and_back = identity_model(unknowns);
    there_and_back.stages = 2;
    check_mesh_mass<true, 1>("mesh_mass::solve", there_and_back);
    check_mesh_mass<true, inner>("mesh_mass::solve", there_and_back);
    check<real>({"to_lanes and from_lanes", identity_model(n), 0, width}, {{{"a batch"}, into_lanes_and_back}});
  }
}

} // namespace conformance
