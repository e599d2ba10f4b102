#pragma once

// Weak DG with the exact mass matrix and upwind fluxes for p_t + div v = 0, v_t + grad p = 0 on the periodic unit cube.
// Each normal is along an axis, so a face needs only two of the fields. `surface_term` takes any mesh, and is slower
// here.

#include <lobatto/lobatto.hpp>

#include <array>
#include <cstddef>
#include <span>

namespace acoustics_3d {

using lobatto::side;

/// The fields p, v_x, v_y and v_z on K^3 elements, as values[(field * K^3 + element) * n^3 + node].
template <class B, class T>
struct fields {
  static constexpr std::size_t nodes = lobatto::nodes_in<B, 3>;

  T* values;
  std::size_t elements;

  [[nodiscard]] std::span<T, nodes> field(std::size_t which, std::size_t element) const {
    return std::span<T, nodes>(values + (which * elements + element) * nodes, nodes);
  }
  [[nodiscard]] auto pressure(std::size_t element) const { return field(0, element); }
  [[nodiscard]] auto velocity(std::size_t axis, std::size_t element) const { return field(1 + axis, element); }
};

/// The element `steps` further along an axis.
inline std::size_t neighbour(std::size_t element, std::size_t K, std::size_t axis, std::size_t steps) {
  const std::size_t stride = (axis > 0 ? K : 1) * (axis > 1 ? K : 1);
  const std::size_t place = element / stride % K;
  return element + ((place + steps) % K - place) * stride;
}

template <class B>
struct face_state {
  std::array<double, lobatto::nodes_in<B, 2>> pressure;
  std::array<double, lobatto::nodes_in<B, 2>> velocity;
};

/// The upwind state between two elements, times `sign`.
template <class B, std::size_t Axis>
face_state<B> upwind(const fields<B, const double>& state, std::size_t below, std::size_t above, double sign) {
  constexpr auto top = lobatto::face_trace<B, 3, Axis, side::upper>;
  constexpr auto bottom = lobatto::face_trace<B, 3, Axis, side::lower>;
  const auto pressure_below = top(state.pressure(below));
  const auto velocity_below = top(state.velocity(Axis, below));
  const auto pressure_above = bottom(state.pressure(above));
  const auto velocity_above = bottom(state.velocity(Axis, above));

  face_state<B> face;
  for (std::size_t k = 0; k < face.pressure.size(); ++k) {
    const double rising_wave = sign / 2 * (pressure_below[k] + velocity_below[k]);
    const double falling_wave = sign / 2 * (pressure_above[k] - velocity_above[k]);
    face.pressure[k] = rising_wave + falling_wave;
    face.velocity[k] = rising_wave - falling_wave;
  }
  return face;
}

/// One axis's part of the rates of one element. The x axis comes first, so it writes where the others add.
template <class B, std::size_t Axis>
void add_axis(const fields<B, const double>& state, const fields<B, double>& rates, std::size_t element,
              std::size_t K) {
  constexpr auto volume = lobatto::along<B, 3, Axis>(lobatto::weak_derivative<B>);
  constexpr auto lift_lower = lobatto::face_lift<B, 3, Axis, side::lower>;
  constexpr auto lift_upper = lobatto::face_lift<B, 3, Axis, side::upper>;
  const double inverse_jacobian = 2 * static_cast<double>(K);

  // The sign is that of the inward normal.
  const face_state<B> lower = upwind<B, Axis>(state, neighbour(element, K, Axis, K - 1), element, +1);
  const face_state<B> upper = upwind<B, Axis>(state, element, neighbour(element, K, Axis, 1), -1);

  lobatto::apply_sum(rates.velocity(Axis, element), inverse_jacobian, volume, state.pressure(element), //
                     lift_lower, lower.pressure, lift_upper, upper.pressure);
  if constexpr (Axis == 0) {
    lobatto::apply_sum(rates.pressure(element), inverse_jacobian, volume, state.velocity(Axis, element), //
                       lift_lower, lower.velocity, lift_upper, upper.velocity);
  } else {
    lobatto::apply_sum_add(rates.pressure(element), inverse_jacobian, volume, state.velocity(Axis, element), //
                           lift_lower, lower.velocity, lift_upper, upper.velocity);
  }
}

template <class B>
void rate(const double* in, double* out, std::size_t K) {
  const fields<B, const double> state{in, K * K * K};
  const fields<B, double> rates{out, K * K * K};
  for (std::size_t element = 0; element < state.elements; ++element) {
    add_axis<B, 0>(state, rates, element, K);
    add_axis<B, 1>(state, rates, element, K);
    add_axis<B, 2>(state, rates, element, K);
  }
}

} // namespace acoustics_3d
