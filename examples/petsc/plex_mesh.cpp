#include "plex_mesh.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>
#include <map>
#include <numeric>

namespace hexahedra {
namespace {

// PETSc's order of a hexahedron's corners, of its faces, and of the parts in its closure.
constexpr std::array<std::size_t, 8> corner_order{0, 2, 3, 1, 4, 5, 7, 6};
constexpr std::array<std::size_t, 6> face_order{4, 5, 2, 3, 1, 0};
constexpr std::array<std::size_t, 27> part_order{13, 4,  22, 10, 16, 14, 12, 3, 7, 5,  1,  19, 23, 25,
                                                 21, 11, 9,  15, 17, 0,  6,  8, 2, 18, 20, 26, 24};

constexpr const char* fixed_label = "fixed";

std::size_t unsigned_of(PetscInt number) {
  return static_cast<std::size_t>(number);
}

void create(owned_dm& dm, const cells& mesh) {
  std::vector<PetscInt> corners;
  std::vector<point> vertices;
  for (std::size_t e = 0; e < mesh.corners.size(); ++e) {
    for (const std::size_t k : corner_order) {
      const std::size_t vertex = unsigned_of(corners.emplace_back(mesh.corners[e][k]));
      vertices.resize(std::max(vertices.size(), vertex + 1));
      vertices[vertex] = mesh.corner(e, k);
    }
  }
  check(DMPlexCreateFromCellListPetsc(PETSC_COMM_WORLD, 3, static_cast<PetscInt>(mesh.corners.size()),
                                      static_cast<PetscInt>(vertices.size()), 8, PETSC_TRUE, corners.data(), 3,
                                      reinterpret_cast<const double*>(vertices.data()), dm.out()));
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
  std::vector<bool> is_taken;
  std::vector<std::array<std::size_t, 2>> boundary;
  each_face(dm, mesh, [&](std::size_t e, std::size_t number, PetscInt face, bool is_mirrored) {
    const std::size_t side = 2 * unsigned_of(face) + (is_mirrored ? 1 : 0);
    is_taken.resize(std::max(is_taken.size(), side + 1));
    if (is_taken[side]) {
      throw std::runtime_error("the mesh is folded at " + text_of(mesh.corner(e, number % 2 << number / 2)) +
                               ": two cells lie on the same side of a face");
    }
    is_taken[side] = true;
    if (cells_at(dm, face).size() == 1) {
      boundary.push_back({e, number});
    }
  });
  warn_of_cracks(mesh, boundary);
}

/// A face inside the mesh can be fixed only by a tag. Each body needs a fixed face, or u is known there only up to a
/// constant; a corner or an edge does not join two bodies.
void label_fixed_faces(DM dm, DMLabel label, const whole_mesh& mesh, bool (*is_fixed)(int)) {
  std::map<std::array<int, 4>, int> surfaces;
  for (auto [corners, surface] : mesh.faces) {
    std::ranges::sort(corners);
    surfaces[corners] = std::max(surfaces[corners], surface);
  }
  std::vector<PetscInt> waiting;
  each_face(dm, mesh, [&](std::size_t e, std::size_t number, PetscInt face, bool /*is_mirrored*/) {
    std::array<int, 4> corners{};
    for (std::size_t k = 0, found = 0; k < 8; ++k) {
      if ((k >> number / 2) % 2 == number % 2) {
        corners[found++] = mesh.corners[e][k];
      }
    }
    std::ranges::sort(corners);
    const auto tagged = surfaces.find(corners);
    if (tagged != surfaces.end() ? is_fixed(tagged->second) : cells_at(dm, face).size() == 1 && is_fixed(0)) {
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

/// Sends `each` values of every cell after it.
template <class Value>
void migrate(PetscSF cell_moves, std::size_t count, std::vector<Value>& list, std::size_t each = 1) {
  std::vector<Value> arrived(each * count);
  MPI_Datatype cell = MPI_DATATYPE_NULL;
  MPI_Type_contiguous(static_cast<int>(each * sizeof(Value)), MPI_BYTE, &cell);
  MPI_Type_commit(&cell);
  check(PetscSFBcastBegin(cell_moves, cell, list.data(), arrived.data(), MPI_REPLACE));
  check(PetscSFBcastEnd(cell_moves, cell, list.data(), arrived.data(), MPI_REPLACE));
  MPI_Type_free(&cell);
  list = std::move(arrived);
}

} // namespace

plex_mesh::plex_mesh(const std::string& path, PetscInt overlap, bool (*is_fixed)(int)) {
  whole_mesh mesh;
  together([&] {
    require(!path.empty(), "name a Gmsh file with -mesh");
    mesh = own_rank() == 0 ? read_gmsh(path) : whole_mesh{};
    // PETSc would stop the program at a face whose two sides list its corners in orders that do not fit.
    std::vector<lobatto::face_link> links(6 * mesh.corners.size());
    require(lobatto::link_faces<3>(mesh.corners, links) == lobatto::status::ok,
            "the mesh is folded: cells lie on top of each other, or share the corners of a face but not its edges");
  });
  count = over_ranks(MPI_MAX, static_cast<int>(mesh.corners.size()));
  mesh.order = static_cast<std::size_t>(over_ranks(MPI_MAX, static_cast<int>(mesh.order)));

  DMLabel label = nullptr;
  create(dm, mesh);
  check(DMCreateLabel(dm, fixed_label));
  check(DMGetLabel(dm, fixed_label, &label));
  together([&] {
    check_faces(dm, mesh);
    if (is_fixed != nullptr) {
      label_fixed_faces(dm, label, mesh, is_fixed);
    }
  });
  check(DMPlexLabelComplete(dm, label));
  distribute(mesh, overlap);
  check(DMViewFromOptions(dm, nullptr, "-dm_view"));
  put_in_order(mesh);
}

void plex_mesh::distribute(cells& local, PetscInt overlap) {
  PetscPartitioner partitioner = nullptr;
  owned<PetscSF, PetscSFDestroy> moves;
  owned_dm distributed;
  check(DMPlexGetPartitioner(dm, &partitioner));
  check(PetscPartitionerSetFromOptions(partitioner));
  check(DMPlexDistribute(dm, overlap, moves.out(), distributed.out()));
  if (distributed == nullptr) {
    return; // there is one rank
  }
  std::swap(*dm.out(), *distributed.out());

  PetscInt arriving = 0;
  check(DMPlexGetHeightStratum(dm, 0, nullptr, &arriving));
  std::vector<PetscInt> leaving(local.volumes.size()); // the cells are the first points
  std::iota(leaving.begin(), leaving.end(), 0);
  owned<PetscSF, PetscSFDestroy> cell_moves;
  check(PetscSFCreateEmbeddedRootSF(moves, static_cast<PetscInt>(leaving.size()), leaving.data(), cell_moves.out()));
  migrate(cell_moves, unsigned_of(arriving), local.corners);
  migrate(cell_moves, unsigned_of(arriving), local.volumes);
  migrate(cell_moves, unsigned_of(arriving), local.nodes, local.values_in_each());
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

  std::vector<std::size_t> order(local.volumes.size());
  owned_is by_bandwidth;
  const PetscInt* places = nullptr;
  check(DMPlexGetOrdering(dm, MATORDERINGRCM, nullptr, by_bandwidth.out()));
  check(ISGetIndices(by_bandwidth, &places));
  for (std::size_t e = 0; e < order.size(); ++e) {
    order[unsigned_of(places[e])] = e;
  }
  check(ISRestoreIndices(by_bandwidth, &places));
  owned_cells = order.size() - std::ranges::stable_partition(order, [&](std::size_t e) { return !is_ghost[e]; }).size();

  DMLabel label = nullptr;
  check(DMGetLabel(dm, fixed_label, &label));
  std::vector<bool> is_met(is_ghost.size());
  own.order = local.order;
  for (const std::size_t e : order) {
    own.corners.push_back(local.corners[e]);
    own.volumes.push_back(local.volumes[e]);
    own.nodes.insert(own.nodes.end(), local.nodes_of(e).begin(), local.nodes_of(e).end());
    PetscInt size = 0;
    PetscInt* closure = nullptr; // each point, and its orientation
    check(DMPlexGetTransitiveClosure(dm, static_cast<PetscInt>(e), PETSC_TRUE, &size, &closure));
    parts.emplace_back();
    for (std::size_t k = 0; k < 27; ++k) {
      parts.back()[part_order[k]] = closure[2 * k];
    }
    check(DMPlexRestoreTransitiveClosure(dm, static_cast<PetscInt>(e), PETSC_TRUE, &size, &closure));
    for (std::size_t part = 0; part < 27; ++part) {
      if (const PetscInt one = parts.back()[part]; !is_met[unsigned_of(one)]) {
        PetscInt value = 0;
        check(DMLabelGetValue(label, one, &value));
        points.push_back({one, part % 3 % 2 + part / 3 % 3 % 2 + part / 9 % 2, value == 1});
        is_met[unsigned_of(one)] = true;
      }
    }
  }
  std::ranges::stable_partition(points, [&](const entity& one) { return !is_ghost[unsigned_of(one.point)]; });
  std::vector<PetscInt> numbers(points.size());
  std::ranges::transform(points, numbers.begin(), &entity::point);
  check(ISCreateGeneral(PETSC_COMM_SELF, end, numbers.data(), PETSC_COPY_VALUES, permutation.out()));
}

} // namespace hexahedra
