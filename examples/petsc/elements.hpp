#pragma once

// What the solver needs of its elements. This side knows nothing of PETSc, and sees one rank's cells.

#include "cells.hpp"

#include <memory>
#include <optional>

namespace poisson {

using namespace hexahedra;

/// The functions of the problem's file, which problem.cpp alone includes.
namespace given_problem {
double conductivity(int volume, const point& x);
double source(int volume, const point& x);
bool is_fixed(int surface);
double boundary_value(const point& x);
std::optional<double> exact_solution(const point& x);
} // namespace given_problem

/// The cells' elements of one degree. Vectors hold this rank's unknowns, and then the others that its cells touch.
class elements {
public:
  /// For each node of each element, its place in such a vector; -1 if it is fixed.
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

/// The degree that the program is compiled for, and its halves down to 1, or just `most` of them. Their `numbers` are
/// left to the caller.
std::vector<std::unique_ptr<elements>> make_levels(const cells& mesh, std::size_t most);

// The rest is for the highest degree.

/// Throws unless the Jacobian and the conductivity are positive at every node, and each cell's tags agree on k and f.
void check_materials(const cells& mesh);

/// b += the source's load, less K times the boundary values.
void add_load(const cells& mesh, const elements& finest, values b);

/// The integrals of (u - the exact solution)^2 and of its square; NaN if there is none.
std::array<double, 2> squared_norms(const cells& mesh, const elements& finest, given u);

/// x, y, z and u at element e's (degree + 1)^3 equispaced points, as four fields.
std::vector<double> samples(const cells& mesh, const elements& finest, given u, std::size_t e);

} // namespace poisson
