#pragma once

// Hexahedra, as both programs see them. This side knows nothing of PETSc.

#include <array>
#include <cstddef>
#include <cstdio>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace hexahedra {

using values = std::span<double>;
using given = std::span<const double>;
using point = std::array<double, 3>;

inline void require(bool condition, const std::string& otherwise) {
  if (!condition) {
    throw std::runtime_error(otherwise);
  }
}

inline std::string text_of(const point& x) {
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "(%g, %g, %g)", x[0], x[1], x[2]);
  return text.data();
}

/// Of one node, from the whole x, then y, then z.
inline point position(given x, std::size_t node) {
  return {x[node], x[x.size() / 3 + node], x[2 * x.size() / 3 + node]};
}

/// Each one's corners and nodes run along x first.
struct cells {
  std::size_t order = 1;
  std::vector<std::array<int, 8>> corners; ///< the vertices' numbers in the whole mesh
  std::vector<std::vector<int>> volumes;   ///< each one's physical tags, or just 0
  std::vector<double> nodes;               ///< each one's x, then y, then z, at its (order + 1)^3 equispaced nodes

  [[nodiscard]] std::size_t values_in_each() const { return 3 * (order + 1) * (order + 1) * (order + 1); }

  [[nodiscard]] given nodes_of(std::size_t e) const {
    return given(nodes).subspan(e * values_in_each(), values_in_each());
  }

  [[nodiscard]] point corner(std::size_t e, std::size_t k) const {
    const std::size_t n = order + 1;
    return position(nodes_of(e), (k % 2 + k / 2 % 2 * n + k / 4 * n * n) * order);
  }
};

/// Throws if another cell lies just beyond or just within one of these faces of the boundary. Each is a cell, and its
/// number for the face.
void refuse_cracks(const cells& mesh, const std::vector<std::array<std::size_t, 2>>& faces);

} // namespace hexahedra
