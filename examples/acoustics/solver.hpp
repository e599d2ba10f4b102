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
using mortar_basis = lobatto::gll<coarse_degree>;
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

/// Calls `f` with the element's basis and its operators to and from the mortar.
void with_transfer(const element& e, lobatto::part part, auto f) {
  using enum lobatto::part;
  with_basis(e, [&]<class B>(B basis) {
    if (part == whole) {
      f(basis, lobatto::to_mortar<B, mortar_basis>, lobatto::from_mortar<B, mortar_basis>);
    } else if (part == lower) {
      f(basis, lobatto::to_mortar<B, mortar_basis, lower>, lobatto::from_mortar<B, mortar_basis, lower>);
    } else {
      f(basis, lobatto::to_mortar<B, mortar_basis, upper>, lobatto::from_mortar<B, mortar_basis, upper>);
    }
  });
}

/// The mortar lies on the upper side of its first element, and on the lower side of its second.
template <std::size_t Axis>
void add_mortar_terms(const mesh& grid, const mortar& m, const field& u, field& out) {
  using lobatto::side;
  const auto from = [&]<side Side>(const face& f) {
    const element& e = grid.elements[f.element];
    on_mortar values{};
    with_transfer(e, f.part, [&]<class B>(B, auto forth, auto /*back*/) {
      values = forth(lobatto::face_trace<B, 2, Axis, Side>(values_of<B>(u, e)));
    });
    return values;
  };

  // One flux serves both sides, and projection keeps its integral: that is why the scheme conserves.
  on_mortar shared{};
  std::ranges::transform(from.template operator()<side::upper>(m.faces[0]),
                         from.template operator()<side::lower>(m.faces[1]), shared.begin(),
                         [](state a, state b) { return upwind_flux(a, b, Axis); });

  const auto to = [&]<side Side>(const face& f) {
    const element& e = grid.elements[f.element];
    with_transfer(e, f.part, [&]<class B>(B, auto /*forth*/, auto back) {
      lobatto::face_lift<B, 2, Axis, Side>.apply_add(back(shared), values_of<B>(out, e),
                                                     (Side == side::upper ? -2 : 2) / grid.width(e));
    });
  };
  to.template operator()<side::upper>(m.faces[0]);
  to.template operator()<side::lower>(m.faces[1]);
}

inline void rate(const mesh& grid, const field& u, field& out) {
  const auto fluxes = [](const std::array<state, 1>& q) { return std::array{flux(q[0], 0), flux(q[0], 1)}; };
  for (const element& e : grid.elements) {
    with_basis(e, [&]<class B>(B) {
      using namespace lobatto;
      pointwise(weak_divergence<B, 2>, fluxes, tensor_power<2>(identity<B>))
          .apply(values_of<B>(u, e), values_of<B>(out, e), 2 / grid.width(e));
    });
  }
  for (const mortar& m : grid.mortars) {
    m.axis == 0 ? add_mortar_terms<0>(grid, m, u, out) : add_mortar_terms<1>(grid, m, u, out);
  }
}

} // namespace acoustics
