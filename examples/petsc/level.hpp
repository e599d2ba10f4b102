#pragma once

// One degree's operators as PETSc's matrices: shells around the elements' kernels, or assembled.

#include "space.hpp"

#include <memory>
#include <utility>

namespace poisson {

class level {
public:
  std::unique_ptr<elements> kernels;
  space unknowns;
  owned_mat stiffness;     ///< a shell
  owned_mat interpolation; ///< a shell, after `connect`
  owned_mat assembled;     ///< after `assemble`

  level(DM mesh, std::unique_ptr<elements> own)
      : kernels(std::move(own)), unknowns(mesh, kernels->degree(), kernels->numbers) {
    check(MatCreateShell(PETSC_COMM_WORLD, unknowns.own_size, unknowns.own_size, unknowns.size, unknowns.size, this,
                         stiffness.out()));
    check(MatSetOption(stiffness, MAT_SPD, PETSC_TRUE));
    supply<&level::multiply, Vec, Vec>(stiffness, MATOP_MULT);
    supply<&level::multiply, Vec, Vec>(stiffness, MATOP_MULT_TRANSPOSE);
    supply<&level::get_diagonal, Vec>(stiffness, MATOP_GET_DIAGONAL);
  }

  /// To the next lower degree.
  void connect(level& lower) {
    lower_ = &lower;
    check(MatCreateShell(PETSC_COMM_WORLD, unknowns.own_size, lower.unknowns.own_size, unknowns.size,
                         lower.unknowns.size, this, interpolation.out()));
    supply<&level::interpolate, Vec, Vec>(interpolation, MATOP_MULT);
    supply<&level::restrict_to_lower, Vec, Vec>(interpolation, MATOP_MULT_TRANSPOSE);

    const values counts = unknowns.out.zeroed();
    for (const int number : kernels->numbers) {
      if (number >= 0) {
        counts[static_cast<std::size_t>(number)] += 1;
      }
    }
    check(MatCreateVecs(stiffness, shares_.out(), shared_.out()));
    unknowns.out.sum_into(shares_);
    check(VecReciprocal(shares_));
  }

  void assemble() {
    const std::size_t n = kernels->degree() + 1;
    std::vector<PetscInt> rows(n * n * n);
    std::vector<double> entries(rows.size() * rows.size());
    const auto count = static_cast<PetscInt>(rows.size());
    check(DMCreateMatrix(unknowns.dm, assembled.out()));
    for (std::size_t e = 0; e < kernels->numbers.size() / rows.size(); ++e) {
      for (std::size_t q = 0; q < rows.size(); ++q) {
        rows[q] = unknowns.global(kernels->numbers[e * rows.size() + q]);
      }
      kernels->matrix(e, entries);
      check(MatSetValues(assembled, count, rows.data(), count, rows.data(), entries.data(), ADD_VALUES));
    }
    check(MatAssemblyBegin(assembled, MAT_FINAL_ASSEMBLY));
    check(MatAssemblyEnd(assembled, MAT_FINAL_ASSEMBLY));
    check(MatSetOption(assembled, MAT_SPD, PETSC_TRUE));
  }

private:
  level* lower_ = nullptr;
  owned_vec shares_; ///< 1 over the number of elements that have each node
  owned_vec shared_;

  void multiply(Vec x, Vec y) {
    kernels->add_stiffness(unknowns.in.fetched(x), unknowns.out.zeroed());
    unknowns.out.sum_into(y);
  }

  void get_diagonal(Vec diagonal) {
    kernels->add_diagonal(unknowns.out.zeroed());
    unknowns.out.sum_into(diagonal);
  }

  /// All the elements that have a node agree on its value, so none need be summed.
  void interpolate(Vec coarse, Vec fine) {
    kernels->interpolate(*lower_->kernels, lower_->unknowns.in.fetched(coarse), unknowns.out.zeroed());
    unknowns.out.copy_into(fine);
  }

  /// The transpose: each element takes its share of a node.
  void restrict_to_lower(Vec fine, Vec coarse) {
    check(VecPointwiseMult(shared_, fine, shares_));
    kernels->add_restriction(*lower_->kernels, unknowns.in.fetched(shared_), lower_->unknowns.out.zeroed());
    lower_->unknowns.out.sum_into(coarse);
  }

  /// Makes a member function an operation of a shell.
  template <auto Member, class... Vectors>
  static void supply(Mat shell, MatOperation operation) {
    PetscErrorCode (*const call)(Mat, Vectors...) = [](Mat self, Vectors... vectors) -> PetscErrorCode {
      level* own = nullptr;
      check(MatShellGetContext(self, static_cast<void*>(&own)));
      (own->*Member)(vectors...);
      return 0;
    };
    check(MatShellSetOperation(shell, operation, reinterpret_cast<void (*)()>(call)));
  }
};

} // namespace poisson
