// The battery example's particle against the exact series, at every sample.

#include "../../examples/battery/particle.hpp"

#include <support/checks.hpp>

#include <cfenv>
#include <cmath>
#include <numbers>

namespace {

/// The surface value of a unit sphere from 0 under unit flux: 3t + 1/5 - 2 sum exp(-z^2 t) / z^2, where tan z = z.
double series(double t) {
  double sum = 3 * t + 0.2;
  for (int k = 1; k <= 24; ++k) {
    double z = k * std::numbers::pi;
    for (int step = 0; step < 12; ++step) {
      z = k * std::numbers::pi + std::atan(z);
    }
    sum -= 2 * std::exp(-z * z * t) / (z * z);
  }
  return sum;
}

} // namespace

TEST_CASE("the surface follows the series from t = 0.01 on, at any step and diffusivity") {
  REQUIRE(std::abs(series(0.05) - 0.31216543) < 1e-8);
  for (const float diffusivity : {1.0F, firmware::diffusivity_at(320)}) {
    for (const float step : {1e-4F, 7e-4F, 1e-2F, 0.1F}) {
      CAPTURE(diffusivity, step);
      firmware::particle particle{};
      particle.fill(0);
      particle.set_step(step / diffusivity, diffusivity);
      double worst = 0;
      for (double k = 1; k * step <= 1; ++k) {
        const float surface = particle.step(diffusivity);
        worst = k * step < 0.0099 ? 0 : std::max(worst, std::abs(surface - series(k * step)));
      }
      CHECK(worst < 5e-5);
    }
  }
}

TEST_CASE("a flux that changes gives the sum of its steps' answers") {
  firmware::particle particle{};
  particle.fill(1);
  particle.set_step(0.02F, 1);
  particle.step(2);
  particle.step(-1);
  CHECK(std::abs(particle.step(0) - (1 + 2 * series(0.06) - 3 * series(0.04) + series(0.02))) < 5e-5);
}

TEST_CASE("a higher degree follows the surface from an earlier time on") {
  const auto error_at = [](auto particle, double t) {
    particle.fill(0);
    particle.set_step(static_cast<float>(t), 1);
    return std::abs(particle.step(1) / (std::exp(t) * (1 + std::erf(std::sqrt(t))) - 1) - 1);
  };
  CHECK(error_at(firmware::particle{}, 1e-4) > 0.2);
  for (double later = 1; later < 12; later *= 1.1) {
    CHECK(error_at(firmware::particle{}, 1.4e-3 * later) < 0.01);
    CHECK(error_at(firmware::particle<16>{}, 1.3e-4 * later) < 0.01);
  }
}

TEST_CASE("a resting particle ends on its mean, and no step there meets a subnormal number") {
  firmware::particle particle{};
  particle.fill(0);
  particle.set_step(1e-3F, 1);
  particle.step(1);
  std::feclearexcept(FE_UNDERFLOW);
  float surface = 0;
  for (int k = 0; k < 10'000; ++k) {
    surface = particle.step(0);
  }
  CHECK(std::fetestexcept(FE_UNDERFLOW) == 0);
  CHECK(surface == particle.mean());
}
