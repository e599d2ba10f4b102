#pragma once

// DG for p_t + div v = 0, v_t + grad p = 0 within rigid walls, with upwind fluxes and the lumped mass. p is in weak
// form and v in strong form, so that their volume terms cancel in the energy on any curved cell. This side knows
// nothing of PETSc.

#include "coordinates.hpp"

#include <cmath>

namespace waves {

using namespace hexahedra;
using namespace lobatto;

template <class B>
class acoustics {
  static constexpr auto velocity = each_field<3>(tensor_power<3>(identity<B>));

  /// From the slopes of p, the values of v and the metric terms.
  static constexpr auto at_node = [](const auto& u, const auto& m) {
    const auto flow = [&](std::size_t a) { return m[3 * a] * u[3] + m[3 * a + 1] * u[4] + m[3 * a + 2] * u[5]; };
    const auto force = [&](std::size_t d) { return -(m[d] * u[0] + m[3 + d] * u[1] + m[6 + d] * u[2]); };
    return std::array{flow(0), flow(1), flow(2), force(0), force(1), force(2)};
  };

  static constexpr auto upwind = [](const auto& own, const auto& other, const auto& n) {
    const auto speed = [&](const auto& u) { return u[1] * n[0] + u[2] * n[1] + u[3] * n[2]; };
    const auto area = math::sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
    const auto jump = own[0] - other[0];
    const auto push = 0.5 * (jump + (speed(other) - speed(own)) / area);
    return std::array{-0.5 * (speed(own) + speed(other) + area * jump), push * n[0], push * n[1], push * n[2]};
  };

  static constexpr auto wall = [](const auto& own, const auto& /*normal*/, int /*tag*/, std::size_t /*node*/) {
    return std::array{own[0], -own[1], -own[2], -own[3]};
  };

  std::vector<face_link> links_;
  std::vector<double> metric_;
  std::vector<double> jacobian_;

public:
  static constexpr std::size_t nodes = nodes_in<B, 3>;
  static constexpr std::size_t size = 4 * nodes; ///< p, and then v

  /// The first `count` cells are this rank's, and the others its ghosts.
  acoustics(const cells& mesh, std::size_t count) : links_(6 * mesh.corners.size()) {
    require(link_faces<3>(mesh.corners, links_));
    for (std::size_t e = 0; e < count; ++e) {
      const auto x = coordinates<B>(mesh, e);
      std::ranges::copy(positive_jacobian<B>(x), std::back_inserter(jacobian_));
      std::ranges::copy(metric_terms<B, 3>(x), std::back_inserter(metric_));
    }
  }

  void find_rate(given u, values rate) const {
    constexpr auto volume = pointwise<9>(block_diagonal(lumped_weak_divergence<B, 3>, velocity), at_node,
                                         block_diagonal(gradient<B, 3>, velocity));
    require(apply_stage(volume, surface_term<B, 3, 4, share::lumped>(upwind, wall), dg_mesh{links_, metric_, jacobian_},
                        u, rate, [](const auto& value, const auto& /*u*/) { return value; }));
  }

  /// About the largest rate of any mode, for each unit of it.
  [[nodiscard]] double fastest_rate() const {
    double fastest = 0;
    for (std::size_t k = 0; k < jacobian_.size(); ++k) {
      double speed = 0;
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const double* const m = &metric_[(k / nodes * 9 + 3 * axis) * nodes + k % nodes];
        speed += std::hypot(m[0], m[nodes], m[2 * nodes]);
      }
      fastest = std::max(fastest, speed / jacobian_[k] / B::weights[0]);
    }
    return fastest;
  }

  [[nodiscard]] double energy(given u) const {
    double sum = 0;
    for (std::size_t k = 0; k < 4 * jacobian_.size(); ++k) {
      sum += u[k] * u[k] * tensor_weights<B, 3>[k % nodes] * jacobian_[k / size * nodes + k % nodes];
    }
    return sum / 2;
  }
};

} // namespace waves
