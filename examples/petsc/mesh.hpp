#pragma once

// A Gmsh file, read, checked and shared among the ranks.

#include "elements.hpp"
#include "host.hpp"

#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>
#include <string>

namespace poisson {

/// Why the file is no whole mesh, or nothing. PETSc's reader does not notice every early end.
inline std::string fault_of_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    return "cannot open it: " + std::string(std::strerror(errno));
  }
  std::string line;
  if (!(file >> line) || line != "$MeshFormat") {
    return "it is no Gmsh file, which starts with $MeshFormat";
  }
  while (std::getline(file, line)) {
    if (line.starts_with("$EndElements")) {
      return "";
    }
  }
  return "it is cut off: there is no $EndElements";
}

/// Why its cells will not do, or nothing. One rank reads it alone, so that no other waits inside PETSc if that fails.
inline std::string fault_of_cells(const std::string& path) {
  std::string reason;
  const auto keep_reason = [](MPI_Comm, int, const char*, const char*, PetscErrorCode code, PetscErrorType stage,
                              const char* message, void* kept) {
    if (stage == PETSC_ERROR_INITIAL) {
      *static_cast<std::string*>(kept) = std::string(message, std::strcspn(message, "\r\n"));
    }
    return code;
  };
  owned_dm trial;
  check(PetscOptionsSetValue(nullptr, "-dm_plex_gmsh_highorder", "false")); // the corners will do
  check(PetscPushErrorHandler(keep_reason, &reason));
  const PetscErrorCode code = DMPlexCreateGmshFromFile(PETSC_COMM_SELF, path.c_str(), PETSC_FALSE, trial.out());
  check(PetscPopErrorHandler());
  check(PetscOptionsClearValue(nullptr, "-dm_plex_gmsh_highorder"));
  if (code != 0) {
    return "PETSc cannot read it: " + reason;
  }

  PetscInt dimension = 0;
  PetscInt end = 0;
  check(DMGetDimension(trial, &dimension));
  check(DMPlexGetHeightStratum(trial, 0, nullptr, &end));
  if (dimension != 3) {
    return "its cells are " + std::to_string(dimension) + "-D, and only hexahedra in 3-D are taken";
  }
  for (PetscInt cell = 0; cell < end; ++cell) {
    DMPolytopeType type{};
    check(DMPlexGetCellType(trial, cell, &type));
    if (type != DM_POLYTOPE_HEXAHEDRON) {
      return "it has a " + std::string(DMPolytopeTypes[type]) +
             ", and only hexahedra are taken (see Mesh.SubdivisionAlgorithm)";
    }
  }
  return "";
}

/// Marks the boundary and then distributes: the other way round, the faces between ranks would be marked too.
inline void mark_and_distribute(owned_dm& mesh) {
  DMLabel boundary = nullptr;
  check(DMCreateLabel(mesh, "boundary"));
  check(DMGetLabel(mesh, "boundary", &boundary));
  check(DMPlexMarkBoundaryFaces(mesh, 1, boundary));
  check(DMPlexLabelComplete(mesh, boundary));

  PetscPartitioner partitioner = nullptr;
  owned_dm shared;
  check(DMPlexGetPartitioner(mesh, &partitioner));
  check(PetscPartitionerSetFromOptions(partitioner));
  check(DMPlexDistribute(mesh, 0, nullptr, shared.out()));
  if (shared != nullptr) {
    mesh.swap(shared);
  }
}

/// It does not call DMSetFromOptions, whose -dm_refine and -dm_plex_reorder would spoil curved cells.
inline void read_mesh(const std::string& path, owned_dm& mesh) {
  default_option("-dm_plex_gmsh_periodic", "false");
  std::string fault = own_rank() == 0 ? fault_of_file(path) : "";
  if (own_rank() == 0 && fault.empty()) {
    fault = fault_of_cells(path);
  }
  refuse_together(fault.empty() ? "" : path + ": " + fault);
  check(DMPlexCreateGmshFromFile(PETSC_COMM_WORLD, path.c_str(), PETSC_TRUE, mesh.out()));
  mark_and_distribute(mesh);
}

/// This rank's cells, with their nodes in the order of a tensor product.
inline cells cells_of(DM mesh) {
  DM space = nullptr;
  Vec coordinates = nullptr;
  PetscInt end = 0;
  check(DMGetCoordinateDM(mesh, &space));
  check(DMGetCoordinatesLocal(mesh, &coordinates));
  check(DMPlexSetClosurePermutationTensor(space, PETSC_DETERMINE, nullptr));
  check(DMPlexGetHeightStratum(mesh, 0, nullptr, &end));

  cells own;
  own.count = static_cast<std::size_t>(end);
  for (PetscInt cell = 0; cell < end; ++cell) {
    PetscInt size = 0;
    PetscScalar* closure = nullptr;
    check(DMPlexVecGetClosure(space, nullptr, coordinates, cell, &size, &closure));
    own.nodes.insert(own.nodes.end(), closure, closure + size);
    own.order = static_cast<std::size_t>(std::lround(std::cbrt(size / 3.0))) - 1;
    check(DMPlexVecRestoreClosure(space, nullptr, coordinates, cell, &size, &closure));
  }
  refuse_together(own.order <= 4 ? ""
                                 : "the mesh has order " + std::to_string(own.order) + ", and only 1 to 4 are taken");
  return own;
}

} // namespace poisson
