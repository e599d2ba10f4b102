#pragma once

// What the scheme promises. Each check prints a figure, and says whether it is small enough.

#include "solver.hpp"

#include <chrono>
#include <cstdio>
#include <numeric>

namespace euler {

inline bool report(const char* what, double figure, double bound) {
  std::printf("  %-52s %9.2e%s\n", what, figure, figure <= bound ? "" : "  FAILED");
  return figure <= bound;
}

/// Against long double, whose log1p loses nothing for close arguments.
inline bool check_logarithmic_mean() {
  long double worst = 0;
  for (const double x : {0.01, 1.0, 3.0}) {
    for (double gap = 1e-17; gap < 1e9; gap *= 1.1) {
      const double y = x * (1 + gap);
      const long double rise = static_cast<long double>(y) - x;
      const long double truth = x == y ? x : rise / std::log1p(rise / x);
      const fraction<double> mean = logarithmic_mean(x, y, math::log(y) - math::log(x));
      worst = std::max(worst, std::abs(mean.top / mean.bottom / truth - 1));
    }
  }
  return report("logarithmic mean, from equal to distant arguments", static_cast<double>(worst), 1e-14);
}

template <class B, std::size_t Dim>
struct checks {
  using scheme = solver<B, Dim>;
  using point = std::array<double, Dim>;

  static constexpr double pi = std::numbers::pi;

  static point wind() {
    point velocity{1.0, 0.7};
    velocity[Dim - 1] += 0.4;
    return velocity;
  }

  /// It moves with the wind, and is exact.
  static auto density_wave(double amplitude, double time) {
    return [=](const point& x) {
      double phase = 0;
      for (std::size_t d = 0; d < Dim; ++d) {
        phase += x[d] - wind()[d] * time;
      }
      return gas<Dim>::from_primitive(1 + amplitude * std::sin(pi * phase), wind(), 1);
    };
  }

  /// Neighbouring elements disagree on their faces.
  static solution rough_flow(const scheme& dg) {
    solution u = dg.sample(density_wave(0.4, 0));
    for (std::size_t k = 0; k < u.size(); ++k) {
      u[k] += 0.1 * std::sin(static_cast<double>(k * k));
    }
    return u;
  }

  static solution rate_of(const scheme& dg, const solution& u) {
    solution rate(u.size());
    dg.rate(u, rate);
    return rate;
  }

  /// The sum of volume times term(e, node).
  static double integral(const scheme& dg, auto term) {
    double sum = 0;
    for (std::size_t k = 0; k < dg.mesh.elements * scheme::nodes; ++k) {
      sum += dg.mesh.volume(k / scheme::nodes, k % scheme::nodes) * term(k / scheme::nodes, k % scheme::nodes);
    }
    return sum;
  }

  static double entropy_rate(double damping) {
    const scheme dg(3, damping);
    const solution u = rough_flow(dg);
    const solution rate = rate_of(dg, u);
    return integral(dg, [&](std::size_t e, std::size_t node) {
      const auto w = gas<Dim>::entropy_variables(scheme::at(u, e, node));
      return std::inner_product(w.begin(), w.end(), scheme::at(rate, e, node).begin(), 0.0);
    });
  }

  static double wave_error(std::size_t per_side) {
    constexpr double duration = 0.2;
    const scheme dg(per_side, 1, Dim == 2 ? per_side / 4 : 0);
    solution u = dg.sample(density_wave(0.2, 0));
    euler::advance(dg, u, duration, [](double /*time*/) {});
    const solution exact = dg.sample(density_wave(0.2, duration));
    return std::sqrt(integral(dg, [&](std::size_t e, std::size_t node) {
      return std::pow(scheme::at(u, e, node)[0] - scheme::at(exact, e, node)[0], 2);
    }));
  }

  static double nanoseconds_per_node(const scheme& dg, const solution& u) {
    solution rate(u.size());
    std::chrono::duration<double, std::nano> least = std::chrono::hours(1);
    for (int sample = 0; sample < 50; ++sample) {
      const auto start = std::chrono::steady_clock::now();
      dg.rate(u, rate);
      least = std::min<decltype(least)>(least, std::chrono::steady_clock::now() - start);
    }
    return least.count() / static_cast<double>(dg.mesh.elements * scheme::nodes);
  }

  static bool refuses_negative_pressure(const scheme& dg, solution u) {
    u[2 * scheme::size + gas<Dim>::energy * scheme::nodes] = 0;
    try {
      euler::advance(dg, u, 1, [](double /*time*/) {});
    } catch (const std::runtime_error& error) {
      return std::string(error.what()).ends_with("at time 0.000000 in element 2");
    }
    return false;
  }

  /// The wave is run on `per_side` elements along each axis, and on twice as many.
  static bool all(std::size_t per_side) {
    const scheme dg(3, 1, 1);
    const solution u = rough_flow(dg);
    const solution rate = rate_of(dg, u);
    std::printf("%zu-D, degree %zu, with hanging faces: the right-hand side takes %.0f ns per node\n", Dim, B::degree,
                nanoseconds_per_node(dg, u));

    const solution drift = rate_of(dg, dg.sample(density_wave(0, 0)));
    bool ok =
        report("largest rate of a uniform flow", std::max(std::ranges::max(drift), -std::ranges::min(drift)), 1e-12);
    double loss = 0;
    for (std::size_t c = 0; c < scheme::fields; ++c) {
      loss += std::abs(integral(dg, [&](std::size_t e, std::size_t node) { return scheme::at(rate, e, node)[c]; }));
    }
    ok &= report("rates of mass, momentum and energy", loss, 1e-12);
    ok &= report("rate of entropy, with no damping and no hanging face", std::abs(entropy_rate(0)), 1e-12);
    ok &= report("the same with damping", entropy_rate(1), -0.01);
    const double order = std::log2(wave_error(per_side) / wave_error(2 * per_side));
    const bool converges = order >= B::degree + 0.5;
    std::printf("  %-52s %9.2f%s\n", "order of a density wave", order, converges ? "" : "  FAILED");
    return refuses_negative_pressure(dg, u) && converges && ok;
  }
};

} // namespace euler
