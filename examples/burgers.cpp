// Burgers' equation u_t + (u^2/2)_x = 0 in split form. With the lumped operators, which sum by parts, and a two-point
// flux that conserves energy, the semi-discrete scheme conserves mass and energy to rounding, even past the shock.

#include "support/periodic_line.hpp"
#include "support/runge_kutta.hpp"
#include "support/smooth_burgers.hpp"

#include <cmath>
#include <cstdio>
#include <vector>

namespace {

using basis = lobatto::gll<5>;
constexpr std::size_t elements = 32;
constexpr double h = 1.0 / elements;

double flux(double a, double b) {
  return (a * a + a * b + b * b) / 6;
}

void rate(const std::vector<double>& u, std::vector<double>& out) {
  for (std::size_t e = 0; e < elements; ++e) {
    const auto own = example::element<basis>(u, e);
    const auto [left, right] = lobatto::trace<basis>(own);
    const double before = example::element<basis>(u, (e + elements - 1) % elements).back();
    const double after = example::element<basis>(u, (e + 1) % elements).front();

    const std::array jumps{flux(left, left) - flux(before, left), flux(right, after) - flux(right, right)};
    lobatto::apply_sum(example::element<basis>(out, e), -2 / h, lobatto::identity<basis>,
                       lobatto::flux_difference<basis>(own, flux), lobatto::lumped_lift<basis>, jumps);
  }
}

/// Prints d/dt of the mass and the energy, relative to the size of their terms, and says whether both are rounding.
bool conserves(const std::vector<double>& u, double t) {
  std::vector<double> slope(u.size());
  rate(u, slope);
  double mass = 0;
  double energy = 0;
  double size = 0;
  for (std::size_t k = 0; k < u.size(); ++k) {
    const double term = basis::weights[k % basis::size] * slope[k];
    mass += term;
    energy += term * u[k];
    size += std::abs(term);
  }
  std::printf("%4.1f %14.1e %16.1e\n", t, mass / size, energy / size);
  return std::abs(mass) < 1e-14 * size && std::abs(energy) < 1e-14 * size;
}

} // namespace

int main() {
  auto u = example::project<basis>([](double x) { return example::smooth_burgers(x, 0); }, elements);
  std::printf("time   d(mass)/dt     d(energy)/dt   (relative; the shock forms at 0.32)\n");
  bool ok = conserves(u, 0);
  double error = 0;
  for (int tenths = 1; tenths <= 5; ++tenths) {
    example::advance(u, 0.1, 0.01 * h, rate);
    ok = conserves(u, 0.1 * tenths) && ok;
    if (tenths == 1) {
      error = example::l2_error<basis>(u, [](double x) { return example::smooth_burgers(x, 0.1); });
    }
  }
  std::printf("L2 error at time 0.1: %.2e\n", error);
  return ok && error < 1e-6 ? 0 : 1;
}
