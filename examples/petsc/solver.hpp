#pragma once

// Conjugate gradients with p-multigrid: Chebyshev smoothing at each degree, and algebraic multigrid at degree 1.
// Every choice here is a default, which PETSc's options override.

#include "level.hpp"

#include <deque>
#include <string>

namespace poisson {

inline void use_algebraic_multigrid(KSP solver, const level& assembled) {
  PC preconditioner = nullptr;
  const char* prefix = nullptr;
  check(KSPGetPC(solver, &preconditioner));
  check(KSPGetOptionsPrefix(solver, &prefix));
  PetscBool has_hypre = PETSC_FALSE;
  check(PetscHasExternalPackage("hypre", &has_hypre));
  // On a tiny mesh the boundary may leave no unknown.
  check(
      PCSetType(preconditioner, assembled.unknowns.size == 0 ? PCNONE : (has_hypre == PETSC_TRUE ? PCHYPRE : PCGAMG)));
  const std::string hypre = "-" + std::string(prefix == nullptr ? "" : prefix) + "pc_hypre_boomeramg_";
  default_option(hypre + "strong_threshold", "0.5");
  default_option(hypre + "coarsen_type", "HMIS");
  default_option(hypre + "interp_type", "ext+i");
}

/// The largest eigenvalue of D^-1 K, by ten steps of conjugate gradients. PETSc's own estimate starts from plain noise,
/// and then sees only the material that conducts least. Noise times the root of D weighs all alike.
inline double largest_eigenvalue(const level& own, PC jacobi) {
  owned<KSP, KSPDestroy> steps;
  owned_vec noise;
  owned_vec x;
  check(MatCreateVecs(own.stiffness, x.out(), noise.out()));
  check(VecSetRandom(noise, nullptr));
  check(VecShift(noise, -0.5));
  check(MatGetDiagonal(own.stiffness, x));
  check(VecSqrtAbs(x));
  check(VecPointwiseMult(noise, noise, x));
  check(KSPCreate(PETSC_COMM_WORLD, steps.out()));
  check(KSPSetType(steps, KSPCG));
  check(KSPSetPC(steps, jacobi));
  check(KSPSetNormType(steps, KSP_NORM_NATURAL));
  check(KSPSetTolerances(steps, 1e-12, 0, PETSC_DEFAULT, 10));
  check(KSPSetComputeSingularValues(steps, PETSC_TRUE));
  check(KSPSolve(steps, noise, x));
  double least = 0;
  double largest = 0;
  check(KSPComputeExtremeSingularValues(steps, &largest, &least));
  return own.unknowns.size == 0 ? 1 : largest;
}

inline void use_smoothing(KSP smoother, const level& own) {
  PC jacobi = nullptr;
  check(KSPSetOperators(smoother, own.stiffness, own.stiffness));
  check(KSPSetType(smoother, KSPCHEBYSHEV));
  check(KSPSetTolerances(smoother, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT, 2));
  check(KSPGetPC(smoother, &jacobi));
  check(PCSetType(jacobi, PCJACOBI));
  check(PCSetFromOptions(jacobi));
  const double largest = largest_eigenvalue(own, jacobi);
  check(KSPChebyshevSetEigenvalues(smoother, 1.1 * largest, 0.1 * largest));
}

/// `levels` start with the highest degree; PETSc counts from the lowest.
inline void use_multigrid(KSP solver, std::deque<level>& levels) {
  const auto count = static_cast<PetscInt>(levels.size());
  PC multigrid = nullptr;
  check(KSPGetPC(solver, &multigrid));
  check(PCSetType(multigrid, PCMG));
  check(PCMGSetLevels(multigrid, count, nullptr));
  for (std::size_t k = 0; k + 1 < levels.size(); ++k) {
    const PetscInt number = count - 1 - static_cast<PetscInt>(k);
    KSP smoother = nullptr;
    levels[k].connect(levels[k + 1]);
    check(PCMGSetInterpolation(multigrid, number, levels[k].interpolation));
    check(PCMGGetSmoother(multigrid, number, &smoother));
    use_smoothing(smoother, levels[k]);
  }

  KSP coarse = nullptr;
  check(PCMGGetCoarseSolve(multigrid, &coarse));
  check(KSPSetOperators(coarse, levels.back().assembled, levels.back().assembled));
  use_algebraic_multigrid(coarse, levels.back());
}

/// The last level is assembled. If it is the only one, its matrix is the operator if `is_matrix_free` is false.
inline void set_up(KSP solver, std::deque<level>& levels, bool is_matrix_free) {
  level& finest = levels.front();
  levels.back().assemble();
  check(KSPSetType(solver, KSPCG));
  check(KSPSetTolerances(solver, 1e-12, PETSC_DEFAULT, PETSC_DEFAULT, PETSC_DEFAULT));
  if (levels.size() == 1) {
    check(KSPSetOperators(solver, is_matrix_free ? finest.stiffness : finest.assembled, finest.assembled));
    use_algebraic_multigrid(solver, finest);
  } else {
    check(KSPSetOperators(solver, finest.stiffness, finest.stiffness));
    use_multigrid(solver, levels);
  }
  check(KSPSetFromOptions(solver));
  check(KSPSetUp(solver));
}

} // namespace poisson
