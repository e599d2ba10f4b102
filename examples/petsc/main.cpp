// Poisson's equation on a Gmsh mesh of hexahedra, matrix-free and in parallel. `examples/run petsc --help` has the
// options.
//
// PETSc's side is mesh.hpp, space.hpp, level.hpp and solver.hpp. The element's side is behind elements.hpp, and the
// problem is in problem.hpp.

#include "mesh.hpp"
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

void refuse_inverted(const cells& own) {
  const auto at = find_inverted(own);
  refuse_together(!at ? ""
                      : "an element is inverted at (" + std::to_string((*at)[0]) + ", " + std::to_string((*at)[1]) +
                            ", " + std::to_string((*at)[2]) + "): its Jacobian is not positive");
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
  refuse_together(option("-mesh").empty() ? "name a Gmsh file with -mesh" : "");

  const double start = now();
  owned_dm mesh;
  read_mesh(option("-mesh"), mesh);
  const cells own = cells_of(mesh);
  refuse_inverted(own);
  refuse_together(writes && !std::ofstream(output, std::ios::app) ? "cannot write " + output : "");

  const bool is_matrix_free = !has_option("-assembled");
  std::deque<level> levels;
  for (std::unique_ptr<elements>& kernels : make_levels(own)) {
    if (is_matrix_free || levels.empty()) {
      levels.emplace_back(mesh, std::move(kernels));
    }
  }
  level& finest = levels.front();
  owned_vec u;
  owned_vec load;
  check(MatCreateVecs(finest.stiffness, u.out(), load.out()));
  add_load(own, *finest.kernels, finest.unknowns.out.zeroed());
  finest.unknowns.out.sum_into(load);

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
  const double error =
      std::sqrt(over_ranks(MPI_SUM, squared_error(own, *finest.kernels, finest.unknowns.in.fetched(u))));
  check(PetscPrintf(PETSC_COMM_WORLD,
                    "cells: %d\nunknowns: %" PetscInt_FMT "\niterations: %" PetscInt_FMT "\nerror: %.6e\n",
                    over_ranks(MPI_SUM, static_cast<int>(own.count)), finest.unknowns.size, iterations, error));
  report_costs(solver, u, load, ready - start, solved - ready);
  refuse_together(reason > 0 ? "" : "the solver did not converge: " + std::string(KSPConvergedReasons[reason]));

  if (!output.empty()) {
    const std::vector<double> all = gathered(samples(own, *finest.kernels, finest.unknowns.in.fetched(u)));
    refuse_together(writes && !write_vtu(output, all, finest.kernels->degree()) ? "cannot write " + output : "");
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
