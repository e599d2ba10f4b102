// A battery's particle under a changing current and temperature. Fails unless its surface follows the exact series at
// small and large steps, and its mean the integrated flux.

#include "particle.hpp"
#include "unit_flux.hpp"

#ifndef BATTERY_DEGREE
#define BATTERY_DEGREE 8 // NOLINT: the build may choose another
#endif

namespace {

using namespace firmware;

particle<BATTERY_DEGREE> electrode;

[[gnu::noinline]] float step(float flux) {
  return electrode.step(flux);
}

[[gnu::noinline]] void set_step(float duration, float kelvin) {
  electrode.set_step(duration, diffusivity_at(kelvin));
}

/// A sawtooth from -1 to 2, in 1024ths.
std::int32_t current(std::uint32_t sample) {
  return static_cast<std::int32_t>(sample % 3072) - 1024;
}

} // namespace

bool board::run() {
  float worst = 0;
  for (std::uint32_t steps = 1; steps <= 100; steps *= 10) {
    electrode.fill(0);
    set_step(0.01F / static_cast<float>(steps), 298);
    worst = lobatto::math::max(surface_error(steps, [] { return step(1); }), worst);
  }
  write_error("error at the surface: ", worst);

  constexpr std::uint32_t samples = 1'000'000;
  constexpr float duration = 1e-6F;
  std::int32_t charge = 0;
  electrode.fill(0.25F);
  for (std::uint32_t sample = 0; sample < samples; ++sample) {
    if (sample % 1000 == 0) {
      set_step(duration, 273 + 5e-5F * static_cast<float>(sample));
    }
    step(static_cast<float>(current(sample)) / 1024);
    charge += current(sample);
  }
  const float drift =
      lobatto::max_difference(electrode.mean(), 0.25F + 3 * duration * static_cast<float>(charge) / 1024);
  write_error("error of the mean after a million steps: ", drift);

  write_cost("a step", [] { step(1); });
  write_cost("a new temperature", [] { set_step(0.01F, 310); });
  return worst < tolerance && drift < 5e-7F;
}
