#pragma once

// The scheme of the stage, and its geometry, in the library's terms.

#include "../../../examples/support/require.hpp"
#include "stage.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>

namespace bench::stage {

using namespace lobatto;
using example::require;

// The equation for p is in weak form, and that for v in strong form. m is the metric terms.

inline constexpr auto contravariant = [](const auto& v, const auto& m) {
  return std::array{m[0] * v[0] + m[1] * v[1] + m[2] * v[2], m[3] * v[0] + m[4] * v[1] + m[5] * v[2],
                    m[6] * v[0] + m[7] * v[1] + m[8] * v[2]};
};

inline constexpr auto force = [](const auto& slope, const auto& m) {
  return std::array{-(m[0] * slope[0] + m[3] * slope[1] + m[6] * slope[2]),
                    -(m[1] * slope[0] + m[4] * slope[1] + m[7] * slope[2]),
                    -(m[2] * slope[0] + m[5] * slope[1] + m[8] * slope[2])};
};

inline constexpr auto both = [](const auto& u, const auto& m) {
  const auto flux = contravariant(std::array{u[3], u[4], u[5]}, m);
  const auto push = force(u, m);
  return std::array{flux[0], flux[1], flux[2], push[0], push[1], push[2]};
};

inline constexpr auto upwind = [](const auto& own, const auto& other, const auto& m) {
  const auto area = math::sqrt(m[0] * m[0] + m[1] * m[1] + m[2] * m[2]);
  const auto own_speed = own[1] * m[0] + own[2] * m[1] + own[3] * m[2];
  const auto other_speed = other[1] * m[0] + other[2] * m[1] + other[3] * m[2];
  const auto jump = own[0] - other[0];
  const auto push = 0.5 * (jump + (other_speed - own_speed) / area);
  return std::array{-0.5 * (own_speed + other_speed + area * jump), push * m[0], push * m[1], push * m[2]};
};

inline constexpr auto wall = [](const auto& own, const auto& /*normal*/, int /*tag*/, std::size_t /*node*/) {
  return std::array{own[0], -own[1], -own[2], -own[3]};
};

template <class B>
inline constexpr auto velocity = each_field<3>(tensor_power<3>(identity<B>));

template <class B, bool IsAffine>
constexpr auto volume_term(auto divergence) {
  return pointwise<IsAffine ? 0 : 9, IsAffine ? 9 : 0>(block_diagonal(divergence, velocity<B>), both,
                                                       block_diagonal(gradient<B, 3>, velocity<B>));
}

struct geometry {
  std::vector<face_link> links;
  std::vector<hanging_face<3>> hanging;
  std::vector<double> metric;
  std::vector<double> jacobian;
};

template <class B>
geometry geometry_on(const mesh& cells) {
  const std::size_t nodes = cells.corners.size() / 8 * nodes_in<B, 3>;
  geometry made{std::vector<face_link>(cells.corners.size() / 8 * 6),
                {},
                std::vector<double>(9 * nodes),
                std::vector<double>(nodes)};
  std::vector<double> corners(3 * cells.corners.size());
  for (std::size_t k = 0; k < corners.size(); ++k) {
    corners[k] = cells.vertices[3 * static_cast<std::size_t>(cells.corners[k / 24 * 8 + k % 8]) + k / 8 % 3];
  }
  std::vector<double> x(3 * nodes);
  require(apply_batch(each_field<3>(tensor_power<3>(interpolation<gll<1>, B>)), corners, x));
  require(apply_batch(metric_terms<B, 3>, x, made.metric));
  require(apply_batch(jacobian_determinant<B, 3>, x, made.jacobian));
  for (const auto& [element, face, parts] : cells.hanging) {
    made.hanging.push_back({element, face, {}});
    std::ranges::transform(parts, made.hanging.back().parts.begin(),
                           [across = face ^ 1](int small) { return face_link{small, across, 0}; });
  }
  require(link_faces<3>(cells.corners, made.links));
  require(link_hanging<3>(made.hanging, made.links));
  return made;
}

/// An affine element's constants are its fields at any node.
inline geometry constant_geometry(const mesh& cells) {
  geometry made = geometry_on<gll<1>>(cells);
  for (std::vector<double>* fields : {&made.metric, &made.jacobian}) {
    for (std::size_t k = 0; k < fields->size() / 8; ++k) {
      (*fields)[k] = (*fields)[8 * k];
    }
    fields->resize(fields->size() / 8);
  }
  return made;
}

/// make(gll<degree>)
runner at_degree(std::size_t degree, auto make) {
  return [&]<std::size_t... N>(std::index_sequence<N...>) {
    runner found;
    const auto make_if_chosen = [&]<class B>(B basis) {
      if (degree == B::degree) {
        found = make(basis);
      }
    };
    (make_if_chosen(gll<N>{}), ...);
    return found;
  }(degrees{});
}

} // namespace bench::stage
