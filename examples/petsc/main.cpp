// Poisson's equation on a Gmsh mesh of hexahedra, matrix-free and in parallel. `examples/run petsc --help` has the
// options.
//
// The mesh is behind shared_mesh.hpp, and the elements are behind elements.hpp. PETSc's side is space.hpp, level.hpp
// and solver.hpp, and the problem is problem.hpp.

#include "output.hpp"
#include "shared_mesh.hpp"
#include "solver.hpp"

#include <sys/resource.h>

namespace {

using namespace poisson;

/// When the last rank gets here.
double now() {
  MPI_Barrier(PETSC_COMM_WORLD);
  return MPI_Wtime();
}

void report_solution(const std::vector<double>& samples, std::array<double, 2> squares) {
  const double error = std::sqrt(over_ranks(MPI_SUM, squares[0]));
  const double norm = std::sqrt(over_ranks(MPI_SUM, squares[1]));
  if (!std::isnan(norm)) {
    check(PetscPrintf(PETSC_COMM_WORLD, "error: %.6e\nrelative to the norm: %.6e\n", error, error / norm));
  }
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  for (std::size_t k = 3; k < samples.size(); k += 4) {
    least = std::min(least, samples[k]);
    most = std::max(most, samples[k]);
  }
  check(PetscPrintf(PETSC_COMM_WORLD, "range of u: %.6e to %.6e\n", over_ranks(MPI_MIN, least),
                    over_ranks(MPI_MAX, most)));
}

void report_costs(KSP solver, Vec x, Vec y, double set_up_time, double solve_time) {
  Mat stiffness = nullptr;
  check(KSPGetOperators(solver, &stiffness, nullptr));
  double product_time = solve_time;
  for (int sample = 0; sample < 10; ++sample) {
    const double start = now();
    check(MatMult(stiffness, x, y));
    product_time = std::min(product_time, now() - start);
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const double mebibytes = over_ranks(MPI_SUM, static_cast<double>(usage.ru_maxrss) / 1024);
  check(PetscPrintf(PETSC_COMM_WORLD, "set-up: %.3f s\nsolve: %.3f s\nproduct: %.3f ms\nmemory: %.0f MiB\n",
                    set_up_time, solve_time, 1000 * product_time, mebibytes));
}

void solve() {
  const std::string output = option("-output");
  const bool writes = !output.empty() && own_rank() == 0;
  const double start = now();
  const shared_mesh mesh(option("-mesh"));
  const cells& own = mesh.own;
  together([&] { require(!writes || std::ofstream(output, std::ios::app).is_open(), "cannot write " + output); });

  const bool is_matrix_free = !has_option("-assembled");
  std::deque<level> levels;
  for (std::unique_ptr<elements>& kernels : make_levels(own)) {
    if (is_matrix_free || levels.empty()) {
      const std::vector<std::int64_t> unknowns = mesh.unknowns(kernels->degree());
      levels.emplace_back(std::move(kernels), unknowns);
    }
  }
  level& finest = levels.front();
  owned_vec u;
  owned_vec load;
  check(MatCreateVecs(finest.stiffness, u.out(), load.out()));
  finest.unknowns.write(load, [&](values b) { add_load(own, *finest.kernels, b); });

  owned<KSP, KSPDestroy> solver;
  check(KSPCreate(PETSC_COMM_WORLD, solver.out()));
  set_up(solver, levels, is_matrix_free);
  const double ready = now();
  check(KSPSolve(solver, load, u));
  const double solved = now();

  KSPConvergedReason reason{};
  PetscInt iterations = 0;
  check(KSPGetConvergedReason(solver, &reason));
  check(KSPGetIterationNumber(solver, &iterations));
  check(PetscPrintf(PETSC_COMM_WORLD, "cells: %d\nunknowns: %" PetscInt_FMT "\niterations: %" PetscInt_FMT "\n",
                    mesh.count, finest.unknowns.size, iterations));
  std::vector<double> points;
  finest.unknowns.read(u, [&](given found) {
    points = samples(own, *finest.kernels, found);
    report_solution(points, squared_norms(own, *finest.kernels, found));
  });
  report_costs(solver, u, load, ready - start, solved - ready);
  together([&] { require(reason > 0, "the solver did not converge: " + std::string(KSPConvergedReasons[reason])); });

  if (!output.empty()) {
    const std::size_t degree = finest.kernels->degree();
    const std::vector<double> all = cell_runs(mesh.count).gathered(4 * nodes_at(degree), points);
    together([&] { require(!writes || write_vtu(output, all, degree), "cannot write " + output); });
  }
}

} // namespace

int main(int argc, char** argv) {
  check(PetscInitialize(&argc, &argv, nullptr, nullptr));
  int status = 0;
  try {
    solve();
  } catch (const refusal&) {
    status = 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    MPI_Abort(PETSC_COMM_WORLD, 1);
  }
  check(PetscFinalize());
  return status;
}
