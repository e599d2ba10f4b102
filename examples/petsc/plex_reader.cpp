#include "plex_reader.hpp"

#include "coordinates.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <fstream>

namespace hexahedra {
namespace {

/// The first rank reads while the others wait, so a fault cannot be passed on.
[[noreturn]] void give_up(const char* cause) {
  if (own_rank() != 0) {
    check(PetscSleep(10)); // the first rank is likely to have the same to say
  }
  const std::string path = mesh_file();
  std::fprintf(
      stderr,
      "error: PETSc cannot make the mesh: %.*s. It takes no byte-order mark, no partitions, and no surface that "
      "lies on no cell. To convert another format: gmsh '%s' -0 -format msh22 -o converted.msh\n",
      static_cast<int>(std::strcspn(cause, "\r\n")), cause, path.c_str());
  std::_Exit(1);
}

void create_from_options(owned_dm& dm) {
  const auto on_error = [](MPI_Comm, int, const char*, const char*, PetscErrorCode, PetscErrorType, const char* cause,
                           void*) -> PetscErrorCode { give_up(cause); };
  check(PetscPushErrorHandler(on_error, nullptr));
  check(PetscPushSignalHandler([](int, void*) -> PetscErrorCode { give_up("its reader crashed"); }, nullptr));
  check(DMCreate(PETSC_COMM_WORLD, dm.out()));
  check(DMSetType(dm, DMPLEX));
  check(DMSetFromOptions(dm));
  check(PetscPopSignalHandler());
  check(PetscPopErrorHandler());
}

/// The two facts from the top of a Gmsh file that leave no trace in a DMPlex.
struct file_head {
  double version = 4;
  std::vector<std::array<int, 2>> named_groups; ///< each one's dimension and tag

  explicit file_head(const std::string& path) {
    std::ifstream file(path);
    for (std::string word;
         path.find(".msh") != std::string::npos && file >> word && word != "$Nodes" && word != "$Entities";) {
      if (word == "$MeshFormat") {
        file >> version;
      } else if (int count = 0; word == "$PhysicalNames" && file >> count) {
        for (std::array<int, 2> group{}; count-- > 0 && file >> group[0] >> group[1] && std::getline(file, word);) {
          named_groups.push_back(group);
        }
      }
    }
  }
};

/// The reference coordinates of a cell's nodes, one node after another.
std::vector<double> equal_steps(std::size_t order) {
  const std::size_t n = order + 1;
  std::vector<double> points;
  for (std::size_t q = 0; q < n * n * n; ++q) {
    for (const std::size_t step : {q % n, q / n % n, q / n / n}) {
      points.push_back(2 * static_cast<double>(step) / static_cast<double>(order) - 1);
    }
  }
  return points;
}

/// Entry k of a cell's closure adds so much to one of its nodes' values.
struct share {
  std::size_t k;
  std::size_t value;
  double weight;
};

std::vector<share> shares_of(PetscFE element, std::size_t order) {
  const std::size_t n = order + 1;
  const std::vector<double> points = equal_steps(order);
  owned<PetscTabulation, PetscTabulationDestroy> table;
  check(PetscFECreateTabulation(element, 1, static_cast<PetscInt>(n * n * n), points.data(), 0, table.out()));
  std::vector<share> shares;
  for (std::size_t k = 0; k < points.size() * points.size(); ++k) {
    if (const double weight = (*table.out())->T[0][k]; std::abs(weight) > 1e-9) {
      shares.push_back(
          {k / 3 % points.size(), k % 3 * n * n * n + k / 3 / points.size(), std::abs(weight - 1) < 1e-9 ? 1 : weight});
    }
  }
  return shares;
}

} // namespace

std::string mesh_file() {
  return option(has_option("-mesh") ? "-mesh" : "-dm_plex_filename");
}

PetscInt read_plex(owned_dm& dm) {
  together([] {
    require(!has_option("-mesh") || !has_option("-dm_plex_filename"), "the mesh is named twice");
    require(!mesh_file().empty() || has_option("-dm_plex_shape") || has_option("-dm_plex_box_faces"),
            "name a Gmsh file with -mesh");
  });
  const file_head head(mesh_file());
  if (has_option("-mesh")) {
    set_option("-dm_plex_filename", mesh_file().c_str());
  }
  PetscInt refinements = 0;
  for (const char* name : {"-dm_refine", "-dm_refine_pre"}) {
    PetscInt times = 0;
    check(PetscOptionsGetInt(nullptr, nullptr, name, &times, nullptr));
    set_option(name, "0");
    refinements += times;
  }
  default_option("-dm_plex_dim", "3");
  default_option("-dm_plex_simplex", "false");
  set_option("-dm_distribute", "false"); // the checks need the whole mesh
  // In format 2.2 this would take an element's entity and partition for physical groups.
  set_option("-dm_plex_gmsh_multiple_tags", head.version >= 4 ? "true" : "false");
  set_option("-dm_plex_gmsh_use_regions", "false");
  create_from_options(dm);

  DM periodic = nullptr;
  check(DMGetCellCoordinateDM(dm, &periodic));
  together([&] {
    require(
        periodic == nullptr,
        "the mesh is periodic, and this program joins no sides. To take them as boundary, add -dm_plex_gmsh_periodic 0");
    for (const auto [dimension, tag] : head.named_groups) {
      PetscInt size = 0;
      check(DMGetStratumSize(dm, dimension == 3 ? "Cell Sets" : "Face Sets", tag, &size));
      PetscInt reversed = 0;
      check(DMGetStratumSize(dm, dimension == 3 ? "Cell Sets" : "Face Sets", -tag, &reversed));
      require(size + reversed > 0 || dimension < 2 || own_rank() != 0,
              "the named physical group " + std::to_string(tag) +
                  " holds no element. In format 2.2, -save_all empties "
                  "every group; leave it out, or save in format 4.1");
    }
  });
  return refinements;
}

std::map<PetscInt, std::vector<int>> tags_in(DM dm, const char* label) {
  std::map<PetscInt, std::vector<int>> tags;
  owned_is all;
  check(DMGetLabelIdIS(dm, label, all.out()));
  for (const PetscInt tag : entries_of(all)) {
    owned_is points;
    check(DMGetStratumIS(dm, label, tag, points.out()));
    for (const PetscInt one : entries_of(tag == 0 ? nullptr : static_cast<IS>(points))) {
      tags[one].push_back(std::abs(static_cast<int>(tag))); // the sign is an orientation
    }
  }
  return tags;
}

std::array<PetscInt, 27> parts_of(DM dm, PetscInt cell) {
  constexpr std::array<std::size_t, 27> in_closure{13, 4,  22, 10, 16, 14, 12, 3, 7, 5,  1,  19, 23, 25,
                                                   21, 11, 9,  15, 17, 0,  6,  8, 2, 18, 20, 26, 24};
  std::array<PetscInt, 27> parts{};
  PetscInt size = 0;
  PetscInt* closure = nullptr; // each point, and its orientation
  check(DMPlexGetTransitiveClosure(dm, cell, PETSC_TRUE, &size, &closure));
  for (std::size_t k = 0; size == 27 && k < 27; ++k) {
    parts[in_closure[k]] = closure[2 * k];
  }
  const bool is_whole = size == 27;
  check(DMPlexRestoreTransitiveClosure(dm, cell, PETSC_TRUE, &size, &closure));
  require(is_whole, "only hexahedra with eight different corners are taken (see Mesh.SubdivisionAlgorithm)");
  return parts;
}

namespace {

/// The cells without their nodes. They are PETSc's first points.
cells topology_of(DM dm, std::size_t order) {
  IS numbering = nullptr;
  PetscInt count = 0;
  PetscInt first_vertex = 0;
  check(DMPlexGetVertexNumbering(dm, &numbering));
  check(DMPlexGetHeightStratum(dm, 0, nullptr, &count));
  check(DMPlexGetDepthStratum(dm, 0, &first_vertex, nullptr));
  const std::vector<PetscInt> numbers = entries_of(numbering); // another rank's is -(number + 1)
  auto volumes = tags_in(dm, "Cell Sets");
  cells mesh{order, {}, {}, {}};
  for (PetscInt cell = 0; cell < count; ++cell) {
    const std::array parts = parts_of(dm, cell);
    mesh.corners.emplace_back();
    for (std::size_t k = 0; k < 8; ++k) {
      const PetscInt number =
          numbers[static_cast<std::size_t>(parts[k % 2 * 2 + k / 2 % 2 * 6 + k / 4 * 18] - first_vertex)];
      mesh.corners.back()[k] = static_cast<int>(std::max(number, -number - 1));
    }
    mesh.volumes.push_back(volumes.contains(cell) ? volumes[cell] : std::vector{0});
  }
  return mesh;
}

/// A cell's coordinates, in PETSc's order.
std::vector<double> closure_of(DM dm, std::size_t cell) {
  DM shape = nullptr;
  Vec x = nullptr;
  PetscInt size = 0;
  double* first = nullptr;
  check(DMGetCoordinateDM(dm, &shape));
  check(DMGetCoordinatesLocal(dm, &x));
  check(DMPlexVecGetClosure(shape, nullptr, x, static_cast<PetscInt>(cell), &size, &first));
  std::vector<double> all(first, first + size);
  check(DMPlexVecRestoreClosure(shape, nullptr, x, static_cast<PetscInt>(cell), &size, &first));
  return all;
}

void split(owned_dm& dm) {
  owned_dm finer;
  check(DMPlexSetRefinementUniform(dm, PETSC_TRUE));
  check(DMRefine(dm, MPI_COMM_NULL, finer.out()));
  std::swap(*dm.out(), *finer.out());
}

/// Where the nodes of the eight children lie in their parent's reference cell.
std::array<std::vector<point>, 8> nodes_of_children(std::size_t order) {
  owned_dm reference;
  check(DMPlexCreateReferenceCell(PETSC_COMM_SELF, DM_POLYTOPE_HEXAHEDRON, reference.out()));
  split(reference);
  const std::vector<double> steps = equal_steps(order);
  std::array<std::vector<point>, 8> children;
  for (std::size_t child = 0; child < 8; ++child) {
    const std::vector<double> corners = closure_of(reference, child); // numbers 3, 1 and 4 lie along x, y and z
    for (std::size_t k = 0; k < steps.size(); k += 3) {
      const auto along = [&](std::size_t d) {
        const auto part = [&](std::size_t corner, double r) {
          return (corners[3 * corner + d] - corners[d]) * (r + 1) / 2;
        };
        return corners[d] + part(3, steps[k]) + part(1, steps[k + 1]) + part(4, steps[k + 2]);
      };
      children[child].push_back({along(0), along(1), along(2)});
    }
  }
  return children;
}

} // namespace

cells cells_of(DM dm) {
  DM shape = nullptr;
  PetscFE element = nullptr;
  PetscSpace polynomials = nullptr;
  PetscInt order = 0;
  PetscInt dimension = 0;
  check(DMGetDimension(dm, &dimension));
  check(DMGetCoordinateDM(dm, &shape));
  check(DMGetCoordinatesLocalSetUp(dm));
  check(DMGetField(shape, 0, nullptr, reinterpret_cast<PetscObject*>(&element)));
  check(PetscFEGetBasisSpace(element, &polynomials));
  check(PetscSpaceGetDegree(polynomials, &order, nullptr));
  cells mesh;
  together([&] {
    require(dimension == 3,
            "the mesh has no 3-D cells. Use gmsh -3, and if it has physical groups, add a Physical Volume");
    require(order <= 4, "the mesh has order " + std::to_string(order) + ", and only 1 to 4 are taken");
    mesh = topology_of(dm, static_cast<std::size_t>(order));
    mesh.nodes.resize(mesh.corners.size() * mesh.values_in_each());
    const std::vector<share> shares = mesh.corners.empty() ? std::vector<share>{} : shares_of(element, mesh.order);
    for (std::size_t e = 0; e < mesh.corners.size(); ++e) {
      const std::vector<double> closure = closure_of(dm, e);
      require(closure.size() == mesh.values_in_each(),
              "one of PETSc's options has dropped the nodes of the curved cells");
      for (const auto [k, value, weight] : shares) {
        mesh.nodes[e * closure.size() + value] += weight * closure[k];
      }
    }
  });
  return mesh;
}

void refine(owned_dm& dm, cells& mesh) {
  using shape = lobatto::gll<4>;
  const std::array children = nodes_of_children(mesh.order);
  split(dm);
  cells finer = topology_of(dm, mesh.order);
  for (std::size_t parent = 0; parent < mesh.corners.size(); ++parent) {
    const auto x = coordinates<shape>(mesh, parent);
    for (const std::vector<point>& child : children) {
      for (std::size_t d = 0; d < 3; ++d) {
        for (const point& r : child) {
          finer.nodes.push_back(lobatto::evaluate<shape>(lobatto::element_span<125>(x, d), r));
        }
      }
    }
  }
  mesh = std::move(finer);
}

} // namespace hexahedra
