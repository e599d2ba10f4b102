// What the cells share, and the numbers of their unknowns.

#include "mesh.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace poisson {
namespace {

constexpr std::array<std::size_t, 3> part_step{1, 3, 9};
constexpr std::size_t inside = 13;

/// A part's own axes, on which all its cells agree. They start at its corner with the least tag, and the first leads to
/// the neighbour with the lesser tag.
struct frame {
  corner_set corners{};
  std::size_t origin = 0;
  std::size_t dimension = 0;
  std::array<std::size_t, 3> axes{};

  frame(const hexahedron& cell, std::size_t part) {
    std::size_t free = 0;
    for (std::size_t a = 0; a < 3; ++a) {
      const std::size_t place = part / part_step[a] % 3;
      origin |= place / 2 << a;
      free |= place % 2 << a;
      axes[dimension] = a;
      dimension += place % 2;
    }
    for (std::size_t k = 0, count = 0; part != inside && k < 8; ++k) {
      if ((k | free) == (origin | free)) {
        corners[count++] = cell.corners[k];
        origin = cell.corners[k] < cell.corners[origin] ? k : origin;
      }
    }
    std::ranges::sort(corners);
    if (dimension == 2 && cell.corners[origin ^ 1U << axes[0]] > cell.corners[origin ^ 1U << axes[1]]) {
      std::swap(axes[0], axes[1]);
    }
  }

  /// Of a face: 1 or 2, for the side of it that the cell lies on.
  [[nodiscard]] unsigned side() const {
    return ((axes[0] + 1) % 3 == axes[1]) == (std::popcount(origin) % 2 == 0) ? 1 : 2;
  }
};

/// Whether one part of a cell is a face, or lies on its rim.
bool lies_on(std::size_t part, std::size_t face) {
  return std::ranges::all_of(
      part_step, [&](std::size_t step) { return face / step % 3 == 1 || face / step % 3 == part / step % 3; });
}

} // namespace

topology::topology(const whole_mesh& mesh) : mesh_(mesh), parts_(mesh.cells.size()) {
  const auto hash = [](const corner_set& c) { return ((c[0] * 8191 + c[1]) * 8191 + c[2]) * 8191 + c[3]; };
  std::unordered_map<corner_set, std::size_t, decltype(hash)> known(8 * parts_.size());
  std::vector<unsigned> sides; // of each face, those that have a cell
  for (std::size_t e = 0; e < parts_.size(); ++e) {
    for (std::size_t part = 0; part < 27; ++part) {
      const frame own(mesh.cells[e], part);
      const std::size_t number = parts_[e][part] =
          part == inside ? sides.size() : known.try_emplace(own.corners, sides.size()).first->second;
      sides.resize(std::max(sides.size(), number + 1));
      const unsigned side = own.dimension == 2 ? own.side() : 0;
      if ((sides[number] & side) != 0) {
        throw std::runtime_error("the mesh is folded at " + text_of(mesh.cells[e].corner(own.origin, mesh.order)) +
                                 ": two cells lie on the same side of a face");
      }
      sides[number] |= side;
    }
  }

  is_fixed_.resize(sides.size());
  std::vector<std::array<std::size_t, 2>> boundary;
  for (std::size_t k = 0; k < 27 * parts_.size(); ++k) {
    if (const unsigned taken = sides[parts_[k / 27][k % 27]]; taken == 1 || taken == 2) {
      boundary.push_back({k / 27, k % 27});
    }
  }
  for (const auto& [e, face] : boundary) {
    const auto surface = mesh.surfaces.find(frame(mesh.cells[e], face).corners);
    const bool is_fixed = given_problem::is_fixed(surface == mesh.surfaces.end() ? 0 : surface->second);
    for (std::size_t part = 0; part < 27; ++part) {
      is_fixed_[parts_[e][part]] = is_fixed_[parts_[e][part]] || (is_fixed && lies_on(part, face));
    }
  }
  warn_of_cracks(mesh, boundary);
  require_fixed_faces();
}

/// Each connected piece of the mesh needs one, or u is known there only up to a constant.
void topology::require_fixed_faces() const {
  std::vector<std::size_t> leader(is_fixed_.size());
  std::iota(leader.begin(), leader.end(), 0);
  const auto piece_of = [&](std::size_t part) {
    while (leader[part] != part) {
      part = leader[part] = leader[leader[part]];
    }
    return part;
  };
  for (const auto& parts : parts_) {
    for (const std::size_t part : parts) {
      const std::size_t joined = piece_of(part);
      const std::size_t own = piece_of(parts[0]);
      leader[is_fixed_[joined] ? own : joined] = is_fixed_[joined] ? joined : own; // a fixed part leads
    }
  }
  for (std::size_t e = 0; e < parts_.size(); ++e) {
    if (!is_fixed_[piece_of(parts_[e][0])]) {
      throw std::runtime_error(
          "the body at " + text_of(position(mesh_.cells[e].nodes, 0)) +
          " has no fixed surface, so u is not unique. Compare is_fixed with the tags of its physical surfaces");
    }
  }
}

std::vector<std::int64_t> topology::unknowns(std::size_t degree) const {
  const std::size_t n = degree + 1;
  const std::array<std::size_t, 4> sizes{1, n - 2, (n - 2) * (n - 2), (n - 2) * (n - 2) * (n - 2)};
  std::vector<std::int64_t> all(parts_.size() * n * n * n, -1);
  std::vector<std::optional<std::size_t>> first(is_fixed_.size());
  for (std::size_t k = 0, count = 0; k < 27 * parts_.size(); ++k) {
    const frame own(mesh_.cells[k / 27], k % 27);
    const std::size_t part = parts_[k / 27][k % 27];
    if (is_fixed_[part]) {
      continue;
    }
    std::optional<std::size_t>& start = first[part];
    if (!start) {
      start = std::exchange(count, count + sizes[own.dimension]);
    }
    for (std::size_t node = 0; node < sizes[own.dimension]; ++node) {
      std::array<std::size_t, 3> at{own.origin % 2 * degree, own.origin / 2 % 2 * degree, own.origin / 4 * degree};
      for (std::size_t d = 0; d < own.dimension; ++d) {
        const std::size_t steps = 1 + node / sizes[d] % (n - 2);
        at[own.axes[d]] = at[own.axes[d]] == 0 ? steps : degree - steps;
      }
      all[((k / 27 * n + at[2]) * n + at[1]) * n + at[0]] = static_cast<std::int64_t>(*start + node);
    }
  }
  return all;
}

} // namespace poisson
