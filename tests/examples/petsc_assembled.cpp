// `affine_laplacian` through `indexed`, against the matrix that PETSc assembles by its own elements and quadrature.
// Both are exact on a sheared box.

#include "../../examples/petsc/coordinates.hpp"
#include "../../examples/petsc/mesh.hpp"
#include "../../examples/petsc/space.hpp"

namespace {

using namespace lobatto;
using namespace poisson;

void make_sheared_box(owned_dm& mesh) {
  const std::array<PetscInt, 3> cell_counts{3, 2, 4};
  check(DMPlexCreateBoxMesh(PETSC_COMM_WORLD, 3, PETSC_FALSE, cell_counts.data(), nullptr, nullptr, nullptr, PETSC_TRUE,
                            mesh.out()));
  Vec corners = nullptr;
  PetscInt size = 0;
  double* x = nullptr;
  check(DMGetCoordinatesLocal(mesh, &corners));
  check(VecGetLocalSize(corners, &size));
  check(VecGetArray(corners, &x));
  for (double* at = x; at != x + size; at += 3) {
    const point old{at[0], at[1], at[2]};
    at[0] = 2 * old[0] + 0.5 * old[1] - 0.3 * old[2];
    at[1] = 0.2 * old[0] + old[1] + 0.4 * old[2];
    at[2] = -0.1 * old[0] + 0.6 * old[1] + 1.5 * old[2];
  }
  check(VecRestoreArray(corners, &x));
  mark_and_distribute(mesh);
}

/// grad v . grad u, as PETSc asks for it.
// NOLINTNEXTLINE(readability-named-parameter): it needs none of PETSc's many
void unit_tensor(PetscInt, PetscInt, PetscInt, const PetscInt*, const PetscInt*, const double*, const double*,
                 const double*, const PetscInt*, const PetscInt*, const double*, const double*, const double*, double,
                 double, const double*, PetscInt, const double*, double* tensor) {
  tensor[0] = tensor[4] = tensor[8] = 1;
}

/// PETSc's assembly needs its own order of a cell's nodes. So this takes a copy of the space, and precedes `cells_of`.
void assemble(DM ordered, owned_mat& matrix) {
  owned_dm dm;
  PetscDS system = nullptr;
  owned_vec state;
  check(DMClone(ordered, dm.out()));
  check(DMCopyDisc(ordered, dm));
  check(DMGetDS(dm, &system));
  check(PetscDSSetJacobian(system, 0, 0, nullptr, nullptr, nullptr, unit_tensor));
  check(DMCreateMatrix(dm, matrix.out()));
  check(DMCreateLocalVector(dm, state.out()));
  check(DMPlexSNESComputeJacobianFEM(dm, state, matrix, matrix, nullptr));
}

/// At degree 1 the weights are 1, so the factors at any node are the element's constants.
std::vector<double> constants_of(const cells& own) {
  std::vector<double> all;
  for (std::size_t e = 0; e < own.count; ++e) {
    const auto factors = laplace_factors<gll<1>, 3>(coordinates<gll<1>>(own, e));
    for (std::size_t k = 0; k < 6; ++k) {
      all.push_back(factors[8 * k]);
    }
  }
  return all;
}

/// |ours - theirs| / |theirs|, for a random vector.
template <class Op>
double difference(std::size_t degree, const Op& laplace) {
  owned_dm mesh;
  make_sheared_box(mesh);
  std::vector<int> numbers;
  space unknowns(mesh, degree, numbers);
  owned_mat matrix;
  assemble(unknowns.dm, matrix);

  owned_vec x;
  owned_vec ours;
  owned_vec theirs;
  check(MatCreateVecs(matrix, x.out(), theirs.out()));
  check(VecDuplicate(x, ours.out()));
  check(VecSetRandom(x, nullptr));
  check(MatMult(matrix, x, theirs));
  require(apply_batch_add(laplace, indexed(unknowns.in.fetched(x), numbers), indexed(unknowns.out.zeroed(), numbers),
                          constants_of(cells_of(mesh))));
  unknowns.out.sum_into(ours);

  double size = 0;
  double gap = 0;
  check(VecNorm(theirs, NORM_INFINITY, &size));
  check(VecAXPY(ours, -1, theirs));
  check(VecNorm(ours, NORM_INFINITY, &gap));
  return gap / size;
}

void compare() {
  check(PetscPrintf(PETSC_COMM_WORLD, "exact at 1: %e\n", difference(1, affine_laplacian<gll<1>, 3>())));
  check(PetscPrintf(PETSC_COMM_WORLD, "exact at 4: %e\n", difference(4, affine_laplacian<gll<4>, 3>())));
  check(
      PetscPrintf(PETSC_COMM_WORLD, "lumped at 4: %e\n", difference(4, affine_laplacian<gll<4>, 3, std::ratio<1>>())));
}

} // namespace

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): that fails the test
  check(PetscInitialize(&argc, &argv, nullptr, nullptr));
  compare();
  return PetscFinalize();
}
