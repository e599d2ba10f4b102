// A whole Runge-Kutta stage against deal.II's two loops, on the same mesh and vectors. Started by
// tests/bench/run --suite stage.

#include "../report.hpp"
#include "race.hpp"
#include "stage_peer.hpp"
#include "turned_mesh.hpp"

#include <thread>

namespace bench::stage {
namespace {

/// work(0) and work(1) at once.
std::function<void()> on_two_threads(auto work) {
  return [work] {
    const std::jthread second(work, 1U);
    work(0U);
  };
}

template <std::size_t N>
void race(timings& times, bool in_cache, bool is_affine) {
  peer<N> other(in_cache ? 1e4 : 1.5e6, is_affine);
  const mesh cells = other.plain_mesh();
  const turned_mesh turned(cells);
  const std::size_t elements = cells.corners.size() / 8;
  field turned_u = other.u;
  const auto value = [](std::size_t k) { return 1 + static_cast<double>(k * k % 13) / 10; };
  for (std::size_t k = 0; k < other.u.size(); ++k) {
    other.u.begin()[k] = value(k);
    turned_u.begin()[k] = value(turned.former_place(N + 1, k));
  }

  const vectors plain{
      {other.u.begin(), other.u.end()}, {other.k.begin(), other.k.end()}, {other.next.begin(), other.next.end()}};
  const vectors in_turned_order{{turned_u.begin(), turned_u.end()}, plain.k, plain.next};
  const runner ours = by_apply_stage(N, cells);
  entries all{{"face_by_face", [&] { other.face_by_face(); }},
              {"cell_by_cell", [&] { other.cell_by_cell(0, 1); }},
              {"lobatto", [&] { ours(plain, 0, elements); }},
              {"one_visit", std::bind_front(by_one_visit(N, cells), plain, 0, elements)},
              {"turned", std::bind_front(by_apply_stage(N, turned.cells), in_turned_order, 0, elements)}};
  if (!in_cache) {
    all.emplace_back("cell_by_cell_2", on_two_threads([&](unsigned half) { other.cell_by_cell(half, 2); }));
    all.emplace_back("lobatto_2", on_two_threads([&](unsigned half) {
                       ours(plain, elements * half / 2, elements * (half + 1) / 2);
                     }));
  }

  field expected;
  for (const auto& [name, run] : all) {
    other.k = 1;
    run();
    if (expected.size() == 0) {
      expected = other.next;
    }
    const double bound = 1e-10 * expected.linfty_norm();
    for (std::size_t k = 0; k < expected.size(); ++k) {
      if (!(std::abs(plain.next[k] - expected.begin()[name == "turned" ? turned.former_place(N + 1, k) : k]) < bound)) {
        throw std::runtime_error(name + " disagrees at degree " + std::to_string(N));
      }
    }
  }

  if (is_affine) { // another scheme, which the suite `alone` checks
    all.emplace_back("exact_mass", std::bind_front(with_exact_mass(N, cells), plain, 0, elements));
  }

  // In cache the first run of a row brings back what the other entries have pushed out.
  const auto least = least_times(all, other.u.size() / 4, in_cache ? 300 : 10, in_cache ? 3 : 1);
  const std::string job = std::string(is_affine ? "affine/" : "curved/") + (in_cache ? "cache" : "memory");
  const double best = std::min(least.at("face_by_face"), least.at("cell_by_cell"));
  times[job][N] = least;
  times[job + "_turned"][N] = {{"lobatto", least.at("turned")}, {"dealii", best}};
  if (is_affine) {
    times[job + "_exact"][N] = {{"lobatto", least.at("exact_mass")}, {"dealii", best}};
  }
  if (!in_cache) {
    times[job + "_threads"][N] = {{"lobatto", least.at("lobatto_2")}, {"dealii", least.at("cell_by_cell_2")}};
  }
}

} // namespace
} // namespace bench::stage

int main(int argc, char** argv) {
  const dealii::Utilities::MPI::MPI_InitFinalize mpi(argc, argv, 2);
  bench::timings times;
  [&]<std::size_t... N>(std::index_sequence<N...>) {
    for (const bool is_affine : {false, true}) {
      (bench::stage::race<N>(times, true, is_affine), ...);
      (bench::stage::race<N>(times, false, is_affine), ...);
    }
  }(bench::stage::degrees{});
  std::printf("All entries agree. deal.II has %zu lanes.\n", dealii::VectorizedArray<double>::size());
  bench::print_times(times);
  bench::print_ratios(times, bench::comparisons());
}
