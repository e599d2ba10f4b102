#pragma once

// From PETSc's numbers for the vertices, edges, faces and cells to one for each node of each element.

#include "space.hpp"

namespace poisson {

using namespace hexahedra;

/// How many nodes lie inside a vertex, an edge, a face and a cell.
inline std::array<PetscInt, 4> nodes_inside(std::size_t degree) {
  const auto inner = static_cast<PetscInt>(degree - 1);
  return {1, inner, inner * inner, inner * inner * inner};
}

/// A part's own axes, on which all its cells agree. They start at its corner with the least number, and the first
/// leads to the neighbour with the lesser number.
struct frame {
  std::size_t origin = 0;
  std::size_t dimension = 0;
  std::array<std::size_t, 3> axes{};

  frame(const std::array<int, 8>& corners, std::size_t part) {
    std::size_t free = 0;
    for (std::size_t a = 0; a < 3; ++a, part /= 3) {
      origin |= part % 3 / 2 << a;
      free |= part % 3 % 2 << a;
      axes[dimension] = a;
      dimension += part % 3 % 2;
    }
    for (std::size_t k = 0; dimension != 3 && k < 8; ++k) {
      origin = (k | free) == (origin | free) && corners[k] < corners[origin] ? k : origin;
    }
    if (dimension == 2 && corners[origin ^ 1U << axes[0]] > corners[origin ^ 1U << axes[1]]) {
      std::swap(axes[0], axes[1]);
    }
  }
};

/// For each node of each cell, its place in a local vector; -1 if it is fixed.
inline std::vector<int> node_numbers(const plex_mesh& mesh, const space& unknowns, std::size_t degree) {
  const std::size_t n = degree + 1;
  const std::array sizes = nodes_inside(degree);
  std::vector<int> all(mesh.parts.size() * n * n * n, -1);
  for (std::size_t k = 0; k < 27 * mesh.parts.size(); ++k) {
    const frame own(mesh.own.corners[k / 27], k % 27);
    const int start = unknowns.start_of(mesh.parts[k / 27][k % 27]);
    for (PetscInt node = 0; start >= 0 && node < sizes[own.dimension]; ++node) {
      std::array<std::size_t, 3> at{own.origin % 2 * degree, own.origin / 2 % 2 * degree, own.origin / 4 * degree};
      for (std::size_t d = 0; d < own.dimension; ++d) {
        const std::size_t steps = 1 + static_cast<std::size_t>(node / sizes[d] % sizes[1]);
        at[own.axes[d]] = at[own.axes[d]] == 0 ? steps : degree - steps;
      }
      all[((k / 27 * n + at[2]) * n + at[1]) * n + at[0]] = start + static_cast<int>(node);
    }
  }
  return all;
}

} // namespace poisson
