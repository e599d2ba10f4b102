#pragma once

// Diffusion in a spherical particle of radius 1, as in a battery's electrode: c_t = D (r^2 c_r)_r / r^2, with the
// inward flux j at its surface.
//
// With r = (1 + x)/2 and the weight (1 + x)^2, one element gives M c' = -4 D K c + 8 j e_N. In the Laplacian's modes
// these equations come apart. If mode k has the value s_k at the surface, its part b_k of the surface value obeys
// b_k' = -4 D lambda_k b_k + 8 s_k^2 j, which is solved exactly for a flux that is held over a step.

#include <lobatto/lobatto.hpp>

#include <array>
#include <cstddef>
#include <ratio>

namespace firmware {

/// A higher degree follows the surface from an earlier time on; docs/embedded.md has the times and the costs.
template <std::size_t Degree = 8>
class particle {
  using sphere = lobatto::basis<lobatto::jacobi<std::ratio<0>, std::ratio<2>>, lobatto::rule::lobatto, Degree, float>;

  static constexpr auto modes = lobatto::laplacian_modes<sphere>;
  static constexpr auto at_surface = modes.from_modes.matrix().back();
  static constexpr float negligible = 1e-25F;

  /// Mode 0 is the mean, which does not decay and is kept apart.
  struct mode {
    float part;
    float loss; ///< the share of `part` that one step takes away
    float gain; ///< what a unit flux adds in one step
  };

  std::array<mode, sphere::degree> decaying_;
  float mean_;
  float mean_error_; ///< what rounding has added to the mean
  float mean_gain_;

  /// (1 - exp(-x)) / x. For a small x the difference would lose its digits.
  static float mean_decay(float x) {
    return x < 0.125F ? 1 - x / 2 * (1 - x / 3 * (1 - x / 4 * (1 - x / 5))) : (1 - lobatto::math::exp(-x)) / x;
  }

public:
  /// Makes the concentration uniform. Call `set_step` too, before the first step.
  void fill(float concentration) {
    for (mode& one : decaying_) {
      one.part = 0;
    }
    mean_ = concentration;
    mean_error_ = 0;
  }

  /// Any step is stable. Both arguments may change at any sample.
  void set_step(float duration, float diffusivity) {
    for (std::size_t k = 1; k < sphere::size; ++k) {
      const float exponent = 4 * diffusivity * modes.eigenvalues[k] * duration;
      const float average = mean_decay(exponent);
      decaying_[k - 1].loss = exponent * average;
      decaying_[k - 1].gain = 8 * at_surface[k] * at_surface[k] * duration * average;
    }
    mean_gain_ = 3 * duration;
  }

  /// Returns the concentration at the surface.
  float step(float flux) {
    // A small step changes the mean by less than its last digit, so Kahan's sum carries what is lost.
    const float change = mean_gain_ * flux - mean_error_;
    const float next = mean_ + change;
    mean_error_ = (next - mean_) - change;
    mean_ = next;

    // At rest a mode would end on a subnormal number, which is slow to work with and too small to decay further.
    if (flux == 0) {
      for (mode& one : decaying_) {
        one.part = lobatto::math::abs(one.part) < negligible ? 0 : one.part;
      }
    }

    float excess = 0;
    for (mode& one : decaying_) {
      one.part += one.gain * flux - one.loss * one.part;
      excess += one.part;
    }
    return mean_ + excess;
  }

  [[nodiscard]] float mean() const { return mean_; }
};

/// Arrhenius' law, with 1 at 298 K and an activation energy of 35 kJ/mol.
inline float diffusivity_at(float kelvin) {
  constexpr float activation = 35000 / 8.314F;
  return lobatto::math::exp(activation / 298 - activation / kelvin);
}

} // namespace firmware
