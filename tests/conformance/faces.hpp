#pragma once

// The faces of DG, on an element that is its own neighbour in several turns.

#include "at_nodes.hpp"

namespace conformance {

/// One face is on the boundary, and one across each axis is not turned.
inline constexpr std::array<lobatto::face_link, 6> all_links{
    {{-3, 0, 0}, {0, 0, 0}, {0, 1, dim == 3 ? 5 : 1}, {0, 2, 0}, {0, 5, 0}, {0, 3, 2}}};

inline constexpr auto beyond = [](const auto& own, const auto& normal, int tag, std::size_t node) {
  return std::array{own[1] * static_cast<real>(tag), normal[0] * static_cast<real>(node % 2)};
};

inline constexpr auto face_flux = [](const auto& own, const auto& other, const auto& normal) {
  return two_point_flux(prepare(own), prepare(other), normal);
};

/// The node that a link finds for face node q.
inline std::size_t linked_node(lobatto::face_link link, std::size_t q) {
  const std::size_t i = link.turn >= 4 ? q / n : q % n;
  const std::size_t j = link.turn >= 4 ? q % n : q / n;
  const std::size_t turned = (link.turn % 2 == 1 ? degree - i : i) + n * (link.turn % 4 >= 2 ? degree - j : j);
  const auto face = static_cast<std::size_t>(link.face);
  return turned % stride(face / 2) + (turned / stride(face / 2) * n + face % 2 * degree) * stride(face / 2);
}

template <class Share, class Lift>
void check_surface_term(const char* name, const Lift& /*lift*/) {
  const auto by_loops = [](const real* in, const real* metric, real* out) {
    for (std::size_t k = 0; k < 2 * dim * nodes / n; ++k) {
      const std::size_t face = k / (nodes / n);
      const lobatto::face_link link = all_links[face];
      const std::size_t q = linked_node({0, static_cast<int>(face), 0}, k % (nodes / n));
      std::array<real, dim> normal = plain::at_node<dim>(metric + face / 2 * dim * nodes, q);
      for (real& component : normal) {
        component = face % 2 == 0 ? -component : component;
      }
      const std::array own = plain::at_node<2>(in, q);
      const std::array other = link.element < 0 ? beyond(own, normal, link.element, q)
                                                : plain::at_node<2>(in, linked_node(link, k % (nodes / n)));
      for (std::size_t i = 0; i < n; ++i) {
        plain::add_at_node(out, q + (i - face % 2 * degree) * stride(face / 2),
                           plain::matrix_of(Lift{}).at(i, face % 2), face_flux(own, other, normal));
      }
    }
  };
  const auto run = [](const arguments& given) {
    using lobatto::element_span;
    bool done = true;
    for (std::size_t e = 0; e < given.scale.size(); ++e) {
      done = done &&
             lobatto::surface_term<B, dim, 2, Share>(face_flux, beyond)
                     .apply_add(element_span<2 * nodes>(given.in, e), std::span(all_links).first(2 * dim), 0,
                                element_span<2 * nodes>(given.out, e), element_span<dim * dim * nodes>(given.data, e),
                                given.scale[e]) == lobatto::status::ok;
    }
    return done;
  };
  check({name, 2 * nodes, 2 * nodes, dim * dim * nodes, by_loops}, {{"one element", run, true, true}});
}

inline void check_faces() {
  using namespace lobatto;
  check_surface_term<std::ratio<0>>("surface_term", lift<B>);
  check_surface_term<std::ratio<1>>("a lumped surface_term", lumped_lift<B>);
  check<way::single>("block_diagonal", block_diagonal(along<B, dim, 0>(derivative<B>), tensor_power<dim>(identity<B>)),
                     [](const real* in, const real* /*data*/, real* out) {
                       plain::add_along(plain::derivative, 1, nodes, in, out);
                       plain::add_power(plain::matrix_of(identity<B>), in + nodes, out + nodes);
                     });
}

} // namespace conformance
