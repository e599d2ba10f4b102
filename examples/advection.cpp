// DG for u_t + u_x = 0 with the degree and the scheme chosen at run time. Fails unless the error falls at order N + 1.
// The scheme itself is in support/upwind_dg.hpp.

#include "support/arguments.hpp"
#include "support/periodic_line.hpp"
#include "support/require.hpp"
#include "support/runge_kutta.hpp"
#include "support/upwind_dg.hpp"

#include <cmath>
#include <cstdio>
#include <numbers>

namespace {

constexpr const char* usage = "usage: advection [DEGREE [exact|lumped|gauss]]\nDEGREE is 1 to 8; the default is 3.\n";

template <class Scheme>
double error_after_a_while(Scheme& scheme, std::size_t elements) {
  using basis = typename Scheme::basis;
  constexpr double duration = 0.25;
  const auto wave = [](double t) { return [t](double x) { return std::sin(4 * std::numbers::pi * (x - t)); }; };
  // Far below the stable step, so that the error in time does not hide the one in space.
  const double step = 0.25 / std::pow(basis::size, 3) / static_cast<double>(elements);

  auto u = example::project<basis>(wave(0), elements);
  example::advance(u, duration, step,
                   [&](const auto& in, auto& out) { scheme.rate([](double v) { return v; }, in, out); });
  return example::l2_error<basis>(u, wave(duration));
}

} // namespace

int main(int argc, char** argv) {
  example::arguments given(argc, argv, usage);
  const std::size_t degree = given.number("DEGREE", 1, 8, 3);
  const std::string name(given.choice("the scheme", {"exact", "lumped", "gauss"}));
  given.finish();

  std::printf("degree %zu, %s\nelements   L2 error  order\n", degree, name.c_str());
  double order = 0;
  double coarser = 0;
  const std::size_t finest = degree <= 5 ? 64 : 16; // any finer, and rounding would set the error
  for (std::size_t elements = finest / 8; elements <= finest; elements *= 2) {
    double error = 0;
    example::require(lobatto::with_degree<1, 8>(degree, [&](auto n) {
      error = example::with_scheme<n>(name, [&](auto&& scheme) { return error_after_a_while(scheme, elements); });
      return lobatto::status::ok;
    }));
    std::printf("%8zu %10.3e", elements, error);
    if (coarser > 0) {
      order = std::log2(coarser / error);
      std::printf(" %6.2f", order);
    }
    std::printf("\n");
    coarser = error;
  }
  return std::abs(order - static_cast<double>(degree + 1)) < 0.25 ? 0 : 1;
}
