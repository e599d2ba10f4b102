// Compressible flow on a warped periodic mesh, by the entropy-stable split form of Gassner, Winters and Kopriva, with
// Kopriva's metric terms and Ranocha's flux. The gas is in physics.hpp, and the scheme in solver.hpp.

#include "../support/arguments.hpp"
#include "../support/png.hpp"
#include "checks.hpp"

#include <cstdio>
#include <fstream>

namespace {

constexpr const char* usage = R"(usage: euler [PICTURE.png]
Checks the scheme in 2-D and 3-D, or draws the density of two 2-D shear layers that roll up.
The upper one lies in a refined band of the mesh.
)";

using basis = lobatto::gll<3>;
using plane = euler::solver<basis, 2>;

constexpr int pixels = 640;
constexpr double middle_density = 1.25;
constexpr double density_range = 1;

/// A band of dense gas that moves against the light gas around it.
plane::values shear_layer(const std::array<double, 2>& x) {
  const double band = std::tanh(15 * x[1] + 7.5) - std::tanh(15 * x[1] - 7.5);
  return plane::physics::from_primitive(0.5 + 0.75 * band,
                                        {0.5 * (band - 1), 0.1 * std::sin(2 * std::numbers::pi * x[0])}, 1);
}

/// Each element colours the pixels that lie in it, and shades its edges.
void draw_element(example::picture& image, const plane& dg, const euler::solution& u, std::size_t e) {
  const auto x = lobatto::element_span<2 * plane::nodes>(dg.mesh.x, e);
  const auto density = lobatto::element_span<plane::nodes>(u, e * plane::fields);
  const auto pixel_of = [](double position, int margin) {
    return std::clamp(static_cast<int>((position + 1) / 2 * pixels) + margin, 0, pixels - 1);
  };
  const auto [left, right] = std::ranges::minmax(x.first<plane::nodes>());
  const auto [bottom, top] = std::ranges::minmax(x.last<plane::nodes>());
  for (int row = pixel_of(bottom, -1); row <= pixel_of(top, 1); ++row) {
    for (int column = pixel_of(left, -1); column <= pixel_of(right, 1); ++column) {
      const std::array point{(2.0 * column + 1) / pixels - 1, (2.0 * row + 1) / pixels - 1};
      if (const auto r = lobatto::locate<basis>(x, point)) {
        const bool is_edge = (1 - std::max(std::abs((*r)[0]), std::abs((*r)[1]))) * (right - left) * pixels < 2;
        image.set(column, row, (lobatto::evaluate<basis>(density, *r) - middle_density) / density_range, is_edge);
      }
    }
  }
}

void draw_shear_layer(const std::string& path) {
  constexpr double duration = 3;
  if (!std::ofstream(path, std::ios::app)) {
    throw std::runtime_error("cannot write " + path);
  }
  const plane dg(24, 1, 12);
  euler::solution u = dg.sample(shear_layer);
  euler::advance(dg, u, duration, [shown = 0](double time) mutable {
    for (; shown < static_cast<int>(10 * time / duration); ++shown) {
      std::fprintf(stderr, "time %.1f of %.1f\n", time, duration);
    }
  });

  example::picture image(pixels);
  for (std::size_t e = 0; e < dg.mesh.elements; ++e) {
    draw_element(image, dg, u, e);
  }
  image.draw_scale(density_range, middle_density);
  if (!image.write_png(path)) {
    throw std::runtime_error("cannot write " + path);
  }
  std::printf("wrote %s\n", path.c_str());
}

} // namespace

int main(int argc, char** argv) {
  try {
    example::arguments given(argc, argv, usage);
    const auto picture = given.word();
    given.finish();
    if (picture) {
      draw_shear_layer(std::string(*picture));
      return 0;
    }
    bool ok = euler::check_logarithmic_mean();
    ok &= euler::checks<basis, 2>::all(8);
    ok &= euler::checks<basis, 3>::all(6);
    return ok ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "euler: %s\n", error.what());
    return 1;
  }
}
