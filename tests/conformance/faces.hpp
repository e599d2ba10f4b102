#pragma once

// The faces of DG, on an element that is its own neighbour in several turns.

#include "at_nodes.hpp"

namespace conformance {

using all_links = std::array<lobatto::face_link, 6>;

/// One face is on the boundary, and one across each axis is not turned.
inline constexpr all_links conforming{
    {{-3, 0, 0}, {0, 0, 0}, {0, 1, dim == 3 ? 5 : 1}, {0, 2, 0}, {0, 5, 0}, {0, 3, 2}}};

/// Or face 0 hangs, and these are its parts. The last face is then on the boundary.
inline constexpr std::array<lobatto::face_link, 4> parts{{{0, 2, 1}, {0, 1, 0}, {0, 4, 6}, {0, 3, 3}}};
inline constexpr std::size_t part_count = std::size_t{1} << (dim - 1);
inline constexpr std::size_t face_nodes = nodes / n;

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

/// Where face node q of a face lies among the element's nodes, if `size` of them lie across it.
inline std::size_t on_face(std::size_t face, std::size_t q, std::size_t size = n) {
  const std::size_t layer = face < 2 ? 1 : (face < 4 ? n : n * n);
  return q % layer + (q / layer * size + face % 2 * (size - 1)) * layer;
}

/// From an element and its metric terms to its fluxes, as fields with just two nodes across each pair of faces.
template <class On, bool Hangs>
class flux_model {
  values u_;
  values metric_;
  number* out_;

  /// Entry (a, b) of a matrix for each half of a line, along all the axes of part k.
  static long double on_part(const auto& halves, std::size_t k, std::size_t a, std::size_t b) {
    return static_cast<long double>(halves[k % 2][a % n][b % n]) * (dim == 3 ? halves[k / 2][a / n][b / n] : 1);
  }

  static long double traced(values field, std::size_t face, std::size_t q) {
    static constexpr auto trace = lobatto::trace<On>.matrix();
    const std::size_t lower = on_face(face / 2 * 2, q);
    long double sum = 0;
    for (std::size_t i = 0; i < n; ++i) {
      sum += trace[face % 2][i] * field[lower + i * (on_face(face / 2 * 2 + 1, q) - lower) / degree].a;
    }
    return sum;
  }

  /// At node q of a face, or of its part k.
  template <std::size_t Count>
  static std::array<real, Count> at(values fields, std::size_t face, std::size_t q, std::size_t k = part_count) {
    static constexpr std::array forth{lobatto::to_mortar<On, On, lobatto::part::lower>.matrix(),
                                      lobatto::to_mortar<On, On, lobatto::part::upper>.matrix()};
    return lobatto::detail::generate<real, Count, std::array>([&](std::size_t c) {
      long double sum = k == part_count ? traced(fields.subspan(c * nodes), face, q) : 0;
      for (std::size_t p = 0; k != part_count && p < face_nodes; ++p) {
        sum += on_part(forth, k, q, p) * traced(fields.subspan(c * nodes), face, p);
      }
      return sum;
    });
  }

  [[nodiscard]] std::array<real, dim> normal(std::size_t face, std::size_t q, std::size_t k = part_count) const {
    const bool is_affine = metric_.size() == dim * dim;
    return lobatto::detail::generate<real, dim, std::array>([&](std::size_t d) {
      const std::size_t term = face / 2 * dim + d;
      return (is_affine ? metric_[term].a : at<1>(metric_.subspan(term * nodes), face, q, k)[0]) *
             (face % 2 == 0 ? -1 : 1);
    });
  }

  void add(std::size_t face, std::size_t q, const std::array<real, 2>& flux, long double weight = 1) const {
    for (std::size_t c = 0; c < 2; ++c) {
      out_[(c * dim + face / 2) * 2 * face_nodes + on_face(face, q, 2)].a += weight * flux[c];
    }
  }

  void add_part(std::size_t k, std::size_t q) const {
    static constexpr std::array back{lobatto::from_mortar<On, On, lobatto::part::lower>.matrix(),
                                     lobatto::from_mortar<On, On, lobatto::part::upper>.matrix()};
    const auto face = static_cast<std::size_t>(parts[k].face);
    const std::size_t its_q = linked_node(parts[k], q);
    const std::array large = at<2>(u_, 0, q, k);
    const std::array small = at<2>(u_, face, its_q);
    add(face, its_q, face_flux(small, large, normal(face, its_q)));
    const std::array flux = face_flux(large, small, normal(0, q, k));
    for (std::size_t p = 0; p < face_nodes; ++p) {
      add(0, p, flux, on_part(back, k, p, q));
    }
  }

public:
  flux_model(values u, values metric, number* out) : u_(u), metric_(metric), out_(out) {
    for (std::size_t k = 0; k < 2 * dim * face_nodes; ++k) {
      const std::size_t face = k / face_nodes;
      const std::size_t q = k % face_nodes;
      const lobatto::face_link link = Hangs ? lobatto::face_link{} : conforming[face];
      if (!Hangs || face > part_count) {
        const std::array own = at<2>(u, face, q);
        const std::array other = link.element < 0 ? beyond(own, normal(face, q), link.element, on_face(face, q))
                                                  : at<2>(u, static_cast<std::size_t>(link.face), linked_node(link, q));
        add(face, q, face_flux(own, other, normal(face, q)));
      } else if (face < part_count) {
        add_part(face, q);
      }
    }
  }
};

/// `lift` takes a line's two fluxes.
template <class On, bool Hangs>
model surface_model(const model& lift) {
  model lifts[dim] = {};
  for (std::size_t axis = 0; axis < dim; ++axis) {
    lifts[axis] = along_model(n, dim, axis, lift);
  }
  const auto fluxes = [](values u, values metric, number* out) { flux_model<On, Hangs>(u, metric, out); };
  return composed_model({lines_model(joined_model(sharing::output, std::span(lifts)), 1, 2),
                         make_model(4 * dim * face_nodes, 2 * nodes, Hangs ? 2 * dim : 1, fluxes)});
}

/// It tests one element after another, each as a whole mesh. add(u, out, metric, factor) gives a status.
template <std::size_t Terms, auto Add>
void check_each(const char* name, const model& plain) {
  const auto run = [](const arrays<real>& given) {
    using lobatto::element_span;
    lobatto::status done = lobatto::status::ok;
    for (std::size_t e = 0; done == lobatto::status::ok && e < given.count; ++e) {
      done = Add(element_span<2 * nodes>(given.in, e), element_span<2 * nodes>(given.out, e),
                 element_span<Terms>(given.data, e), given.scale[e]);
    }
    return done;
  };
  check<real>({name, plain, Terms, 1}, {{{"one element", true, scaling::each_element}, run}});
}

inline lobatto::status add_surface_term(std::span<const real> u, std::span<real, 2 * nodes> out,
                                        std::span<const real, dim * dim * nodes> metric, real factor) {
  return lobatto::surface_term<B, dim, 2, lobatto::share::exact>(face_flux, beyond)
      .apply_add(u, std::span(conforming).first(2 * dim), 0, out, metric, factor);
}

/// The volume term swaps the fields, and J is the first metric term.
template <class On, class Share, bool Hangs, std::size_t Jacobians, std::size_t Dim = dim>
lobatto::status add_stage(std::span<const real> u, std::span<real> out, std::span<const real> metric, real factor) {
  constexpr auto fields = lobatto::each_field<2>(lobatto::tensor_power<dim>(lobatto::identity<On>));
  constexpr auto
      volume = lobatto::pointwise < Jacobians == 1 ? 0 : dim * dim,
      Jacobians == 1
          ? dim * dim
          : 0 > (fields, [](const auto& own, const auto& /*metric*/) { return std::array{own[1], own[0]}; }, fields);
  const auto run = [&](const auto& mesh) {
    const auto update = [=](const auto& rate, const auto& /*u*/, const auto& old) { return old + factor * rate; };
    return apply_stage(volume, lobatto::surface_term<On, dim, 2, Share>(face_flux, beyond), mesh, u, out, update,
                       std::span<const real>(out));
  };
  if constexpr (Hangs) {
    std::array<lobatto::face_link, 2 * dim> links{};
    std::array<lobatto::hanging_face<Dim>, 1> hanging{{{0, 0, {}}}};
    for (std::size_t k = 0; k < part_count; ++k) {
      hanging[0].parts[k] = parts[k];
    }
    const lobatto::status linked = lobatto::link_hanging<dim>(hanging, links);
    return linked != lobatto::status::ok ? linked
                                         : run(lobatto::dg_mesh{links, metric, metric.first(Jacobians), hanging});
  } else {
    return run(lobatto::dg_mesh{std::span(conforming).first(2 * dim), metric, metric.first(Jacobians)});
  }
}

template <class On, class Share, bool Hangs, std::size_t Jacobians>
void check_stage(const char* name, const model& lift) {
  const model faces = surface_model<On, Hangs>(lift);
  const auto rate = [faces](values u, values metric, number* out) {
    const field sum(2 * nodes);
    faces.add(u, metric, sum.data());
    for (std::size_t k = 0; k < 2 * nodes; ++k) {
      out[k].a += (sum[k].a + u[(k + nodes) % (2 * nodes)].a) / metric[k % Jacobians].a;
    }
  };
  check_each<dim * dim * Jacobians, add_stage<On, Share, Hangs, Jacobians>>(
      name, make_model(2 * nodes, 2 * nodes, faces.stages + 1, rate));
}

inline void check_faces() {
  using G = lobatto::gauss<degree, real>;
  check_each<dim * dim * nodes, add_surface_term>("surface_term",
                                                  surface_model<B, false>(leaf(lobatto::lift<B>).plain));
  check_stage<B, lobatto::share::lumped, false, 1>("an affine, lumped stage", leaf(lobatto::lumped_lift<B>).plain);
  check_stage<G, lobatto::share::exact, (dim > 1), nodes>("a stage on Gauss nodes", leaf(lobatto::lift<G>).plain);
  check<by::apply>("block_diagonal", block_diagonal(along<0>(lobatto::derivative<B>), power(lobatto::identity<B>)));
}

} // namespace conformance
