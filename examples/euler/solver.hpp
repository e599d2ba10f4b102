#pragma once

// Split-form DG for the Euler equations in 2-D or 3-D: J du/dt = -(volume term + the lift of each face's outward flux).

#include "../support/runge_kutta.hpp"
#include "mesh.hpp"
#include "physics.hpp"

#include <algorithm>
#include <span>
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

  /// With no `damping` the scheme conserves entropy; 1 is Rusanov's.
  solver(std::size_t per_side, double damping) : mesh(per_side), damping_(damping) {
    std::ranges::transform(mesh.jacobian, minus_inverse_jacobian_.begin(), [](double j) { return -1 / j; });
    for_each_axis([&]<std::size_t Axis>() { store_normals<Axis>(); });
  }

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
    for (std::size_t e = 0; e < mesh.elements; ++e) {
      volume_term.apply(element_span<size>(u, e), element_span<size>(out, e),
                        element_span<Dim * Dim * nodes>(mesh.metric, e));
    }
    for (std::size_t e = 0; e < mesh.elements; ++e) {
      for_each_axis([&]<std::size_t Axis>() { add_face<Axis>(u, out, e); });
    }
    for (std::size_t e = 0; e < mesh.elements; ++e) {
      scale_nodes.apply(element_span<size>(out, e), element_span<size>(out, e),
                        element_span<nodes>(minus_inverse_jacobian_, e));
    }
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
  static constexpr std::size_t face_nodes = nodes / B::size;
  static constexpr auto volume_term =
      lobatto::split_form<B, Dim, fields>(typename physics::prepare{}, typename physics::ranocha{});
  static constexpr auto same = lobatto::tensor_power<Dim>(lobatto::identity<B>);
  static constexpr auto same_face = lobatto::tensor_power<Dim - 1>(lobatto::identity<B>);
  static constexpr auto scale_nodes = lobatto::each_field<fields>(lobatto::pointwise<1>(
      same, [](const auto& u, const auto& factor) { return std::array{u[0] * factor[0]}; }, same));

  double damping_;
  std::vector<double> minus_inverse_jacobian_ = std::vector<double>(mesh.jacobian.size());
  /// On each element's upper faces. Both neighbours take the same, so that what leaves one enters the other.
  std::vector<double> normals_ = std::vector<double>(mesh.elements * Dim * Dim * face_nodes);

  static void for_each_axis(auto visit) {
    [&]<std::size_t... Axis>(std::index_sequence<Axis...>) {
      (visit.template operator()<Axis>(), ...);
    }(std::make_index_sequence<Dim>{});
  }

  template <std::size_t Axis>
  void store_normals() {
    constexpr auto on_face = lobatto::each_field<Dim>(lobatto::face_trace<B, Dim, Axis, lobatto::side::upper>);
    for (std::size_t e = 0; e < mesh.elements; ++e) {
      on_face.apply(element_span<Dim * nodes>(mesh.metric, e * Dim + Axis),
                    element_span<Dim * face_nodes>(normals_, e * Dim + Axis));
    }
  }

  /// The face between an element and the next along an axis.
  template <std::size_t Axis>
  void add_face(const solution& u, solution& out, std::size_t below) const {
    using namespace lobatto;
    constexpr std::size_t face_size = fields * face_nodes;
    const std::size_t above = mesh.above(below, Axis);

    std::array<double, 2 * face_size> sides;
    each_field<fields>(face_trace<B, Dim, Axis, side::upper>)
        .apply(element_span<size>(u, below), element_span<face_size>(sides, 0));
    each_field<fields>(face_trace<B, Dim, Axis, side::lower>)
        .apply(element_span<size>(u, above), element_span<face_size>(sides, 1));
    const auto flux = face_flux(sides, element_span<Dim * face_nodes>(normals_, below * Dim + Axis));
    each_field<fields>(lumped_face_lift<B, Dim, Axis, side::upper>).apply_add(flux, element_span<size>(out, below));
    each_field<fields>(lumped_face_lift<B, Dim, Axis, side::lower>).apply_add(flux, element_span<size>(out, above), -1);
  }

  [[nodiscard]] std::array<double, fields * face_nodes>
  face_flux(const std::array<double, 2 * fields * face_nodes>& sides,
            std::span<const double, Dim * face_nodes> normals) const {
    const auto at_node = [damping = damping_]<class V>(const std::array<V, 2 * fields>& both,
                                                       const std::array<V, Dim>& normal) {
      std::array<V, fields> lower;
      std::array<V, fields> upper;
      for (std::size_t c = 0; c < fields; ++c) {
        lower[c] = both[c];
        upper[c] = both[fields + c];
      }
      return physics::surface_flux(lower, upper, normal, damping);
    };
    using lobatto::each_field;
    return lobatto::pointwise<Dim>(each_field<fields>(same_face), at_node, each_field<2 * fields>(same_face))(sides,
                                                                                                              normals);
  }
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
