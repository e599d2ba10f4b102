// Gives the piston one push, lets the pipe ring for a second, and compares its pitch with c / 4L.

#include "../../tools/board/board.hpp"
#include "pipe.hpp"

#include <bit>

namespace {

using firmware::pipe;

pipe instrument;

/// A smooth bump of height 1, 2 ms long.
float push(std::uint32_t sample) {
  const float s = static_cast<float>(sample) / 32 - 1;
  return s < 1 ? (1 - s * s) * (1 - s * s) * (1 - s * s) : 0;
}

void write_hertz(const char* name, float value) {
  const auto millihertz = static_cast<std::uint32_t>(value * 1000);
  board::write(name);
  board::write(millihertz / 1000);
  board::write(".");
  board::write(millihertz % 1000, 10, 3);
  board::write(" Hz\n");
}

} // namespace

bool board::run() {
  constexpr auto samples = static_cast<std::uint32_t>(pipe::sample_rate);
  std::uint32_t checksum = 0;
  float previous = 0;
  float first_echo = 0;
  float last_echo = 0;
  float periods = -1;

  const std::uint32_t start = instructions();
  for (std::uint32_t sample = 0; sample < samples; ++sample) {
    const float pressure = instrument.step(push(sample));
    checksum = (checksum ^ std::bit_cast<std::uint32_t>(pressure)) * 16777619U;
    // Once in each period the push comes back upside down, and doubled by the piston.
    if (previous > -1 && pressure <= -1) {
      last_echo = static_cast<float>(sample) - (pressure + 1) / (pressure - previous);
      periods += 1;
      first_echo = periods == 0 ? last_echo : first_echo;
    }
    previous = pressure;
  }
  const std::uint32_t spent = instructions() - start;

  const float pitch = periods > 0 ? periods / (last_echo - first_echo) * pipe::sample_rate : 0;
  constexpr float theory = pipe::sound_speed / (4 * pipe::length);
  write_hertz("resonance: ", pitch);
  write_hertz("theory:    ", theory);
  write("checksum of all samples: ");
  write(checksum, 16, 8);
  write("\n");
  if (spent != 0) {
    write("emulator: ");
    write(spent / samples);
    write(" instructions per step\n");
  }
  return lobatto::max_difference(pitch, theory) < 0.05F;
}
