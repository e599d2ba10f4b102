#pragma once

// The mesh as a DMPlex. The first rank reads and checks it; PETSc distributes it and orders it.

#include "plex_reader.hpp"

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
  /// `parts_of` each of those.
  std::vector<std::array<PetscInt, 27>> parts;
  /// This rank's points as its cells first meet them, and then those that other ranks own.
  std::vector<entity> points;
  owned_is permutation; ///< the same, for a PetscSection

  /// If it `has_ghosts`, those are the cells across each rank's faces. `is_fixed(surface)` may be null; otherwise each
  /// body needs a fixed face. Every rank calls this, and all throw a refusal if the mesh cannot be used.
  plex_mesh(bool has_ghosts, bool (*is_fixed)(int));

private:
  void distribute(bool has_ghosts);
  void put_in_order(const cells& local);
};

} // namespace hexahedra
