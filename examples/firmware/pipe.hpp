#pragma once

// Sound in a pipe with a piston at one end and the other end open: DG with the exact mass matrix, in float, advanced
// one fixed step for each audio sample. No heap, no tables in RAM, and nothing to set up.

#include <lobatto/lobatto.hpp>

#ifndef BOOST_HANA_DEFINE_STRUCT // the single header has it already
#include <boost/hana/define_struct.hpp>
#endif

#include <array>
#include <cstddef>

namespace firmware {

using namespace lobatto::memberwise;

/// The velocity is multiplied by the air's impedance, which gives it the unit of pressure.
struct air {
  BOOST_HANA_DEFINE_STRUCT(air, (float, pressure), (float, velocity));
};

class pipe {
public:
  static constexpr float length = 0.5F;       // m
  static constexpr float sound_speed = 343;   // m/s
  static constexpr float sample_rate = 32000; // Hz

  /// Advances one sample, and returns the pressure on the piston. The equations are linear, so three nested Euler steps
  /// give Taylor's series to third order: u + dt L(u + dt/2 L(u + dt/3 L u)).
  float step(float piston_velocity) {
    field stage;
    euler_step(now_, piston_velocity, 1.0F / 3, stage);
    euler_step(stage, piston_velocity, 1.0F / 2, stage);
    euler_step(stage, piston_velocity, 1, now_);
    return now_[0][0].pressure;
  }

private:
  using basis = lobatto::gll<4, float>;
  static constexpr std::size_t elements = 3;
  using field = std::array<std::array<air, basis::size>, elements>;

  static constexpr float courant = sound_speed / sample_rate / (length / elements);
  static_assert(courant < 0.089F, "the step is past the stable one for degree 4: use fewer elements");
  static_assert(lobatto::identities::all<basis>);

  field now_{};

  /// The state on a face, from the two waves that arrive at it.
  static air on_face(air left, air right) {
    const float rightward = left.pressure + left.velocity;
    const float leftward = right.pressure - right.velocity;
    return air{rightward + leftward, rightward - leftward} * 0.5F;
  }

  /// out = now + share dt L u, with L u = (2c/h) M^-1 (S^T f + fluxes on the faces).
  /// `out` may be `u` or `now_`.
  void euler_step(const field& u, float piston_velocity, float share, field& out) const {
    const air& first = u[0][0];
    air inflow = on_face({first.pressure, 2 * piston_velocity - first.velocity}, first);
    for (std::size_t e = 0; e < elements; ++e) {
      const air& last = u[e][basis::degree];
      const air outflow = on_face(last, e + 1 < elements ? u[e + 1][0] : air{-last.pressure, last.velocity});

      auto terms = lobatto::transpose(lobatto::stiffness<basis>)(u[e]);
      terms[0] += inflow;
      terms[basis::degree] -= outflow;
      lobatto::inverse_mass<basis>.apply(terms, terms);

#pragma GCC unroll basis::size // so that the terms stay in registers
      for (std::size_t i = 0; i < basis::size; ++i) {
        const air rate{terms[i].velocity, terms[i].pressure}; // each is the other's flux
        out[e][i] = now_[e][i] + rate * (2 * courant * share);
      }
      inflow = outflow;
    }
  }
};

} // namespace firmware
