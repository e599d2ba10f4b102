#pragma once

// One degree's operators as PETSc's matrices: shells around the elements' kernels, or assembled.

#include "elements.hpp"
#include "node_numbers.hpp"

#include <cmath>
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

  level(std::unique_ptr<elements> own, const plex_mesh& mesh)
      : kernels(std::move(own)), unknowns(mesh, nodes_inside(kernels->degree())) {
    kernels->numbers = node_numbers(mesh, unknowns, kernels->degree());
    check(MatCreateShell(PETSC_COMM_WORLD, unknowns.own_size, unknowns.own_size, unknowns.size, unknowns.size, this,
                         stiffness.out()));
    check(MatSetOption(stiffness, MAT_SPD, PETSC_TRUE));
    supply<&level::multiply, Vec, Vec>(stiffness, MATOP_MULT);
    supply<&level::multiply, Vec, Vec>(stiffness, MATOP_MULT_TRANSPOSE);
    supply<&level::get_diagonal, Vec>(stiffness, MATOP_GET_DIAGONAL);
    supply<&level::create_vectors, Vec*, Vec*>(stiffness, MATOP_CREATE_VECS);
    create_vectors(shares_.out(), shared_.out());
    unknowns.write(shares_, [&](values counts) {
      for (const int number : kernels->numbers) {
        if (number >= 0) {
          counts[static_cast<std::size_t>(number)] += 1;
        }
      }
    });
    check(VecReciprocal(shares_));
  }

  /// To the next lower degree.
  void connect(level& lower) {
    lower_ = &lower;
    check(MatCreateShell(PETSC_COMM_WORLD, unknowns.own_size, lower.unknowns.own_size, unknowns.size,
                         lower.unknowns.size, this, interpolation.out()));
    supply<&level::interpolate, Vec, Vec>(interpolation, MATOP_MULT);
    supply<&level::restrict_to_lower, Vec, Vec>(interpolation, MATOP_MULT_TRANSPOSE);
  }

  void assemble() {
    const std::size_t n = kernels->degree() + 1;
    std::vector<PetscInt> rows(n * n * n);
    std::vector<double> entries(rows.size() * rows.size());
    const auto count = static_cast<PetscInt>(rows.size());
    // A row has at most `count` entries for each element at its node. PETSc touches only the room that they take.
    std::vector<PetscInt> room;
    unknowns.read(shares_, [&](given shares) {
      for (const double share : shares.first(static_cast<std::size_t>(unknowns.own_size))) {
        room.push_back(std::min(count * static_cast<PetscInt>(std::lround(1 / share)), unknowns.own_size));
      }
    });
    check(MatCreateAIJ(PETSC_COMM_WORLD, unknowns.own_size, unknowns.own_size, unknowns.size, unknowns.size, 0,
                       room.data(), 0, room.data(), assembled.out()));
    check(MatSetOption(assembled, MAT_NEW_NONZERO_ALLOCATION_ERR, PETSC_FALSE));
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

  /// With room for the ghosts, so that the kernels work on PETSc's own vectors, and nothing is copied.
  void create_vectors(Vec* x, Vec* y) const {
    for (Vec* wanted : {x, y}) {
      if (wanted != nullptr) {
        unknowns.create(wanted);
      }
    }
  }

  void multiply(Vec x, Vec y) const {
    unknowns.read(x, [&](given u) { unknowns.write(y, [&](values v) { kernels->add_stiffness(u, v); }); });
  }

  void get_diagonal(Vec diagonal) const {
    unknowns.write(diagonal, [&](values v) { kernels->add_diagonal(v); });
  }

  /// All the elements that have a node agree on its value, so none need be summed.
  void interpolate(Vec coarse, Vec fine) const {
    lower_->unknowns.read(coarse, [&](given u) {
      unknowns.write(fine, [&](values v) { kernels->interpolate(*lower_->kernels, u, v); }, false);
    });
  }

  /// The transpose: each element takes its share of a node.
  void restrict_to_lower(Vec fine, Vec coarse) const {
    check(VecPointwiseMult(shared_, fine, shares_));
    unknowns.read(shared_, [&](given u) {
      lower_->unknowns.write(coarse, [&](values v) { kernels->add_restriction(*lower_->kernels, u, v); });
    });
  }

  /// Makes a member function an operation of a shell.
  template <auto Member, class... Vectors>
  static void supply(Mat shell, MatOperation operation) {
    PetscErrorCode (*const call)(Mat, Vectors...) = [](Mat self, Vectors... vectors) -> PetscErrorCode {
      level* own = nullptr;
      check(MatShellGetContext(self, static_cast<void*>(&own)));
      (own->*Member)(vectors...);
      return PetscErrorCode{};
    };
    check(MatShellSetOperation(shell, operation, reinterpret_cast<void (*)()>(call)));
  }
};

} // namespace poisson
