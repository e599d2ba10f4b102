#pragma once

// Weak-form DG with the exact mass matrix for p_t + div v = 0, v_t + grad p = 0.

#include "mesh.hpp"

#include <boost/hana/define_struct.hpp>

#include <algorithm>

namespace acoustics {

using namespace lobatto::memberwise;

/// Adapted, so that the library can carry the whole state through an operator.
struct state {
  BOOST_HANA_DEFINE_STRUCT(state, (double, p), (std::array<double, 2>, v));
};

using field = std::vector<state>;
using mortar_basis = lobatto::gll<high_degree>;
using on_mortar = std::array<state, mortar_basis::size>;

inline state flux(state q, std::size_t axis) {
  state f{q.v[axis], {}};
  f.v[axis] = q.p;
  return f;
}

inline state upwind_flux(state below, state above, std::size_t axis) {
  state jump = above - below;
  jump.v[1 - axis] = 0; // the tangential velocity does not travel
  return (flux(below + above, axis) - jump) * 0.5;
}

/// The values on one side of an element, at the mortar's nodes.
template <std::size_t Axis, lobatto::side Side>
on_mortar trace_of(const field& u, const element& e) {
  on_mortar values{};
  with_basis(e, [&]<class B>(B) {
    values = lobatto::to_mortar<B, mortar_basis>(lobatto::face_trace<B, 2, Axis, Side>(values_of<B>(u, e)));
  });
  return values;
}

template <std::size_t Axis, lobatto::side Side>
void add_lift(const on_mortar& values, field& out, const element& e, double factor) {
  with_basis(e, [&]<class B>(B) {
    lobatto::face_lift<B, 2, Axis, Side>.apply_add(lobatto::from_mortar<B, mortar_basis>(values), values_of<B>(out, e),
                                                   factor);
  });
}

/// One flux serves both sides, and projection keeps its integral: that is why the scheme conserves.
template <std::size_t Axis>
void add_face(const mesh& grid, const element& below, const field& u, field& out) {
  using enum lobatto::side;
  const element& above = grid.next_along(Axis, below);
  on_mortar shared{};
  std::ranges::transform(trace_of<Axis, upper>(u, below), trace_of<Axis, lower>(u, above), shared.begin(),
                         [](state a, state b) { return upwind_flux(a, b, Axis); });
  add_lift<Axis, upper>(shared, out, below, -2 / grid.width());
  add_lift<Axis, lower>(shared, out, above, 2 / grid.width());
}

inline void rate(const mesh& grid, const field& u, field& out) {
  const auto fluxes = [](const std::array<state, 1>& q) { return std::array{flux(q[0], 0), flux(q[0], 1)}; };
  for (const element& e : grid.elements) {
    with_basis(e, [&]<class B>(B) {
      using namespace lobatto;
      pointwise(weak_divergence<B, 2>, fluxes, tensor_power<2>(identity<B>))
          .apply(values_of<B>(u, e), values_of<B>(out, e), 2 / grid.width());
    });
  }
  for (const element& e : grid.elements) {
    add_face<0>(grid, e, u, out);
    add_face<1>(grid, e, u, out);
  }
}

} // namespace acoustics
