#pragma once

// The unknowns of one degree: PETSc's vectors of them, and their exchange between ranks.

#include "elements.hpp"
#include "host.hpp"

#include <algorithm>
#include <iterator>
#include <limits>

namespace poisson {

/// A rank owns the unknowns that its cells are the first to meet. Its *ghosts* are the others that they touch.
class space {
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

  /// From the unknown at each node of this rank's cells, it fills `numbers` as `elements` wants them.
  space(const std::vector<std::int64_t>& unknowns, std::vector<int>& numbers) {
    const std::int64_t end = unknowns.empty() ? 0 : std::ranges::max(unknowns) + 1;
    together([&] {
      require(end <= std::numeric_limits<PetscInt>::max(), "there are too many unknowns for PETSc's integers");
    });
    const auto own_end = static_cast<PetscInt>(end);
    MPI_Exscan(&own_end, &first_, 1, MPIU_INT, MPI_MAX, PETSC_COMM_WORLD);
    first_ = own_rank() == 0 ? 0 : first_;
    own_size = std::max<PetscInt>(own_end - first_, 0);

    std::ranges::copy_if(unknowns, std::back_inserter(ghosts_), [&](std::int64_t k) { return 0 <= k && k < first_; });
    std::ranges::sort(ghosts_);
    ghosts_.erase(std::unique(ghosts_.begin(), ghosts_.end()), ghosts_.end());
    numbers.reserve(unknowns.size());
    for (const std::int64_t k : unknowns) {
      const auto place = k < first_ ? own_size + (std::ranges::lower_bound(ghosts_, k) - ghosts_.begin()) : k - first_;
      numbers.push_back(k < 0 ? -1 : static_cast<int>(place));
    }
    create(spare_in_.out());
    create(spare_out_.out());
    check(VecGetSize(spare_in_, &size));
  }

  void create(Vec* x) const {
    check(VecCreateGhost(PETSC_COMM_WORLD, own_size, PETSC_DETERMINE, static_cast<PetscInt>(ghosts_.size()),
                         ghosts_.data(), x));
  }

  /// PETSc's number for one of `numbers`.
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

} // namespace poisson
