#pragma once

// The whole mesh, which the first rank alone holds. A function that cannot use it throws the cause.

#include "elements.hpp"

#include <cstdint>
#include <map>

namespace poisson {

/// The sorted tags of the corners of a vertex, an edge or a face, after zeros.
using corner_set = std::array<std::size_t, 4>;

/// It is right-handed, and its corners and nodes run along x first.
struct hexahedron {
  std::array<std::size_t, 8> corners; ///< the file's tags
  int volume;
  std::vector<double> nodes; ///< as in `cells`

  [[nodiscard]] point corner(std::size_t k, std::size_t order) const {
    const std::size_t n = order + 1;
    return position(nodes, (k % 2 + k / 2 % 2 * n + k / 4 * n * n) * order);
  }
};

struct whole_mesh {
  std::size_t order = 1;
  std::vector<hexahedron> cells;
  std::map<corner_set, int> surfaces; ///< the physical tags of the faces that have one
};

whole_mesh read_gmsh(const std::string& path);

/// Sorts the cells so that any run of them is compact in space. That keeps their nodes in cache, and each rank's
/// neighbours few.
void sort_in_space(std::span<hexahedron> cells);

/// Warns if a cell lies just beyond one of these faces of the boundary. Each is a cell, and one of its 27 parts.
void warn_of_cracks(const whole_mesh& mesh, const std::vector<std::array<std::size_t, 2>>& faces);

/// Which vertices, edges and faces the cells share, and which of those are fixed. Part i + 3 j + 9 k of a cell lies at
/// the low end of x, in between, or at the high end, for i = 0, 1 or 2; j and k say the same of y and z.
class topology {
  const whole_mesh& mesh_;
  std::vector<std::array<std::size_t, 27>> parts_; ///< each cell's, numbered through the mesh
  std::vector<bool> is_fixed_;

  void require_fixed_faces() const;

public:
  explicit topology(const whole_mesh& mesh);

  /// For each node of each cell, its unknown, numbered as the cells first meet them; -1 if it is fixed.
  [[nodiscard]] std::vector<std::int64_t> unknowns(std::size_t degree) const;
};

} // namespace poisson
