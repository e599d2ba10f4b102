#pragma once

// Values on the mesh: PETSc's numbers for them, its vectors of them, and their exchange between ranks.

#include "plex_mesh.hpp"

#include <algorithm>
#include <limits>

namespace hexahedra {

/// A local vector has the values that this rank owns, and then its *ghosts*: the others that its cells touch.
class space {
  owned_section local_;
  PetscInt first_ = 0;
  std::vector<PetscInt> ghosts_;
  owned_vec spare_in_;
  owned_vec spare_out_;

  /// x, unless PETSc has made it without room for the ghosts.
  static Vec with_room(Vec x, Vec spare) {
    Vec local = nullptr;
    check(VecGhostGetLocalForm(x, &local));
    Vec chosen = local == nullptr ? spare : x;
    check(VecGhostRestoreLocalForm(x, &local));
    return chosen;
  }

  /// PETSc lends the values of an input only for reading.
  template <class Value>
  void on_values(Vec x, PetscErrorCode (*lend)(Vec, Value**), PetscErrorCode (*take_back)(Vec, Value**),
                 const auto& work) const {
    Vec local = nullptr;
    Value* array = nullptr;
    check(VecGhostGetLocalForm(x, &local));
    check(lend(local, &array));
    work(std::span(array, static_cast<std::size_t>(own_size) + ghosts_.size()));
    check(take_back(local, &array));
    check(VecGhostRestoreLocalForm(x, &local));
  }

public:
  PetscInt own_size = 0;
  PetscInt size = 0;

  /// With so many values on each vertex, edge, face and cell that is not fixed.
  space(const plex_mesh& mesh, const std::array<PetscInt, 4>& counts) {
    check(PetscSectionCreate(PETSC_COMM_WORLD, local_.out()));
    check(PetscSectionSetChart(local_, 0, static_cast<PetscInt>(mesh.points.size())));
    check(PetscSectionSetPermutation(local_, mesh.permutation));
    double most = 0;
    for (const plex_mesh::entity& one : mesh.points) {
      check(PetscSectionSetDof(local_, one.point, one.is_fixed ? 0 : counts[one.dimension]));
      most += one.is_fixed ? 0 : counts[one.dimension];
    }
    together([&, all = over_ranks(MPI_SUM, most)] {
      require(all < std::numeric_limits<PetscInt>::max(), "there are too many unknowns for PETSc's integers");
    });
    check(PetscSectionSetUp(local_));

    owned_dm own;
    PetscSection global = nullptr;
    check(DMClone(mesh.dm, own.out()));
    check(DMSetLocalSection(own, local_));
    check(DMGetGlobalSection(own, &global));
    for (const plex_mesh::entity& one : mesh.points) {
      PetscInt start = 0; // another rank's is -(start + 1)
      check(PetscSectionGetOffset(global, one.point, &start));
      for (PetscInt k = 0; !one.is_fixed && k < counts[one.dimension]; ++k) {
        start < 0 ? ghosts_.push_back(k - start - 1) : void(++own_size);
      }
    }
    create(spare_in_.out());
    create(spare_out_.out());
    check(VecGetSize(spare_in_, &size));
    check(VecGetOwnershipRange(spare_in_, &first_, nullptr));
  }

  /// Where the values of a point of the mesh start in a local vector; -1 if it has none.
  [[nodiscard]] int start_of(PetscInt mesh_point) const {
    PetscInt count = 0;
    PetscInt start = 0;
    check(PetscSectionGetDof(local_, mesh_point, &count));
    check(PetscSectionGetOffset(local_, mesh_point, &start));
    return count == 0 ? -1 : static_cast<int>(start);
  }

  void create(Vec* x) const {
    check(VecCreateGhost(PETSC_COMM_WORLD, own_size, PETSC_DETERMINE, static_cast<PetscInt>(ghosts_.size()),
                         ghosts_.data(), x));
  }

  /// PETSc's number for a place in a local vector.
  [[nodiscard]] PetscInt global(int number) const {
    return number < 0 ? -1
                      : (number < own_size ? first_ + number : ghosts_[static_cast<std::size_t>(number - own_size)]);
  }

  /// work(x's values, with the ghosts from their owners)
  void read(Vec x, const auto& work) const {
    Vec source = with_room(x, spare_in_);
    check(VecCopy(x, source));
    check(VecGhostUpdateBegin(source, INSERT_VALUES, SCATTER_FORWARD));
    check(VecGhostUpdateEnd(source, INSERT_VALUES, SCATTER_FORWARD));
    on_values(source, VecGetArrayRead, VecRestoreArrayRead, work);
  }

  /// y = what work(zeros) leaves. If it `sums`, what a rank writes to its ghosts is added at their owners.
  void write(Vec y, const auto& work, bool sums = true) const {
    Vec target = with_room(y, spare_out_);
    on_values(target, VecGetArray, VecRestoreArray, [&](values v) {
      std::ranges::fill(v, 0);
      work(v);
    });
    if (sums) {
      check(VecGhostUpdateBegin(target, ADD_VALUES, SCATTER_REVERSE));
      check(VecGhostUpdateEnd(target, ADD_VALUES, SCATTER_REVERSE));
    }
    check(VecCopy(target, y));
  }
};

} // namespace hexahedra
