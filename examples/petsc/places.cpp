// Where the cells lie.

#include "mesh.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>

namespace poisson {

void sort_in_space(std::span<hexahedron> cells) {
  if (cells.size() > 2) {
    const auto along = [](std::size_t d) {
      return [d](const hexahedron& cell) { return position(cell.nodes, cell.nodes.size() / 6)[d]; };
    };
    const auto extent = [&](std::size_t d) {
      const auto [least, most] = std::ranges::minmax_element(cells, {}, along(d));
      return along(d)(*most) - along(d)(*least);
    };
    const std::size_t half = cells.size() / 2;
    std::ranges::nth_element(cells, cells.subspan(half).begin(), {}, along(std::ranges::max({0U, 1U, 2U}, {}, extent)));
    sort_in_space(cells.first(half));
    sort_in_space(cells.subspan(half));
  }
}

void warn_of_cracks(const whole_mesh& mesh, const std::vector<std::array<std::size_t, 2>>& faces) {
  using straight = lobatto::gll<1>;
  struct outer_cell {
    point least, most, beyond;
    std::array<double, 24> corners;
  };
  std::vector<outer_cell> all(faces.size());
  for (std::size_t f = 0; f < faces.size(); ++f) {
    const auto [e, part] = faces[f];
    const auto outwards = [](std::size_t place) { return 1.01 * (static_cast<double>(place % 3) - 1); };
    for (std::size_t d = 0; d < 3; ++d) {
      const std::span x = lobatto::element_span<8>(all[f].corners, d);
      for (std::size_t k = 0; k < 8; ++k) {
        x[k] = mesh.cells[e].corner(k, mesh.order)[d];
      }
      all[f].least[d] = std::ranges::min(x);
      all[f].most[d] = std::ranges::max(x);
      all[f].beyond[d] = lobatto::evaluate<straight>(x, point{outwards(part), outwards(part / 3), outwards(part / 9)});
    }
  }
  for (const outer_cell& own : all) {
    for (const outer_cell& other : all) {
      const auto is_within = [&](std::size_t d) {
        return other.least[d] <= own.beyond[d] && own.beyond[d] <= other.most[d];
      };
      if (is_within(0) && is_within(1) && is_within(2) && other.corners != own.corners &&
          lobatto::locate<straight>(other.corners, own.beyond)) {
        return warn(
            "two cells touch at " + text_of(own.beyond) +
            " but share no face, so a wall lies between them. Unless it is a crack, Gmsh's Coherence is missing, or a face is hanging");
      }
    }
  }
}

} // namespace poisson
