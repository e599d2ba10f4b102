// `affine_laplacian` through `indexed`, against the matrix that PETSc assembles by its own elements and quadrature.
// Both are exact on a sheared box.

#include "../../examples/petsc/coordinates.hpp"
#include "../../examples/petsc/host.hpp"

#include <algorithm>

namespace {

using namespace lobatto;
using namespace hexahedra;

constexpr std::array<double, 3> cell_counts{3, 2, 4};

point sheared(const point& x) {
  return {2 * x[0] + 0.5 * x[1] - 0.3 * x[2], 0.2 * x[0] + x[1] + 0.4 * x[2], -0.1 * x[0] + 0.6 * x[1] + 1.5 * x[2]};
}

/// With PETSc's Lagrange element, whose nodes are Lobatto's.
void make_sheared_box(owned_dm& mesh, PetscInt degree) {
  check(PetscOptionsInsertString(nullptr, "-dm_plex_dim 3 -dm_plex_simplex 0 -dm_plex_box_faces 3,2,4"));
  check(DMCreate(PETSC_COMM_WORLD, mesh.out()));
  check(DMSetType(mesh, DMPLEX));
  check(DMSetFromOptions(mesh));
  Vec corners = nullptr;
  PetscInt size = 0;
  double* x = nullptr;
  check(DMGetCoordinatesLocal(mesh, &corners));
  check(VecGetLocalSize(corners, &size));
  check(VecGetArray(corners, &x));
  for (double* at = x; at != x + size; at += 3) {
    std::ranges::copy(sheared({at[0], at[1], at[2]}), at);
  }
  check(VecRestoreArray(corners, &x));

  owned<PetscFE, PetscFEDestroy> element;
  check(PetscFECreateLagrange(PETSC_COMM_SELF, 3, 1, PETSC_FALSE, degree, PETSC_DETERMINE, element.out()));
  check(DMAddField(mesh, nullptr, reinterpret_cast<PetscObject>(static_cast<PetscFE>(element))));
  check(DMCreateDS(mesh));
}

/// grad v . grad u, as PETSc asks for it.
// NOLINTNEXTLINE(readability-named-parameter): it needs none of PETSc's many
void unit_tensor(PetscInt, PetscInt, PetscInt, const PetscInt*, const PetscInt*, const double*, const double*,
                 const double*, const PetscInt*, const PetscInt*, const double*, const double*, const double*, double,
                 double, const double*, PetscInt, const double*, double* tensor) {
  tensor[0] = tensor[4] = tensor[8] = 1;
}

void assemble(DM dm, owned_mat& matrix) {
  PetscDS system = nullptr;
  owned_vec state;
  check(DMGetDS(dm, &system));
  check(PetscDSSetJacobian(system, 0, 0, nullptr, nullptr, nullptr, unit_tensor));
  check(DMCreateMatrix(dm, matrix.out()));
  check(DMCreateLocalVector(dm, state.out()));
  check(DMPlexSNESComputeJacobianFEM(dm, state, matrix, matrix, nullptr));
}

/// The places of each cell's nodes in a local vector. From here on PETSc's own assembly would be wrong.
std::vector<PetscInt> numbers_of(DM dm) {
  PetscSection local = nullptr;
  PetscInt end = 0;
  check(DMPlexSetClosurePermutationTensor(dm, PETSC_DETERMINE, nullptr));
  check(DMGetLocalSection(dm, &local));
  check(DMPlexGetHeightStratum(dm, 0, nullptr, &end));
  std::vector<PetscInt> all;
  for (PetscInt cell = 0; cell < end; ++cell) {
    PetscInt count = 0;
    PetscInt* closure = nullptr;
    check(DMPlexGetClosureIndices(dm, local, local, cell, PETSC_TRUE, &count, &closure, nullptr, nullptr));
    all.insert(all.end(), closure, closure + count);
    check(DMPlexRestoreClosureIndices(dm, local, local, cell, PETSC_TRUE, &count, &closure, nullptr, nullptr));
  }
  return all;
}

/// All cells are alike. At degree 1 the weights are 1, so the factors at any node are the element's constants.
std::vector<double> constants_of(std::size_t count) {
  std::array<double, 24> x{};
  for (std::size_t k = 0; k < x.size(); ++k) {
    const auto end = [k](std::size_t axis) { return static_cast<double>((k >> axis) % 2) / cell_counts[axis]; };
    x[k] = sheared({end(0), end(1), end(2)})[k / 8];
  }
  std::vector<double> all(6 * count);
  for (std::size_t k = 0; k < all.size(); ++k) {
    all[k] = laplace_factors<gll<1>, 3>(x)[k % 6 * 8];
  }
  return all;
}

/// |ours - theirs| / |theirs|, for a random vector.
template <class Op>
double difference(PetscInt degree, const Op& laplace) {
  owned_dm mesh;
  owned_mat matrix;
  make_sheared_box(mesh, degree);
  assemble(mesh, matrix);

  owned_vec x;
  owned_vec y;
  owned_vec local_x;
  owned_vec local_y;
  check(MatCreateVecs(matrix, x.out(), y.out()));
  check(DMCreateLocalVector(mesh, local_x.out()));
  check(DMCreateLocalVector(mesh, local_y.out()));
  check(VecSetRandom(x, nullptr));
  check(MatMult(matrix, x, y));
  check(DMGlobalToLocal(mesh, x, INSERT_VALUES, local_x));

  PetscInt size = 0;
  double* u = nullptr;
  double* v = nullptr;
  check(VecGetLocalSize(local_x, &size));
  check(VecGetArray(local_x, &u));
  check(VecGetArray(local_y, &v));
  const std::vector<PetscInt> numbers = numbers_of(mesh);
  require(apply_batch_add(laplace, indexed(std::span(u, u + size), numbers), indexed(std::span(v, v + size), numbers),
                          constants_of(numbers.size() / Op::cols), -1));
  check(VecRestoreArray(local_x, &u));
  check(VecRestoreArray(local_y, &v));

  double norm = 0;
  double gap = 0;
  check(VecNorm(y, NORM_INFINITY, &norm));
  check(DMLocalToGlobal(mesh, local_y, ADD_VALUES, y));
  check(VecNorm(y, NORM_INFINITY, &gap));
  return gap / norm;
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
