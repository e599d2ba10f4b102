#pragma once

// What the solver needs of its elements. This side knows nothing of PETSc, and sees one rank's cells.

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace poisson {

using values = std::span<double>;
using given = std::span<const double>;

/// Hexahedra as a mesh file has them.
struct cells {
  std::size_t count = 0;
  std::size_t order = 1;
  std::vector<double> nodes; ///< x, y and z of each of a cell's (order + 1)^3 equispaced nodes, cell after cell
};

/// The cells' elements of one degree. Vectors hold this rank's unknowns, and then the others that its cells touch.
class elements {
public:
  /// For each node of each element, its place in such a vector; -1 on the boundary.
  std::vector<int> numbers;

  virtual ~elements() = default;

  [[nodiscard]] virtual std::size_t degree() const = 0;
  /// v += K u
  virtual void add_stiffness(given u, values v) const = 0;
  virtual void add_diagonal(values diagonal) const = 0;
  /// Element e's part of K, by rows.
  virtual void matrix(std::size_t e, values entries) const = 0;
  /// From the next lower degree, and its transpose.
  virtual void interpolate(const elements& lower, given coarse, values fine) const = 0;
  virtual void add_restriction(const elements& lower, given fine, values coarse) const = 0;
};

/// The degree that the program is compiled for, and its halves down to 1. Their `numbers` are left to the caller.
std::vector<std::unique_ptr<elements>> make_levels(const cells& mesh);

// The rest is for the highest degree.

/// A point in a cell whose Jacobian is not positive, if there is one.
std::optional<std::array<double, 3>> find_inverted(const cells& mesh);

/// b += the source's load, less K times the boundary values.
void add_load(const cells& mesh, const elements& finest, values b);

/// The integral of (u - the exact solution)^2.
double squared_error(const cells& mesh, const elements& finest, given u);

/// x, y, z and u at each element's (degree + 1)^3 equispaced points.
std::vector<double> samples(const cells& mesh, const elements& finest, given u);

} // namespace poisson
