#pragma once

// The usual method for the same particle: shells of equal thickness, implicit in time, with a tridiagonal solve that is
// factorised beforehand.

#include <array>
#include <cstddef>

namespace firmware {

template <std::size_t Cells>
class finite_volumes {
  static constexpr float width = 1.0F / Cells;

  std::array<float, Cells> concentration_;
  std::array<float, Cells> conductance_; ///< of each shell's inner face, times the step
  std::array<float, Cells> multiplier_;
  std::array<float, Cells> inverse_pivot_;
  float duration_;

public:
  /// From 0, with unit diffusivity. `implicitness` is 1 for backward Euler, and 1/2 for Crank-Nicolson.
  void start(float duration, float implicitness) {
    duration_ = duration;
    float pivot = 1;
    for (std::size_t k = 0; k < Cells; ++k) {
      const auto inner = static_cast<float>(k);
      const float volume = (inner * inner + inner + 1.0F / 3) * width * width * width;
      const float outer_conductance = k + 1 < Cells ? duration * (inner + 1) * (inner + 1) * width : 0;
      concentration_[k] = 0;
      conductance_[k] = duration * inner * inner * width;
      multiplier_[k] = implicitness * conductance_[k] / pivot;
      pivot = volume + implicitness * (conductance_[k] * (1 - multiplier_[k]) + outer_conductance);
      inverse_pivot_[k] = 1 / pivot;
    }
  }

  /// Solves for the change, which keeps its digits in float. Returns the concentration at the surface.
  float step(float flux) {
    std::array<float, Cells> reduced;
    float outflow = 0;
    float carried = 0;
    for (std::size_t k = 0; k < Cells; ++k) {
      const float inflow =
          k + 1 < Cells ? conductance_[k + 1] * (concentration_[k + 1] - concentration_[k]) : duration_ * flux;
      carried = inflow - outflow + multiplier_[k] * carried;
      reduced[k] = carried;
      outflow = inflow;
    }
    carried = 0;
    for (std::size_t k = Cells; k-- != 0;) {
      const float change = reduced[k] * inverse_pivot_[k] + carried;
      concentration_[k] += change;
      carried = multiplier_[k] * change;
    }
    return concentration_[Cells - 1] + flux * width / 2;
  }
};

} // namespace firmware
