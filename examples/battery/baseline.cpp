// What finite volumes cost at the same error. The cells and steps are the cheapest of a search in tens of cells.

#include "finite_volumes.hpp"
#include "unit_flux.hpp"

namespace {

using namespace firmware;

template <std::size_t Cells>
bool measure(const char* name, float implicitness, std::uint32_t steps) {
  static finite_volumes<Cells> shells;
  shells.start(0.01F / static_cast<float>(steps), implicitness);
  const float error = surface_error(steps, [] { return shells.step(1); });
  board::write(name);
  board::write(Cells);
  board::write(" cells, ");
  board::write(steps);
  write_error(" steps to t = 0.01; error ", error);
  board::write_cost("a step", [] { shells.step(1); });
  return error < tolerance;
}

} // namespace

bool board::run() {
  const bool first = measure<80>("backward Euler: ", 1, 86);
  return measure<90>("Crank-Nicolson: ", 0.5F, 12) && first;
}
