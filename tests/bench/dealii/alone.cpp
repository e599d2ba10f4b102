// The library's side of both races, without deal.II. Started by tests/bench/run --suite alone.

#include "../../../examples/support/require.hpp"
#include "ours.hpp"
#include "race.hpp"
#include "stage.hpp"

#include <lobatto/lobatto.hpp>

#include <cmath>
#include <cstdio>
#include <numeric>
#include <random>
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

/// Every `period`th layer of cells across x is halved along all three axes.
stage::mesh warped_cube(int across, bool is_affine, int period = 0) {
  stage::mesh cells;
  cells.is_affine = is_affine;
  std::map<std::array<int, 3>, int> vertices;
  const auto add_cell = [&](const std::array<int, 3>& lowest, int width) {
    for (int corner = 0; corner < 8; ++corner) {
      const std::array at{lowest[0] + corner % 2 * width, lowest[1] + corner / 2 % 2 * width,
                          lowest[2] + corner / 4 * width};
      const auto [place, is_new] = vertices.try_emplace(at, static_cast<int>(vertices.size()));
      cells.corners.push_back(place->second);
      for (std::size_t d = 0; is_new && d < 3; ++d) {
        const int next = at[(d + 1) % 3];
        cells.vertices.push_back(at[d] + 0.2 * (is_affine ? next : std::sin(next + 2 * at[(d + 2) % 3])));
      }
    }
  };
  for (int k = 0; k < across * across * across; ++k) {
    const std::array lowest{k % across * 2, k / across % across * 2, k / across / across * 2};
    if (period == 0 || k % across % period != 1 || k % across == across - 1) {
      add_cell(lowest, 2);
      continue;
    }
    const int e = static_cast<int>(cells.corners.size() / 8);
    for (int part = 0; part < 8; ++part) {
      add_cell({lowest[0] + part % 2, lowest[1] + part / 2 % 2, lowest[2] + part / 4}, 1);
    }
    cells.hanging.push_back({e - 1, 1, {e, e + 2, e + 4, e + 6}});
    cells.hanging.push_back({e + 8, 0, {e + 1, e + 3, e + 5, e + 7}});
  }
  return cells;
}

/// One way to take the stage, with its own vectors.
struct stage_entry {
  stage::runner runner;
  std::size_t elements;
  std::vector<double> u;
  std::vector<double> k = std::vector<double>(u.size(), 1);
  std::vector<double> next = std::vector<double>(u.size());

  void operator()() { runner({u, k, next}, 0, elements); }
};

void time_stages(std::size_t degree, bool in_cache) {
  using namespace stage;
  const std::size_t nodes = (degree + 1) * (degree + 1) * (degree + 1);
  const double count = (in_cache ? 1e4 : 1.5e6) / static_cast<double>(nodes);
  const int across = std::max(4, static_cast<int>(std::cbrt(count)));
  const int period = std::min(across, 10); // then at least a tenth of the links are those of hanging faces
  const mesh curved = warped_cube(across, false);
  const mesh affine = warped_cube(across, true);
  const mesh refined =
      warped_cube(std::max(4, static_cast<int>(std::cbrt(count * period / (period + 7)))), false, period);

  std::map<std::string, stage_entry> ways;
  const auto add = [&](const std::string& name, auto prepare, const mesh& cells) {
    std::vector<double> u(cells.corners.size() / 2 * nodes);
    std::ranges::generate(u, [i = std::size_t{0}]() mutable { return ++i, 1 + static_cast<double>(i * i % 13) / 10; });
    ways.emplace(name, stage_entry{prepare(degree, cells), cells.corners.size() / 8,
                                   name == "affine_gauss" ? to_gauss_nodes(degree, u) : u});
    ways.at(name)();
  };
  const auto agree = [&](const std::string& name, const std::vector<double>& expected) {
    if (!std::ranges::equal(ways.at(name).next, expected, [](double a, double b) { return std::abs(a - b) < 1e-10; })) {
      throw std::runtime_error(name + " disagrees at degree " + std::to_string(degree));
    }
  };
  add("affine", by_apply_stage, affine);
  add("reference", by_scalar_faces, affine);
  agree("affine", ways.extract("reference").mapped().next);
  add("affine_exact", with_exact_mass, affine);
  add("affine_gauss", on_gauss_nodes, affine);
  agree("affine_gauss", to_gauss_nodes(degree, ways.at("affine_exact").next));
  add("curved", by_apply_stage, curved);
  add("one_visit", by_one_visit, curved);
  add("scalar_faces", by_scalar_faces, curved);
  agree("curved", ways.at("scalar_faces").next);
  agree("one_visit", ways.at("scalar_faces").next);
  add("hanging", by_apply_stage, refined);

  entries all;
  for (auto& [name, way] : ways) {
    all.emplace_back(name, std::ref(way));
  }
  std::printf("N = %zu, %-7s", degree, in_cache ? "cache:" : "memory:");
  for (const auto& [name, time] : least_times(all, nodes, in_cache ? 300 : 10, in_cache ? 3 : 1)) {
    std::printf("  %s %.1f", name.c_str(), time / static_cast<double>(ways.at(name).elements));
  }
  std::printf("  (%zu%% of the links hang)\n", refined.hanging.size() * 5 * 100 / (refined.corners.size() / 8 * 6));
}

/// Against a sort of the faces by their vertices, on a million shuffled cells. `spread` multiplies each vertex's
/// number, as a host that keeps flags in the low bits does.
void time_links(std::int64_t spread) {
  constexpr std::int64_t across = 100;
  constexpr std::int64_t line = across + 1;
  std::vector<std::array<std::int64_t, 8>> cells;
  for (std::int64_t k = 0; k < across * across * across; ++k) {
    const std::int64_t v = k % across + line * (k / across % across + line * (k / across / across));
    std::ranges::generate(cells.emplace_back(), [&, corner = std::int64_t{-1}]() mutable {
      return ++corner, spread * (v + corner % 2 + line * (corner / 2 % 2 + line * (corner / 4)));
    });
  }
  std::ranges::shuffle(cells, std::minstd_rand(1)); // NOLINT(cert-msc51-cpp,bugprone-random-generator-seed): one mesh
  std::vector<face_link> links(6 * cells.size());
  std::vector<std::array<std::int64_t, 5>> faces(links.size());
  const auto sort_faces = [&] {
    for (std::size_t k = 0; k < faces.size(); ++k) {
      for (std::size_t corner = 0, found = 0; corner < 8; ++corner) {
        if ((corner >> (k % 6 / 2)) % 2 == k % 2) {
          faces[k][found++] = cells[k / 6][corner];
        }
      }
      faces[k][4] = static_cast<std::int64_t>(k);
    }
    std::sort(faces.begin(), faces.end());
  };
  const auto least =
      least_times({{"link", [&] { require(link_faces<3>(cells, links)); }}, {"sort", sort_faces}}, cells.size(), 2);
  std::printf("link_faces %.0f ns for each cell, std::sort %.0f, with vertex numbers %ld apart\n", least.at("link"),
              least.at("sort"), spread);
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
  bench::time_links(1);
  bench::time_links(6'000'000);
  std::puts("All entries agree.");
} catch (const std::exception& error) {
  std::fprintf(stderr, "lobatto: %s\n", error.what());
  return 1;
}
