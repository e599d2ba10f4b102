// Cells that touch, but share no face.

#include "cells.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>

namespace hexahedra {
namespace {

using straight = lobatto::gll<1>;

struct outer_cell {
  point least, most, beyond;
  std::array<double, 24> corners;
};

using cell_list = std::vector<const outer_cell*>;

/// A point beyond one of `own` that lies in one of `others`. It halves the points in space, and keeps the cells that
/// reach each half, so it takes O(n log n).
std::optional<point> find_crack(std::span<const outer_cell*> own, cell_list others) {
  point extent{};
  for (std::size_t d = 0; d < 3; ++d) {
    const auto ends = std::ranges::minmax(own, {}, [&](const outer_cell* one) { return one->beyond[d]; });
    extent[d] = ends.max->beyond[d] - ends.min->beyond[d];
    std::erase_if(others, [&](const outer_cell* one) {
      return one->most[d] < ends.min->beyond[d] || ends.max->beyond[d] < one->least[d];
    });
  }
  if (own.size() == 1) {
    const bool is_inside = std::ranges::any_of(others, [&](const outer_cell* other) {
      return other->corners != own[0]->corners && lobatto::locate<straight>(other->corners, own[0]->beyond);
    });
    return is_inside ? std::optional(own[0]->beyond) : std::nullopt;
  }
  const std::size_t half = own.size() / 2;
  const std::size_t widest = std::ranges::max({0U, 1U, 2U}, {}, [&](std::size_t d) { return extent[d]; });
  std::ranges::nth_element(own, own.subspan(half).begin(), {},
                           [&](const outer_cell* one) { return one->beyond[widest]; });
  const std::optional<point> found = find_crack(own.first(half), others);
  return found ? found : find_crack(own.subspan(half), std::move(others));
}

} // namespace

void warn_of_cracks(const cells& mesh, const std::vector<std::array<std::size_t, 2>>& faces) {
  std::vector<outer_cell> all(faces.size());
  cell_list list;
  for (std::size_t f = 0; f < faces.size(); ++f) {
    const auto [e, face] = faces[f];
    point outwards{};
    outwards[face / 2] = face % 2 == 0 ? -1.01 : 1.01;
    for (std::size_t d = 0; d < 3; ++d) {
      const std::span x = lobatto::element_span<8>(all[f].corners, d);
      for (std::size_t k = 0; k < 8; ++k) {
        x[k] = mesh.corner(e, k)[d];
      }
      all[f].least[d] = std::ranges::min(x);
      all[f].most[d] = std::ranges::max(x);
      all[f].beyond[d] = lobatto::evaluate<straight>(x, outwards);
    }
    list.push_back(&all[f]);
  }
  if (const std::optional<point> found = list.empty() ? std::nullopt : find_crack(list, list)) {
    warn(
        "two cells touch at " + text_of(*found) +
        " but share no face, so a wall lies between them. Unless it is a crack, Gmsh's Coherence is missing, or a face is hanging");
  }
}

} // namespace hexahedra
