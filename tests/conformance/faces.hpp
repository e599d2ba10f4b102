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

/// The face node that a link finds for face node q.
inline std::size_t linked_node(lobatto::face_link link, std::size_t q) {
  const std::size_t i = link.turn >= 4 ? q / n : q % n;
  const std::size_t j = link.turn >= 4 ? q % n : q / n;
  return (link.turn % 2 == 1 ? degree - i : i) + n * (link.turn % 4 >= 2 ? degree - j : j);
}

inline constexpr std::size_t face_nodes = nodes / n;

/// Where face node q of a face lies among the element's nodes.
inline std::size_t on_face(std::size_t face, std::size_t q) {
  const std::size_t layer = face < 2 ? 1 : (face < 4 ? n : n * n);
  return q % layer + (q / layer * n + face % 2 * degree) * layer;
}

template <std::size_t Count>
std::array<real, Count> at_node(values fields, std::size_t q) {
  return lobatto::detail::generate<real, Count, std::array>([&](std::size_t c) { return fields[c * nodes + q].a; });
}

/// `lift` takes a line's two fluxes.
inline model surface_model(const model& lift) {
  const auto find_fluxes = [](values u, values metric, number* out) {
    for (std::size_t k = 0; k < 2 * dim * face_nodes; ++k) {
      const std::size_t face = k / face_nodes;
      const std::size_t q = on_face(face, k % face_nodes);
      const lobatto::face_link link = all_links[face];
      std::array normal = at_node<dim>(metric.subspan(face / 2 * dim * nodes), q);
      for (real& component : normal) {
        component = face % 2 == 0 ? -component : component;
      }
      const std::array own = at_node<2>(u, q);
      const std::size_t other = on_face(static_cast<std::size_t>(link.face), linked_node(link, k % face_nodes));
      const std::array flux =
          face_flux(own, link.element < 0 ? beyond(own, normal, link.element, q) : at_node<2>(u, other), normal);
      // As an element with just two nodes along that axis.
      const std::size_t layer = face < 2 ? 1 : (face < 4 ? n : n * n);
      const std::size_t place = q % layer + (q / layer / n * 2 + face % 2) * layer;
      for (std::size_t c = 0; c < 2; ++c) {
        out[(c * dim + face / 2) * 2 * face_nodes + place].a += flux[c];
      }
    }
  };
  model lifts[dim] = {};
  for (std::size_t axis = 0; axis < dim; ++axis) {
    lifts[axis] = along_model(n, dim, axis, lift);
  }
  return composed_model({lines_model(joined_model(sharing::output, std::span(lifts)), 1, 2),
                         make_model(4 * dim * face_nodes, 2 * nodes, 1, find_fluxes)});
}

template <class Share>
void check_surface_term(const char* name, const model& lift) {
  const auto run = [](const arrays<real>& given) {
    using lobatto::element_span;
    lobatto::status done = lobatto::status::ok;
    for (std::size_t e = 0; done == lobatto::status::ok && e < given.count; ++e) {
      done = lobatto::surface_term<B, dim, 2, Share>(face_flux, beyond)
                 .apply_add(element_span<2 * nodes>(given.in, e), std::span(all_links).first(2 * dim), 0,
                            element_span<2 * nodes>(given.out, e), element_span<dim * dim * nodes>(given.data, e),
                            given.scale[e]);
    }
    return done;
  };
  check<real>({name, surface_model(lift), dim * dim * nodes, 1}, {{{"one element", true, scaling::each_element}, run}});
}

inline void check_faces() {
  check_surface_term<std::ratio<0>>("surface_term", leaf(lobatto::lift<B>).plain);
  check_surface_term<std::ratio<1>>("a lumped surface_term", leaf(lobatto::lumped_lift<B>).plain);
  check<by::apply>("block_diagonal", block_diagonal(along<0>(lobatto::derivative<B>), power(lobatto::identity<B>)));
}

} // namespace conformance
