// Elastic waves from a point force, on a curved mesh with an absorbing boundary. Fails unless a receiver records what
// the Green's function says. docs/tutorial.md goes through it.

#include "../support/arguments.hpp"
#include "../support/png.hpp"
#include "green.hpp"

using namespace elastic;

namespace {

/// u_y from blue to red, under the edges of the elements.
bool draw(const solid& mesh, const vector& u, const std::string& path) {
  constexpr int side = 480;
  constexpr double peak = 0.02;
  example::picture image(side);
  for (std::size_t e = 0; e < mesh.numbers.size() / (2 * nodes); ++e) {
    std::array<double, nodes> u_y{};
    require(apply_batch(tensor_power<2>(identity<B>), indexed(u, element_span<nodes>(mesh.numbers, 2 * e + 1)), u_y));
    constexpr auto finer = tensor_power<2>(interpolation<B, equispaced<40>>);
    const auto x = finer(element_span<nodes>(mesh.coordinates, 2 * e));
    const auto y = finer(element_span<nodes>(mesh.coordinates, 2 * e + 1));
    const auto values = finer(u_y);
    const auto pixel = [](double at) { return std::clamp(static_cast<int>((1 + at) / 2 * side), 0, side - 1); };
    for (std::size_t k = values.size(); k-- != 0;) {
      image.set(pixel(x[k]), pixel(y[k]), values[k] / peak, k < 41 || k % 41 == 0);
    }
  }
  image.draw_scale(peak);
  return image.write_png(path);
}

} // namespace

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): that fails the run
  example::arguments given(argc, argv, "usage: elastic_waves [PICTURE.png]\n");
  const auto picture = given.word();
  given.finish();

  const solid mesh(32);
  constexpr std::array from{-0.13, -0.21};
  constexpr std::array to{0.23, 0.17};
  const place source = find(mesh, from);
  const place receiver = find(mesh, to);
  constexpr double dt = 0.0015;
  vector u(mesh.mass.size());
  vector velocity(u.size());
  std::array<double, 2> error{}; // before the first echo can arrive, and after
  double peak = 0;

  for (int step = 0; step < 2000; ++step) {
    const double t = step * dt;
    vector load(u.size());
    require(apply_batch_add(elasticity, indexed(u, mesh.numbers), indexed(load, mesh.numbers), mesh.data, -1));
    require(apply_batch_add(absorption, indexed(velocity, mesh.edge_numbers), indexed(load, mesh.edge_numbers),
                            mesh.edge_normals, -1));
    double recorded = 0;
    for (std::size_t q = 0; q < nodes; ++q) {
      load[static_cast<std::size_t>(source.numbers[nodes + q])] += source.shapes[q] * force(t);
      recorded += receiver.shapes[q] * u[static_cast<std::size_t>(receiver.numbers[nodes + q])];
    }
    for (std::size_t k = 0; k < u.size(); ++k) {
      velocity[k] += dt * load[k] / mesh.mass[k];
      u[k] += dt * velocity[k];
    }

    const double exact = exact_displacement(to[0] - from[0], to[1] - from[1], t);
    double& worst = error[t < 1.2 ? 0 : 1];
    worst = std::max(std::abs(recorded - exact), worst);
    peak = std::max(peak, std::abs(exact));
    if (step == 500 && picture && !draw(mesh, u, std::string(*picture))) {
      given.refuse("cannot write " + std::string(*picture));
    }
  }
  std::printf("error at the receiver: %.2f%% of the peak; echoes from the boundary: %.1f%%\n", 100 * error[0] / peak,
              100 * error[1] / peak);
  return error[0] < 0.005 * peak && error[1] < 0.05 * peak ? 0 : 1;
}
