#pragma once

// PETSc's objects and errors, in C++.

#include <petsc.h>

#include <cstdio>
#include <exception>
#include <string>
#include <type_traits>
#include <vector>

namespace hexahedra {

/// PETSc has printed the cause already.
inline void check(PetscErrorCode code) {
  if (code != 0) {
    MPI_Abort(PETSC_COMM_WORLD, code);
  }
}

/// A PETSc object that is destroyed with its owner. `out()` is where PETSc creates it.
template <class Object, PetscErrorCode (*Destroy)(Object*)>
class owned {
  Object object_ = nullptr;

public:
  owned() = default;
  owned(const owned&) = delete;
  owned& operator=(const owned&) = delete;
  ~owned() { Destroy(&object_); }

  operator Object() const { return object_; }
  Object* out() { return &object_; }
};

using owned_dm = owned<DM, DMDestroy>;
using owned_is = owned<IS, ISDestroy>;
using owned_section = owned<PetscSection, PetscSectionDestroy>;
using owned_vec = owned<Vec, VecDestroy>;
using owned_mat = owned<Mat, MatDestroy>;

inline int own_rank() {
  int rank = 0;
  MPI_Comm_rank(PETSC_COMM_WORLD, &rank);
  return rank;
}

inline int rank_count() {
  int count = 0;
  MPI_Comm_size(PETSC_COMM_WORLD, &count);
  return count;
}

template <class Number>
Number over_ranks(MPI_Op operation, Number own) {
  MPI_Datatype type = std::is_same_v<Number, int> ? MPI_INT : MPI_DOUBLE;
  MPI_Allreduce(MPI_IN_PLACE, &own, 1, type, operation, PETSC_COMM_WORLD);
  return own;
}

struct refusal : std::exception {};

/// Every rank calls this. If `work` throws on any, the first of those prints the cause, and all throw a refusal.
void together(const auto& work) {
  std::string cause;
  try {
    work();
  } catch (const std::exception& error) {
    cause = error.what();
  }
  const int first = over_ranks(MPI_MIN, cause.empty() ? rank_count() : own_rank());
  if (first == own_rank()) {
    std::fprintf(stderr, "error: %s\n", cause.c_str());
  }
  if (first != rank_count()) {
    throw refusal{};
  }
}

/// Empty if it is not given.
inline std::string option(const char* name) {
  std::string value(PETSC_MAX_PATH_LEN, '\0');
  check(PetscOptionsGetString(nullptr, nullptr, name, value.data(), value.size(), nullptr));
  return value.substr(0, value.find('\0'));
}

inline bool has_option(const char* name) {
  PetscBool found = PETSC_FALSE;
  check(PetscOptionsHasName(nullptr, nullptr, name, &found));
  return found == PETSC_TRUE;
}

inline void set_option(const std::string& name, const char* value) {
  check(PetscOptionsSetValue(nullptr, name.c_str(), value));
  has_option(name.c_str()); // PETSc would list one that nothing has asked for as the user's mistake
}

/// Unless the user has given it.
inline void default_option(const std::string& name, const char* value) {
  if (!has_option(name.c_str())) {
    set_option(name, value);
  }
}

/// Empty for no set.
inline std::vector<PetscInt> entries_of(IS set) {
  PetscInt count = 0;
  const PetscInt* first = nullptr;
  if (set == nullptr) {
    return {};
  }
  check(ISGetLocalSize(set, &count));
  check(ISGetIndices(set, &first));
  std::vector<PetscInt> entries(first, first + count);
  check(ISRestoreIndices(set, &first));
  return entries;
}

/// The whole of `main`.
int run_program(int argc, char** argv, const auto& work) {
  check(PetscInitialize(&argc, &argv, nullptr, nullptr));
  int status = 0;
  try {
    work();
    if (!has_option("-options_left")) {
      check(PetscOptionsLeft(nullptr));
    }
  } catch (const refusal&) {
    status = 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    MPI_Abort(PETSC_COMM_WORLD, 1);
  }
  default_option("-options_left", "false"); // or some versions name them again
  check(PetscFinalize());
  return status;
}

} // namespace hexahedra
