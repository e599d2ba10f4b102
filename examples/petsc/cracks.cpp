// Cells that touch or overlap, but share no face.

#include "coordinates.hpp"

namespace hexahedra {
namespace {

using shape = lobatto::gll<4>; // it holds a cell of any order

/// A point that no other cell may hold.
struct probe {
  std::size_t cell;
  point x;
};

struct box {
  std::size_t cell;
  point least, most;
};

bool holds(const cells& mesh, std::size_t e, const point& x) {
  bool found = false;
  require(lobatto::with_degree<1, 4>(mesh.order, [&](auto order) {
    found = lobatto::locate<lobatto::gll<order>>(coordinates<lobatto::gll<order>>(mesh, e), x).has_value();
    return lobatto::status::ok;
  }));
  return found;
}

/// It halves the probes in space, and keeps the cells that reach each half, so it takes O(n log n).
void search(const cells& mesh, std::span<probe> probes, std::vector<const box*> near) {
  point extent{};
  for (std::size_t d = 0; d < 3; ++d) {
    const auto ends = std::ranges::minmax(probes, {}, [&](const probe& one) { return one.x[d]; });
    extent[d] = ends.max.x[d] - ends.min.x[d];
    std::erase_if(near, [&](const box* one) { return one->most[d] < ends.min.x[d] || ends.max.x[d] < one->least[d]; });
  }
  if (const std::size_t half = probes.size() / 2; half != 0) {
    const std::size_t widest = std::ranges::max({0U, 1U, 2U}, {}, [&](std::size_t d) { return extent[d]; });
    std::ranges::nth_element(probes, probes.subspan(half).begin(), {}, [&](const probe& one) { return one.x[widest]; });
    search(mesh, probes.first(half), near);
    return search(mesh, probes.subspan(half), std::move(near));
  }
  for (const box* other : near) {
    if (other->cell != probes[0].cell && holds(mesh, other->cell, probes[0].x)) {
      throw std::runtime_error("two cells touch or overlap at " + text_of(probes[0].x) +
                               " but share no face. Gmsh's Coherence is missing, or a face is hanging");
    }
  }
}

} // namespace

void refuse_cracks(const cells& mesh, const std::vector<std::array<std::size_t, 2>>& faces) {
  std::vector<probe> probes;
  for (const auto [e, face] : faces) {
    const auto x = coordinates<shape>(mesh, e);
    for (const double depth : {0.999, 1.001}) {
      point r{0.1, 0.1, 0.1}; // off the middle, where finer cells meet
      r[face / 2] = face % 2 == 0 ? -depth : depth;
      const auto at = [&](std::size_t d) { return lobatto::evaluate<shape>(lobatto::element_span<125>(x, d), r); };
      probes.push_back({e, {at(0), at(1), at(2)}});
    }
  }
  std::vector<box> boxes(mesh.corners.size());
  std::vector<const box*> all;
  for (std::size_t e = 0; e < boxes.size(); ++e) {
    const std::size_t nodes = mesh.values_in_each() / 3;
    for (std::size_t d = 0; d < 3; ++d) {
      const auto [least, most] = std::ranges::minmax(mesh.nodes_of(e).subspan(d * nodes, nodes));
      const double bulge = mesh.order == 1 ? 0 : (most - least) / 16;
      boxes[e].least[d] = least - bulge;
      boxes[e].most[d] = most + bulge;
    }
    boxes[e].cell = e;
    all.push_back(&boxes[e]);
  }
  if (!probes.empty()) {
    search(mesh, probes, all);
  }
}

} // namespace hexahedra
