#include "plex_mesh.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>
#include <numeric>

namespace hexahedra {
namespace {

// PETSc's order of a hexahedron's faces.
constexpr std::array<std::size_t, 6> face_order{4, 5, 2, 3, 1, 0};

constexpr const char* fixed_label = "fixed";

std::size_t unsigned_of(PetscInt number) {
  return static_cast<std::size_t>(number);
}

/// Whether the edges at a cell's first corner are left-handed.
bool is_left_handed(given x, std::size_t n) {
  const auto edge = [&](std::size_t node, std::size_t d) { return position(x, node)[d % 3] - position(x, 0)[d % 3]; };
  double volume = 0;
  for (std::size_t d = 0; d < 3; ++d) {
    volume += edge(1, d) * (edge(n, d + 1) * edge(n * n, d + 2) - edge(n, d + 2) * edge(n * n, d + 1));
  }
  return volume < 0;
}

/// The cells on the sides of a face.
std::span<const PetscInt> cells_at(DM dm, PetscInt face) {
  PetscInt count = 0;
  const PetscInt* found = nullptr;
  check(DMPlexGetSupportSize(dm, face, &count));
  check(DMPlexGetSupport(dm, face, &found));
  return {found, unsigned_of(count)};
}

/// visit(cell, its number for the face, PETSc's point, whether the cell sees that mirrored)
void each_face(DM dm, const cells& mesh, auto visit) {
  for (std::size_t e = 0; e < mesh.corners.size(); ++e) {
    const PetscInt* faces = nullptr;
    const PetscInt* orientations = nullptr;
    check(DMPlexGetCone(dm, static_cast<PetscInt>(e), &faces));
    check(DMPlexGetConeOrientation(dm, static_cast<PetscInt>(e), &orientations));
    for (std::size_t k = 0; k < 6; ++k) {
      visit(e, face_order[k], faces[k], orientations[k] < 0);
    }
  }
}

void check_faces(DM dm, const cells& mesh) {
  std::vector<lobatto::face_link> links(6 * mesh.corners.size());
  require(
      lobatto::link_faces<3>(mesh.corners, links) == lobatto::status::ok,
      "cells lie on top of each other. Format 2.2 repeats a cell for each of its physical volumes; save in format 4.1");
  std::vector<bool> is_taken;
  std::vector<std::array<std::size_t, 2>> boundary;
  each_face(dm, mesh, [&](std::size_t e, std::size_t number, PetscInt face, bool is_mirrored) {
    const std::size_t side =
        2 * unsigned_of(face) + (is_mirrored == is_left_handed(mesh.nodes_of(e), mesh.order + 1) ? 1 : 0);
    is_taken.resize(std::max(is_taken.size(), side + 1));
    if (is_taken[side]) {
      throw std::runtime_error("the mesh is folded at " + text_of(mesh.corner(e, number % 2 << number / 2)) +
                               ": two cells lie on the same side of a face");
    }
    is_taken[side] = true;
    if (links[6 * e + number].element < 0) {
      boundary.push_back({e, number});
    }
  });
  refuse_cracks(mesh, boundary);
}

/// A face inside the mesh can be fixed only by a tag. Each body needs a fixed face, or u is known there only up to a
/// constant; a corner or an edge does not join two bodies.
void label_fixed_faces(DM dm, DMLabel label, const cells& mesh, bool (*is_fixed)(int)) {
  const auto surfaces = tags_in(dm, "Face Sets");
  std::vector<PetscInt> waiting;
  each_face(dm, mesh, [&](std::size_t e, std::size_t /*number*/, PetscInt face, bool /*is_mirrored*/) {
    if (surfaces.contains(face) ? std::ranges::any_of(surfaces.at(face), is_fixed)
                                : cells_at(dm, face).size() == 1 && is_fixed(0)) {
      check(DMLabelSetValue(label, face, 1));
      waiting.push_back(static_cast<PetscInt>(e));
    }
  });

  std::vector<bool> is_held(mesh.corners.size());
  while (!waiting.empty()) {
    const PetscInt cell = waiting.back();
    waiting.pop_back();
    const PetscInt* faces = nullptr;
    check(DMPlexGetCone(dm, cell, &faces));
    for (std::size_t k = 0; k < 6 && !is_held[unsigned_of(cell)]; ++k) {
      std::ranges::copy(cells_at(dm, faces[k]), std::back_inserter(waiting));
    }
    is_held[unsigned_of(cell)] = true;
  }
  if (const auto loose = std::find(is_held.begin(), is_held.end(), false); loose != is_held.end()) {
    throw std::runtime_error(
        "the body at " + text_of(mesh.corner(static_cast<std::size_t>(loose - is_held.begin()), 0)) +
        " has no fixed surface, so u is not unique. Compare is_fixed with the tags of its physical surfaces");
  }
}

} // namespace

plex_mesh::plex_mesh(bool has_ghosts, bool (*is_fixed)(int)) {
  const PetscInt refinements = read_plex(dm);
  cells mesh = cells_of(dm);
  DMLabel label = nullptr;
  check(DMCreateLabel(dm, fixed_label));
  check(DMGetLabel(dm, fixed_label, &label));
  together([&] {
    check_faces(dm, mesh);
    if (is_fixed != nullptr) {
      label_fixed_faces(dm, label, mesh, is_fixed);
    }
  });
  check(DMPlexLabelComplete(dm, label));

  if (rank_count() > 1) {
    distribute(has_ghosts);
    mesh = cells_of(dm);
  }
  for (PetscInt k = 0; k < refinements; ++k) {
    refine(dm, mesh);
  }
  check(DMViewFromOptions(dm, nullptr, "-dm_view"));
  put_in_order(mesh);
  count = over_ranks(MPI_SUM, static_cast<int>(owned_cells));
}

void plex_mesh::distribute(bool has_ghosts) {
  PetscPartitioner partitioner = nullptr;
  owned_dm before;
  check(DMPlexGetPartitioner(dm, &partitioner));
  check(PetscPartitionerSetFromOptions(partitioner));
  std::swap(*dm.out(), *before.out());
  check(DMPlexDistribute(before, 0, nullptr, dm.out()));
  if (has_ghosts) {
    const auto across_faces = [](DM mesh, PetscInt shared, PetscInt* size, PetscInt* neighbours, void*) {
      PetscInt depth = 0;
      check(DMPlexGetPointDepth(mesh, shared, &depth));
      *size = depth == 2 ? static_cast<PetscInt>(std::ranges::copy(cells_at(mesh, shared), neighbours).out - neighbours)
                         : 0;
      return PetscErrorCode{};
    };
    owned_dm with_ghosts;
    check(DMPlexSetAdjacencyUser(dm, across_faces, nullptr));
    check(DMPlexDistributeOverlap(dm, 1, nullptr, with_ghosts.out()));
    check(DMPlexSetAdjacencyUser(with_ghosts, nullptr, nullptr));
    std::swap(*dm.out(), *with_ghosts.out());
  }
}

void plex_mesh::put_in_order(const cells& local) {
  PetscInt end = 0;
  PetscSF sharing = nullptr;
  PetscInt shared = 0;
  const PetscInt* leaves = nullptr;
  check(DMPlexGetChart(dm, nullptr, &end));
  check(DMGetPointSF(dm, &sharing));
  check(PetscSFGetGraph(sharing, nullptr, &shared, &leaves, nullptr));
  std::vector<bool> is_ghost(unsigned_of(end));
  for (PetscInt k = 0; k < shared; ++k) {
    is_ghost[unsigned_of(leaves == nullptr ? k : leaves[k])] = true;
  }

  std::vector<PetscInt> order(local.corners.size());
  std::iota(order.begin(), order.end(), 0);
  owned_is by_bandwidth;
  check(DMPlexGetOrdering(dm, MATORDERINGRCM, nullptr, by_bandwidth.out()));
  const std::vector<PetscInt> places = entries_of(by_bandwidth);
  const auto is_own = [&](PetscInt one) { return !is_ghost[unsigned_of(one)]; };
  std::ranges::sort(order, {}, [&](PetscInt cell) { return std::pair(!is_own(cell), places[unsigned_of(cell)]); });
  owned_cells = static_cast<std::size_t>(std::ranges::count_if(order, is_own));
  own.order = local.order;

  const auto fixed = tags_in(dm, fixed_label);
  std::vector<bool> is_met(is_ghost.size());
  for (const PetscInt cell : order) {
    own.corners.push_back(local.corners[unsigned_of(cell)]);
    own.volumes.push_back(local.volumes[unsigned_of(cell)]);
    std::ranges::copy(local.nodes_of(unsigned_of(cell)), std::back_inserter(own.nodes));
    parts.push_back(parts_of(dm, cell));
    for (std::size_t part = 0; part < 27; ++part) {
      if (const PetscInt one = parts.back()[part]; !is_met[unsigned_of(one)]) {
        points.push_back({one, part % 3 % 2 + part / 3 % 3 % 2 + part / 9 % 2, fixed.contains(one)});
        is_met[unsigned_of(one)] = true;
      }
    }
  }
  std::ranges::stable_partition(points, is_own, &entity::point);
  std::vector<PetscInt> numbers(points.size());
  std::ranges::transform(points, numbers.begin(), &entity::point);
  check(ISCreateGeneral(PETSC_COMM_SELF, end, numbers.data(), PETSC_COPY_VALUES, permutation.out()));
}

} // namespace hexahedra
