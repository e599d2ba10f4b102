// Poisson's equation on a Gmsh mesh of hexahedra, matrix-free and in parallel. `examples/run petsc --help` has the
// options.
//
// The mesh is behind plex_mesh.hpp, and the elements are behind elements.hpp. PETSc's side is space.hpp, level.hpp and
// solver.hpp, and the problem is problem.hpp.

#include "output.hpp"
#include "solver.hpp"

#include <sys/resource.h>

namespace {

using namespace poisson;

/// When the last rank gets here.
double now() {
  MPI_Barrier(PETSC_COMM_WORLD);
  return MPI_Wtime();
}

void report_solution(const cells& own, const elements& finest, given u) {
  const std::array squares = squared_norms(own, finest, u);
  const double error = std::sqrt(over_ranks(MPI_SUM, squares[0]));
  const double norm = std::sqrt(over_ranks(MPI_SUM, squares[1]));
  if (!std::isnan(norm)) {
    check(PetscPrintf(PETSC_COMM_WORLD, "error: %.6e\nrelative to the norm: %.6e\n", error, error / norm));
  }
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  for (std::size_t e = 0; e < own.volumes.size(); ++e) {
    const std::vector<double> all = samples(own, finest, u, e);
    const auto [low, high] = std::ranges::minmax(given(all).last(all.size() / 4));
    least = std::min(least, low);
    most = std::max(most, high);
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
  const double mebibytes = static_cast<double>(usage.ru_maxrss) / 1024;
  check(PetscPrintf(PETSC_COMM_WORLD,
                    "set-up: %.3f s\nsolve: %.3f s\nproduct: %.3f ms\nmemory: %.0f MiB\neach rank: %.0f to %.0f MiB\n",
                    set_up_time, solve_time, 1000 * product_time, over_ranks(MPI_SUM, mebibytes),
                    over_ranks(MPI_MIN, mebibytes), over_ranks(MPI_MAX, mebibytes)));
}

/// With fewer than all, the lowest level has a higher degree.
std::deque<level> make_hierarchy(const plex_mesh& mesh, bool is_matrix_free) {
  PetscInt wanted = 0;
  check(PetscOptionsGetInt(nullptr, nullptr, "-pc_mg_levels", &wanted, nullptr));
  std::deque<level> levels;
  for (auto& kernels : make_levels(mesh.own, is_matrix_free ? static_cast<std::size_t>(wanted > 0 ? wanted : 64) : 1)) {
    levels.emplace_back(std::move(kernels), mesh);
  }
  together([&] {
    require(!is_matrix_free || !has_option("-pc_mg_levels") || wanted == std::ssize(levels),
            "-pc_mg_levels must be from 1 to " + std::to_string(levels.size()) +
                " at this degree, since each level halves it");
  });
  return levels;
}

void solve() {
  const picture_file output(option("-output"), mesh_file());
  const double start = now();
  const plex_mesh mesh(false, given_problem::is_fixed);
  const cells& own = mesh.own;
  together([&] { check_materials(own); });

  const bool is_matrix_free = !has_option("-assembled");
  std::deque<level> levels = make_hierarchy(mesh, is_matrix_free);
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
  finest.unknowns.read(u, [&](given found) { report_solution(own, *finest.kernels, found); });
  report_costs(solver, u, load, ready - start, solved - ready);
  together([&] { require(reason > 0, "the solver did not converge: " + std::string(KSPConvergedReasons[reason])); });
  finest.unknowns.read(u, [&](given found) {
    output.write(mesh, finest.kernels->degree(), {{"u", 1}},
                 [&](std::size_t e) { return samples(own, *finest.kernels, found, e); });
  });
}

} // namespace

int main(int argc, char** argv) {
  return run_program(argc, argv, solve);
}
