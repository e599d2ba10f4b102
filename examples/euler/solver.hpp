#pragma once

// Split-form DG for the Euler equations in 2-D or 3-D: J du/dt = -(volume term + the lift of each face's outward flux).

#include "../support/runge_kutta.hpp"
#include "mesh.hpp"
#include "physics.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace euler {

/// An element's fields lie one after another, and so do the elements.
using solution = std::vector<double>;

template <class B, std::size_t Dim>
class solver {
public:
  using physics = gas<Dim>;
  using values = typename physics::template conserved<double>;

  static constexpr std::size_t fields = physics::fields;
  static constexpr std::size_t nodes = warped_mesh<B, Dim>::nodes;
  static constexpr std::size_t size = fields * nodes;

  warped_mesh<B, Dim> mesh;

  /// With no `damping` and no hanging faces the scheme conserves entropy; 1 is Rusanov's.
  solver(std::size_t per_side, double damping, std::size_t refined_layers = 0)
      : mesh(per_side, 0.08, refined_layers), damping_(damping) {}

  static values at(const solution& u, std::size_t e, std::size_t node) {
    values own{};
    for (std::size_t c = 0; c < fields; ++c) {
      own[c] = u[e * size + c * nodes + node];
    }
    return own;
  }

  /// `flow(position)` gives the conserved values.
  [[nodiscard]] solution sample(auto flow) const {
    solution u(mesh.elements * size);
    for (std::size_t k = 0; k < mesh.elements * nodes; ++k) {
      const values own = flow(mesh.position(k / nodes, k % nodes));
      for (std::size_t c = 0; c < fields; ++c) {
        u[k / nodes * size + c * nodes + k % nodes] = own[c];
      }
    }
    return u;
  }

  void rate(const solution& u, solution& out) const {
    const auto faces = lobatto::surface_term<B, Dim, fields, lobatto::share::lumped>(
        [this](const auto& own, const auto& other, const auto& normal) {
          return physics::surface_flux(own, other, normal, damping_);
        });
    const auto volume = lobatto::split_form<B, Dim, fields>(typename physics::prepare{}, typename physics::ranocha{});
    require(
        apply_stage(volume, faces, mesh.for_stage(), u, out, [](const auto& sum, const auto& /*u*/) { return -sum; }));
  }

  /// A stable step for the classical Runge-Kutta method. Throws if the flow has no physical meaning.
  [[nodiscard]] double largest_step(const solution& u, double time) const {
    double fastest = 0;
    for (std::size_t k = 0; k < mesh.elements * nodes; ++k) {
      const std::size_t e = k / nodes;
      const auto state = typename physics::prepare{}(at(u, e, k % nodes));
      if (!(state[physics::density] > 0) || !(state[physics::pressure] > 0)) {
        throw std::runtime_error("the density or the pressure is not positive at time " + std::to_string(time) +
                                 " in element " + std::to_string(e));
      }
      double speed = 0;
      for (std::size_t axis = 0; axis < Dim; ++axis) {
        std::array<double, Dim> normal{};
        for (std::size_t d = 0; d < Dim; ++d) {
          normal[d] = mesh.metric[((e * Dim + axis) * Dim + d) * nodes + k % nodes];
        }
        speed += physics::wave_speed(state, normal);
      }
      fastest = std::max(fastest, speed / mesh.jacobian[k]);
    }
    return 2 * B::weights[0] / fastest;
  }

private:
  double damping_;
};

/// `after_step(time)` can show progress.
void advance(const auto& scheme, solution& u, double duration, auto after_step) {
  for (double time = 0; time < duration;) {
    const double step = std::min(scheme.largest_step(u, time), duration - time);
    example::advance(u, step, step, [&](const solution& in, solution& out) { scheme.rate(in, out); });
    time = step == duration - time ? duration : time + step;
    after_step(time);
  }
  static_cast<void>(scheme.largest_step(u, duration)); // the last state must be sound too
}

} // namespace euler
