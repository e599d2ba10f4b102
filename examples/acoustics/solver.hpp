#pragma once

// Weak-form DG with the exact mass matrix for p_t + div v = 0, v_t + grad p = 0.

#include "mesh.hpp"

#include <algorithm>

namespace acoustics {

/// These three operations are all that the library needs to carry the whole state through an operator.
struct state {
  double p;
  std::array<double, 2> v;

  friend state operator+(state a, state b) { return {a.p + b.p, {a.v[0] + b.v[0], a.v[1] + b.v[1]}}; }
  friend state operator-(state a, state b) { return a + b * -1.0; }
  friend state operator*(state a, double c) { return {a.p * c, {a.v[0] * c, a.v[1] * c}}; }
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

/// `op` along one axis of an element.
template <class B>
auto along(std::size_t axis, auto op, const auto& u) {
  return axis == 0 ? lobatto::tensor(op, lobatto::identity<B>)(u) : lobatto::tensor(lobatto::identity<B>, op)(u);
}

/// Where node k of the lower (0) or upper (1) face lies among the values of both faces.
template <class B>
std::size_t face_index(std::size_t axis, std::size_t side, std::size_t k) {
  return axis == 0 ? side + 2 * k : k + B::size * side;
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

inline void add_scaled(std::span<state> to, std::span<const state> terms, double factor) {
  std::ranges::transform(to, terms, to.begin(), [=](state sum, state term) { return sum + term * factor; });
}

inline void add_mortar_terms(const mesh& grid, const mortar& m, const field& u, field& out) {
  std::array<on_mortar, 2> sides{};
  for (std::size_t s = 0; s < 2; ++s) {
    const element& e = grid.elements[m.faces[s].element];
    with_transfer(e, m.faces[s].part, [&]<class B>(B, auto forth, auto /*back*/) {
      const auto both_faces = along<B>(m.axis, lobatto::trace<B>, values_of<B>(u, e));
      std::array<state, B::size> own{};
      for (std::size_t k = 0; k < B::size; ++k) {
        own[k] = both_faces[face_index<B>(m.axis, 1 - s, k)];
      }
      sides[s] = forth(own);
    });
  }

  // One flux serves both sides, and projection keeps its integral: that is why the scheme conserves.
  on_mortar shared{};
  std::ranges::transform(sides[0], sides[1], shared.begin(),
                         [&](state a, state b) { return upwind_flux(a, b, m.axis); });

  for (std::size_t s = 0; s < 2; ++s) {
    const element& e = grid.elements[m.faces[s].element];
    with_transfer(e, m.faces[s].part, [&]<class B>(B, auto /*forth*/, auto back) {
      const auto own = back(shared);
      std::array<state, 2 * B::size> both_faces{};
      for (std::size_t k = 0; k < B::size; ++k) {
        both_faces[face_index<B>(m.axis, 1 - s, k)] = own[k];
      }
      add_scaled(values_of<B>(out, e), along<B>(m.axis, lobatto::lift<B>, both_faces),
                 (s == 0 ? -2 : 2) / grid.width(e));
    });
  }
}

inline void rate(const mesh& grid, const field& u, field& out) {
  std::ranges::fill(out, state{});
  for (const element& e : grid.elements) {
    with_basis(e, [&]<class B>(B) {
      for (std::size_t axis = 0; axis < 2; ++axis) {
        std::array<state, B::size * B::size> f{};
        std::ranges::transform(values_of<B>(u, e), f.begin(), [=](state q) { return flux(q, axis); });
        add_scaled(values_of<B>(out, e), along<B>(axis, lobatto::weak_derivative<B>, f), 2 / grid.width(e));
      }
    });
  }
  for (const mortar& m : grid.mortars) {
    add_mortar_terms(grid, m, u, out);
  }
}

} // namespace acoustics
