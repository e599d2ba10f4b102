// 2-D acoustics on a mesh with mixed degrees, coupled by mortars. A plane wave shows the order of
// convergence; a pulse shows conservation, and is drawn.

#include "../support/arguments.hpp"
#include "../support/png.hpp"
#include "../support/runge_kutta.hpp"
#include "solver.hpp"

#include <cmath>
#include <cstdio>
#include <fstream>
#include <numbers>

using namespace acoustics;

namespace {

field sample(const mesh& grid, auto f) {
  field u(grid.values);
  for (const element& e : grid.elements) {
    with_basis(e, [&]<class B>(B) {
      for (std::size_t k = 0; k < B::size * B::size; ++k) {
        values_of<B>(u, e)[k] =
            f(grid.position(e, 0, B::nodes[k % B::size]), grid.position(e, 1, B::nodes[k / B::size]));
      }
    });
  }
  return u;
}

/// Calls f(value, (M value) there) at every node, with the exact mass matrix.
void with_mass(const mesh& grid, const field& u, auto f) {
  for (const element& e : grid.elements) {
    with_basis(e, [&]<class B>(B) {
      const auto weighted = lobatto::tensor_power<2>(lobatto::mass<B>)(values_of<B>(u, e));
      for (std::size_t k = 0; k < weighted.size(); ++k) {
        f(values_of<B>(u, e)[k], weighted[k] * std::pow(grid.width() / 2, 2));
      }
    });
  }
}

void advance(const mesh& grid, field& u, double duration) {
  example::advance(u, duration, 0.04 / grid.cells, [&](const field& in, field& out) { rate(grid, in, out); });
}

double plane_wave_error(int cells) {
  const auto wave = [](double t) {
    return [t](double x, double y) {
      constexpr double diagonal = std::numbers::sqrt2 / 2;
      return state{1, {diagonal, diagonal}} * std::sin(2 * std::numbers::pi * (x + y - t / diagonal));
    };
  };
  const mesh grid(cells);
  field u = sample(grid, wave(0));
  advance(grid, u, 0.25);
  std::ranges::transform(u, sample(grid, wave(0.25)), u.begin(),
                         [](state found, state exact) { return found - exact; });
  double square = 0;
  with_mass(grid, u, [&](state error, state weighted) { square += error.p * weighted.p; });
  return std::sqrt(square);
}

/// The pressure from blue to red, under the edges of the elements.
bool draw(const mesh& grid, const field& u, const std::string& path) {
  constexpr int pixels = 16;
  example::picture image(grid.cells * pixels);
  const double peak = std::ranges::max(u, {}, &state::p).p;
  for (const element& e : grid.elements) {
    const auto xi = [&](int pixel) { return (2 * pixel + 1.0) / pixels - 1; };
    with_basis(e, [&]<class B>(B) {
      for (int k = 0; k < pixels * pixels; ++k) {
        const int x = k % pixels;
        const int y = k / pixels;
        const state here = lobatto::evaluate<B>(values_of<B>(u, e), std::array{xi(x), xi(y)});
        image.set(e.corner[0] * pixels + x, e.corner[1] * pixels + y, here.p / peak, x == 0 || y == 0);
      }
    });
  }
  image.draw_scale(peak);
  return image.write_png(path);
}

} // namespace

int main(int argc, char** argv) try {
  example::arguments given(argc, argv, "usage: acoustics [PICTURE.png]\nThe default is acoustics.png.\n");
  const std::string path(given.word().value_or("acoustics.png"));
  given.finish();
  if (!std::ofstream(path, std::ios::app)) {
    std::fprintf(stderr, "error: cannot write %s\n", path.c_str());
    return 2;
  }

  const std::array errors{plane_wave_error(4), plane_wave_error(8), plane_wave_error(16)};
  const double order = std::log2(errors[1] / errors[2]);
  std::printf("plane wave: L2 errors %.2e, %.2e, %.2e; order %.2f\n", errors[0], errors[1], errors[2], order);

  const mesh grid(24);
  field u = sample(grid, [](double x, double y) {
    return state{std::exp(-600 * (std::pow(x - 0.42, 2) + std::pow(y - 0.45, 2))), {}};
  });
  state change{};
  with_mass(grid, u, [&](state /*value*/, state weighted) { change = change - weighted; });
  const double total = -change.p;
  advance(grid, u, 0.3);
  with_mass(grid, u, [&](state /*value*/, state weighted) { change = change + weighted; });
  const double drift = std::hypot(change.p, change.v[0], change.v[1]) / total;
  std::printf("pulse: the integrals of p and v changed by %.1e of that of p\n", drift);

  if (!draw(grid, u, path)) {
    std::fprintf(stderr, "error: cannot write %s\n", path.c_str());
    return 2;
  }
  std::printf("wrote %s\n", path.c_str());
  return order > low_degree + 0.75 && drift < 1e-13 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 2;
}
