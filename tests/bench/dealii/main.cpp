// deal.II's whole MatrixFree loop against `indexed`, on the same mesh, numbers and vectors. Each product also zeroes
// its output. Started by tests/bench/run --suite dealii.

#include "../report.hpp"
#include "problem.hpp"
#include "race.hpp"

namespace bench {
namespace {

template <int N, job Job>
void race(std::map<std::string, double>& least) {
  const problem<N, Job> cube;
  field u;
  field v;
  cube.loop.initialize_dof_vector(u);
  v.reinit(u);
  for (std::size_t i = 0; i < u.size(); ++i) {
    u.local_element(static_cast<unsigned>(i)) = 1 + static_cast<double>(i * i % 13) / 10;
  }

  bench::entries entries;
  entries.emplace_back("lobatto", [&] {
    v = 0;
    add_laplacian(Job, N, cube.numbers, {cube.factors.data(), cube.factors.size()}, {u.begin(), u.end()},
                  {v.begin(), v.end()});
  });
  entries.emplace_back("tutorial", [&] { cube.multiply(u, v); });
  if (Job != job::affine) {
    entries.emplace_back("merged", [&] { cube.multiply_merged(u, v); });
  }

  entries.front().second();
  const field expected = v;
  for (const auto& [name, multiply] : entries) {
    multiply();
    v -= expected;
    if (!(v.l2_norm() < 1e-11 * expected.l2_norm())) {
      throw std::runtime_error(name + " disagrees at degree " + std::to_string(N));
    }
  }
  least = least_times(entries, cube.numbers.size(), 20);
}

template <int N = least_degree>
void race_all(timings& times) {
  race<N, job::on_nodes>(times["dealii/on_nodes"][N]);
  race<N, job::over_integrated>(times["dealii/over_integrated"][N]);
  race<N, job::affine>(times["dealii/affine"][N]);
  if constexpr (N < most_degree) {
    race_all<N + 1>(times);
  }
}

} // namespace
} // namespace bench

int main(int argc, char** argv) {
  const dealii::Utilities::MPI::MPI_InitFinalize mpi(argc, argv, 1);
  bench::timings times;
  bench::race_all(times);
  std::printf("All entries agree. deal.II has %zu lanes.\n", dealii::VectorizedArray<double>::size());
  bench::print_times(times);
  bench::print_ratios(times, bench::comparisons());
}
