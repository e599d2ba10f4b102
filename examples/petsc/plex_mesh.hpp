#pragma once

// The mesh as a DMPlex. The first rank reads it; PETSc finds its faces and its boundary, distributes it and orders it.

#include "cells.hpp"
#include "host.hpp"

namespace hexahedra {

class plex_mesh {
public:
  /// A vertex, an edge, a face or a cell: PETSc calls each a *point*.
  struct entity {
    PetscInt point;
    std::size_t dimension;
    bool is_fixed;
  };

  owned_dm dm;
  int count = 0; ///< of all cells
  /// This rank's cells, with neighbours close together, and then its ghost cells.
  cells own;
  std::size_t owned_cells = 0;
  /// The points of each of those. Part i + 3 j + 9 k lies at the low end of x, in between, or at the high end, for i =
  /// 0, 1 or 2; j and k say the same of y and z.
  std::vector<std::array<PetscInt, 27>> parts;
  /// This rank's points as its cells first meet them, and then those that other ranks own.
  std::vector<entity> points;
  owned_is permutation; ///< the same, for a PetscSection

  /// With so many layers of ghost cells around each rank's own. `is_fixed(surface)` may be null; otherwise each body
  /// needs a fixed face. Every rank calls this, and all throw a refusal if the mesh cannot be used.
  plex_mesh(const std::string& path, PetscInt overlap, bool (*is_fixed)(int));

private:
  void distribute(cells& local, PetscInt overlap);
  void put_in_order(const cells& local);
};

} // namespace hexahedra
