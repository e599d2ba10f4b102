#pragma once

// The unknowns of one degree: PETSc's numbers for them, and their exchange between ranks.

#include "elements.hpp"
#include "host.hpp"

#include <algorithm>
#include <iterator>
#include <vector>

namespace poisson {

/// A vector of this rank's unknowns, followed by the other ranks' that its cells touch.
class ghosted {
  std::vector<double> values_;
  owned_vec vector_; ///< on the same memory

public:
  void create(PetscInt own, const std::vector<PetscInt>& ghosts) {
    values_.resize(static_cast<std::size_t>(own) + ghosts.size());
    check(VecCreateGhostWithArray(PETSC_COMM_WORLD, own, PETSC_DETERMINE, static_cast<PetscInt>(ghosts.size()),
                                  ghosts.data(), values_.data(), vector_.out()));
  }

  /// x, with the ghosts from their owners.
  given fetched(Vec x) {
    check(VecCopy(x, vector_));
    check(VecGhostUpdateBegin(vector_, INSERT_VALUES, SCATTER_FORWARD));
    check(VecGhostUpdateEnd(vector_, INSERT_VALUES, SCATTER_FORWARD));
    return values_;
  }

  values zeroed() {
    std::ranges::fill(values_, 0);
    return values_;
  }

  /// y = the sum of what all ranks have written.
  void sum_into(Vec y) {
    check(VecGhostUpdateBegin(vector_, ADD_VALUES, SCATTER_REVERSE));
    check(VecGhostUpdateEnd(vector_, ADD_VALUES, SCATTER_REVERSE));
    copy_into(y);
  }

  /// y = what each rank has written for its own unknowns.
  void copy_into(Vec y) { check(VecCopy(vector_, y)); }
};

class space {
public:
  owned_dm dm;
  PetscInt own_size = 0;
  PetscInt size = 0;
  ghosted in;
  ghosted out;

  /// Fills `numbers` as `elements` wants them.
  space(DM mesh, std::size_t degree, std::vector<int>& numbers) {
    add_field(mesh, static_cast<PetscInt>(degree));
    owned_vec sample;
    check(DMCreateGlobalVector(dm, sample.out()));
    check(VecGetSize(sample, &size));
    check(VecGetLocalSize(sample, &own_size));
    check(VecGetOwnershipRange(sample, &first_, nullptr));

    const std::vector<PetscInt> all = global_numbers();
    const auto is_ghost = [&](PetscInt k) { return k >= 0 && (k < first_ || k >= first_ + own_size); };
    std::ranges::copy_if(all, std::back_inserter(ghosts_), is_ghost);
    std::ranges::sort(ghosts_);
    ghosts_.erase(std::unique(ghosts_.begin(), ghosts_.end()), ghosts_.end());
    numbers.reserve(all.size());
    for (const PetscInt k : all) {
      const auto place = is_ghost(k) ? own_size + (std::ranges::lower_bound(ghosts_, k) - ghosts_.begin()) : k - first_;
      numbers.push_back(k < 0 ? -1 : static_cast<int>(place));
    }
    in.create(own_size, ghosts_);
    out.create(own_size, ghosts_);
  }

  /// PETSc's number for one of those.
  [[nodiscard]] PetscInt global(int number) const {
    return number < 0 ? -1
                      : (number < own_size ? first_ + number : ghosts_[static_cast<std::size_t>(number - own_size)]);
  }

private:
  PetscInt first_ = 0;
  std::vector<PetscInt> ghosts_;

  /// PETSc's Lagrange element has Lobatto nodes. Without it, neighbours would disagree on the order of shared ones.
  void add_field(DM mesh, PetscInt degree) {
    owned<PetscFE, PetscFEDestroy> element;
    DMLabel boundary = nullptr;
    const PetscInt marked = 1;
    check(DMClone(mesh, dm.out()));
    check(PetscFECreateLagrange(PETSC_COMM_SELF, 3, 1, PETSC_FALSE, degree, PETSC_DETERMINE, element.out()));
    check(DMAddField(dm, nullptr, reinterpret_cast<PetscObject>(static_cast<PetscFE>(element))));
    check(DMCreateDS(dm));
    check(DMGetLabel(dm, "boundary", &boundary));
    check(DMAddBoundary(dm, DM_BC_ESSENTIAL, "wall", boundary, 1, &marked, 0, 0, nullptr, nullptr, nullptr, nullptr,
                        nullptr));
    check(DMPlexSetClosurePermutationTensor(dm, PETSC_DETERMINE, nullptr));
  }

  /// For each node of each cell; negative on the boundary.
  [[nodiscard]] std::vector<PetscInt> global_numbers() const {
    PetscSection local = nullptr;
    PetscSection everywhere = nullptr;
    PetscInt end = 0;
    check(DMGetLocalSection(dm, &local));
    check(DMGetGlobalSection(dm, &everywhere));
    check(DMPlexGetHeightStratum(dm, 0, nullptr, &end));
    std::vector<PetscInt> all;
    for (PetscInt cell = 0; cell < end; ++cell) {
      PetscInt count = 0;
      PetscInt* closure = nullptr;
      check(DMPlexGetClosureIndices(dm, local, everywhere, cell, PETSC_TRUE, &count, &closure, nullptr, nullptr));
      all.insert(all.end(), closure, closure + count);
      check(DMPlexRestoreClosureIndices(dm, local, everywhere, cell, PETSC_TRUE, &count, &closure, nullptr, nullptr));
    }
    return all;
  }
};

} // namespace poisson
