// The library's side of both races, without deal.II. Started by tests/bench/run --suite alone.

#include "../../../examples/support/require.hpp"
#include "ours.hpp"
#include "race.hpp"
#include "turned_mesh.hpp"

#include <lobatto/lobatto.hpp>

#include <cmath>
#include <cstdio>
#include <numeric>
#include <stdexcept>

namespace bench {
namespace {

using namespace lobatto;
using example::require;

/// On a box of 2 x 4 x 6, every job must give u = x + y + z the energy 3 times the volume.
template <std::size_t N>
void check_laplacians() {
  using B = gll<N>;
  using Q = gauss<N + 1>;
  constexpr std::size_t nodes = nodes_in<B, 3>;
  std::vector<int> numbers(nodes);
  std::iota(numbers.begin(), numbers.end(), 0);
  std::vector<double> u(nodes);
  for (std::size_t q = 0; q < nodes; ++q) {
    u[q] = B::nodes[q % B::size] + 2 * B::nodes[q / B::size % B::size] + 3 * B::nodes[q / B::size / B::size];
  }
  const auto check = [&](job kind, const auto& weights) {
    std::vector<double> factors;
    for (const double c : {6.0, 0.0, 0.0, 6.0 / 4, 0.0, 6.0 / 9}) {
      std::ranges::transform(weights, std::back_inserter(factors), [c](double w) { return c * w; });
    }
    std::vector<double> v(nodes);
    add_laplacian(kind, N, numbers, factors, u, v);
    if (!(std::abs(std::inner_product(u.begin(), u.end(), v.begin(), 0.0) - 3 * 48) < 1e-10)) {
      throw std::runtime_error("a Laplacian is wrong at degree " + std::to_string(N));
    }
  };
  check(job::on_nodes, tensor_weights<B, 3>);
  check(job::over_integrated, tensor_weights<Q, 3>);
  check(job::affine, std::array{1.0});
}

stage::mesh warped_cube(int across) {
  stage::mesh cells;
  const int line = across + 1;
  for (int v = 0; v < line * line * line; ++v) {
    const std::array<int, 3> place{v % line, v / line % line, v / line / line};
    for (std::size_t d = 0; d < 3; ++d) {
      cells.vertices.push_back(place[d] + 0.2 * std::sin(place[(d + 1) % 3] + 2 * place[(d + 2) % 3]));
    }
    for (int corner = 0; std::ranges::max(place) < across && corner < 8; ++corner) {
      cells.corners.push_back(v + corner % 2 + line * (corner / 2 % 2 + line * (corner / 4)));
    }
  }
  return cells;
}

/// Every method must give what the scalar loop over the faces does.
void time_stages(std::size_t degree, bool in_cache) {
  using namespace stage;
  const std::size_t nodes = (degree + 1) * (degree + 1) * (degree + 1);
  const mesh cells = warped_cube(std::max(4, static_cast<int>(std::cbrt((in_cache ? 10'000 : 1'500'000) / nodes))));
  const std::size_t elements = cells.corners.size() / 8;
  std::vector<double> u(elements * 4 * nodes);
  std::vector<double> k(u.size());
  std::vector<double> next(u.size());
  for (std::size_t i = 0; i < u.size(); ++i) {
    u[i] = 1 + static_cast<double>(i * i % 13) / 10;
  }
  const auto entry = [&](method how) {
    return std::bind_front(prepare(degree, cells, how), vectors{u, k.data(), next.data()}, 0, elements);
  };
  const entries all{{"scalar_faces", entry(method::scalar_faces)},
                    {"two_operators", entry(method::two_operators)},
                    {"lobatto", entry(method::one_visit)}};
  std::vector<double> expected;
  for (const auto& [name, run] : all) {
    std::ranges::fill(k, 1);
    run();
    expected = expected.empty() ? next : expected;
    if (!std::ranges::equal(next, expected, [](double a, double b) { return std::abs(a - b) < 1e-10; })) {
      throw std::runtime_error(name + " disagrees at degree " + std::to_string(degree));
    }
  }
  std::printf("N = %zu, %-7s", degree, in_cache ? "cache:" : "memory:");
  for (const auto& [name, time] : least_times(all, u.size() / 4, in_cache ? 300 : 10, in_cache ? 3 : 1)) {
    std::printf("  %s %.1f", name.c_str(), time);
  }
  std::puts("");
}

} // namespace
} // namespace bench

int main() try {
  bench::check_laplacians<bench::least_degree>();
  bench::check_laplacians<bench::most_degree>();
  std::puts("Nanoseconds for each node of a stage");
  for (const bool in_cache : {true, false}) {
    for (const int degree : {STAGE_DEGREES}) {
      bench::time_stages(static_cast<std::size_t>(degree), in_cache);
    }
  }
  std::puts("All entries agree.");
} catch (const std::exception& error) {
  std::fprintf(stderr, "lobatto: %s\n", error.what());
  return 1;
}
