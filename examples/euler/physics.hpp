#pragma once

// An ideal gas. Every function here takes numbers or SIMD packs alike, and knows nothing of elements.

#include <lobatto/lobatto.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace euler {

namespace math = lobatto::math;

inline constexpr double heat_ratio = 1.4;

template <class V>
struct fraction {
  V top;
  V bottom;
};

/// The logarithmic mean (y - x) / d, where d = log y - log x. It is left as a fraction, so that callers can share a
/// division. For close arguments both parts lose their digits; there the mean is (x + y)/2 tanh(d/2) / (d/2), which is
/// taken by Lambert's continued fraction.
template <class V>
fraction<V> logarithmic_mean(const V& x, const V& y, const V& d) {
  const V z = d * d;
  const auto close = z < 0.04;
  return {math::select(close, (x + y) * (7560 + z * (210 + z * 0.5)), y - x),
          math::select(close, 15120 + z * (1680 + z * 15), d)};
}

/// In `Dim` directions. The conserved values are density, momentum and total energy.
template <std::size_t Dim>
struct gas {
  static constexpr std::size_t fields = Dim + 2;
  static constexpr std::size_t energy = Dim + 1;

  /// The places in a `state`, which is what the fluxes need at a node. beta is density over pressure.
  static constexpr std::size_t density = 0;
  static constexpr std::size_t velocity = 1;
  static constexpr std::size_t pressure = Dim + 1;
  static constexpr std::size_t beta = Dim + 2;
  static constexpr std::size_t log_density = Dim + 3;
  static constexpr std::size_t log_beta = Dim + 4;

  template <class V>
  using conserved = std::array<V, fields>;
  template <class V>
  using state = std::array<V, Dim + 5>;
  template <class V>
  using vector = std::array<V, Dim>;

  template <class V>
  static V dot(const V* a, const V* b) {
    V sum = a[0] * b[0];
    for (std::size_t d = 1; d < Dim; ++d) {
      sum = a[d] * b[d] + sum;
    }
    return sum;
  }

  template <class V>
  static V pressure_of(const conserved<V>& u) {
    return (heat_ratio - 1) * (u[energy] - 0.5 * dot(&u[1], &u[1]) * (1 / u[0]));
  }

  static conserved<double> from_primitive(double rho, const vector<double>& v, double p) {
    conserved<double> u{rho};
    for (std::size_t d = 0; d < Dim; ++d) {
      u[1 + d] = rho * v[d];
    }
    u[energy] = p / (heat_ratio - 1) + 0.5 * rho * dot(v.data(), v.data());
    return u;
  }

  /// Once for each node, so that no logarithm is left for the pairs.
  struct prepare {
    template <class V>
    state<V> operator()(const conserved<V>& u) const {
      state<V> s;
      s[density] = u[0];
      for (std::size_t d = 0; d < Dim; ++d) {
        s[velocity + d] = u[1 + d] * (1 / u[0]);
      }
      s[pressure] = pressure_of(u);
      s[beta] = s[density] / s[pressure];
      s[log_density] = math::log(s[density]);
      s[log_beta] = math::log(s[beta]);
      return s;
    }
  };

  /// Ranocha's flux, which conserves entropy and keeps kinetic energy and pressure equilibrium.
  struct ranocha {
    template <class V>
    conserved<V> operator()(const state<V>& a, const state<V>& b, const vector<V>& normal) const {
      const fraction<V> rho = logarithmic_mean(a[density], b[density], b[log_density] - a[log_density]);
      const fraction<V> mean_beta = logarithmic_mean(a[beta], b[beta], b[log_beta] - a[log_beta]);
      const V speed_a = dot(&a[velocity], normal.data());
      const V speed_b = dot(&b[velocity], normal.data());
      const V half_mass = rho.top / rho.bottom * (0.25 * (speed_a + speed_b));
      const V mean_pressure = 0.5 * (a[pressure] + b[pressure]);
      const V twice_energy =
          mean_beta.bottom / mean_beta.top * (2 / (heat_ratio - 1)) + dot(&a[velocity], &b[velocity]);

      conserved<V> flux;
      flux[0] = half_mass + half_mass;
      for (std::size_t d = 0; d < Dim; ++d) {
        flux[1 + d] = half_mass * (a[velocity + d] + b[velocity + d]) + mean_pressure * normal[d];
      }
      flux[energy] = half_mass * twice_energy + 0.5 * (a[pressure] * speed_b + b[pressure] * speed_a);
      return flux;
    }
  };

  /// The fastest wave along a normal, times the normal's length.
  template <class V>
  static V wave_speed(const state<V>& s, const vector<V>& normal) {
    return math::abs(dot(&s[velocity], normal.data())) +
           math::sqrt(heat_ratio * dot(normal.data(), normal.data()) / s[beta]);
  }

  /// From a to b across a face: Ranocha's flux, less `damping` times Rusanov's penalty on the jump.
  template <class V>
  static conserved<V> surface_flux(const conserved<V>& a, const conserved<V>& b, const vector<V>& normal,
                                   double damping) {
    const state<V> left = prepare{}(a);
    const state<V> right = prepare{}(b);
    const V penalty = 0.5 * damping * math::max(wave_speed(left, normal), wave_speed(right, normal));
    conserved<V> flux = ranocha{}(left, right, normal);
    for (std::size_t c = 0; c < fields; ++c) {
      flux[c] -= penalty * (b[c] - a[c]);
    }
    return flux;
  }

  /// The derivative of the entropy -rho log(p / rho^gamma) / (gamma - 1) by the conserved values.
  static conserved<double> entropy_variables(const conserved<double>& u) {
    const state<double> s = prepare{}(u);
    const double entropy = (1 - heat_ratio) * s[log_density] - s[log_beta];
    conserved<double> w{(heat_ratio - entropy) / (heat_ratio - 1) - 0.5 * s[beta] * dot(&s[velocity], &s[velocity])};
    for (std::size_t d = 0; d < Dim; ++d) {
      w[1 + d] = s[beta] * s[velocity + d];
    }
    w[energy] = -s[beta];
    return w;
  }
};

} // namespace euler
