#pragma once

// From PETSc's options to a DMPlex, and from that to cells.

#include "cells.hpp"
#include "host.hpp"

#include <map>

namespace hexahedra {

/// What `-mesh` or PETSc's own option names; empty for one of PETSc's shapes.
std::string mesh_file();

/// The whole mesh, on the first rank. If PETSc cannot read it, the program ends with the cause. It leaves `-dm_refine`
/// to the caller, and gives its value.
PetscInt read_plex(owned_dm& dm);

/// A label's values other than 0, for each point that has any. Those of "Cell Sets" and "Face Sets" are physical tags.
std::map<PetscInt, std::vector<int>> tags_in(DM dm, const char* label);

/// A cell's vertices, edges and faces, and itself. Part i + 3 j + 9 k lies at the low end of x, in between, or at the
/// high end, for i = 0, 1 or 2; j and k say the same of y and z.
std::array<PetscInt, 27> parts_of(DM dm, PetscInt cell);

/// Every rank calls this. It throws a refusal unless all cells are hexahedra of order 1 to 4.
cells cells_of(DM dm);

/// Cuts each cell in eight. They keep its curved shape, of which PETSc would keep only some corners.
void refine(owned_dm& dm, cells& mesh);

} // namespace hexahedra
