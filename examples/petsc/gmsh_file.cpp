// Reads a mesh with Gmsh's own library.

#include "mesh.hpp"

#include <gmsh.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace poisson {
namespace {

/// The file from its first section of a mesh on. Gmsh would run any other start as a script, and overlook an early end.
std::string checked_text(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  require(file.is_open(), "cannot open it: " + std::string(std::strerror(errno)));
  std::string text = (std::ostringstream() << file.rdbuf()).str();
  text.erase(0, text.find_first_not_of(" \t\r\n", text.starts_with("\xEF\xBB\xBF") ? 3 : 0));
  while (text.starts_with("$Comments") && text.find("$EndComments") != std::string::npos) {
    text.erase(0, text.find('$', text.find("$EndComments") + 1));
  }
  const bool is_format_1 = text.starts_with("$NOD");
  require(is_format_1 || text.starts_with("$MeshFormat"), "it is no Gmsh file, which starts with $MeshFormat");
  require(text.rfind(is_format_1 ? "$ENDELM" : "$EndElements") != std::string::npos,
          "it is cut off, or has no elements");
  const bool is_binary = text.find('\0') != std::string::npos;
  for (std::size_t k = 0; !is_binary && k < text.size(); ++k) {
    text[k] = text[k] == '\r' && text[k + 1] != '\n' ? '\n' : text[k]; // Gmsh would not see a lone CR end a line
  }
  return text;
}

/// From a directory of its own, since Gmsh would also run a FILE.opt that lay beside it.
void load(const std::string& text) {
  std::string directory = std::filesystem::temp_directory_path() / "poisson-XXXXXX";
  require(mkdtemp(directory.data()) != nullptr, "cannot make " + directory);
  std::string fault =
      (std::ofstream(directory + "/copy.msh", std::ios::binary) << text).flush() ? "" : "no room for a copy";
  try {
    gmsh::initialize(0, nullptr, false);
    gmsh::option::setNumber("General.Terminal", 0);
    gmsh::option::setNumber("Mesh.PartitionConvertMsh2", 0);
    gmsh::merge(directory + "/copy.msh");
  } catch (...) {
    gmsh::logger::getLastError(fault);
    fault = "Gmsh cannot read it: " + fault.substr(0, fault.find_first_of("\r\n"));
  }
  std::filesystem::remove_all(directory);
  require(fault.empty(), fault);
}

/// The elements of one type in one of Gmsh's surfaces or volumes.
struct block {
  int type;
  int order = 0;
  std::string name;
  std::size_t size = 0;    ///< the nodes of one element
  std::vector<int> groups; ///< its physical tags
  int group = 0;           ///< the highest
  std::vector<std::size_t> tags;
  std::vector<double> xyz;
};

std::vector<block> blocks_of(int dimension) {
  std::vector<block> all;
  gmsh::vectorpair entities;
  gmsh::model::getEntities(entities, dimension);
  for (const auto& entity : entities) {
    std::vector<int> types;
    gmsh::model::mesh::getElementTypes(types, dimension, entity.second);
    for (const int type : types) {
      block& own = all.emplace_back(type);
      int size = 0;
      int unused = 0;
      gmsh::model::mesh::getElementProperties(type, own.name, unused, own.order, size, own.xyz, unused);
      own.size = static_cast<std::size_t>(size);
      std::vector<double> parameters;
      gmsh::model::mesh::getNodesByElementType(type, own.tags, own.xyz, parameters, entity.second, false);
      gmsh::model::getPhysicalGroupsForEntity(dimension, entity.second, own.groups);
      for (const int group : own.groups) {
        own.group = std::max(own.group, std::abs(group));
      }
    }
  }
  return all;
}

/// For each equispaced node of this order, the file's nodes that it is made of, and their weights. That serves any of
/// Gmsh's orders of nodes, and the elements that have nodes on their edges alone.
auto weights_of(const block& cells, std::size_t order) {
  const std::size_t n = order + 1;
  std::vector<double> points;
  for (std::size_t q = 0; q < n * n * n; ++q) {
    for (const std::size_t step : {q % n, q / n % n, q / n / n}) {
      points.push_back(2 * static_cast<double>(step) / static_cast<double>(order) - 1);
    }
  }
  std::vector<double> shapes;
  int unused = 0;
  gmsh::model::mesh::getBasisFunctions(cells.type, points, "Lagrange", unused, shapes, unused);
  std::vector<std::vector<std::pair<std::size_t, double>>> weights(n * n * n);
  for (std::size_t k = 0; k < shapes.size(); ++k) {
    if (std::abs(shapes[k]) > 1e-9) {
      weights[k / cells.size].emplace_back(k % cells.size, std::abs(shapes[k] - 1) < 1e-9 ? 1 : shapes[k]);
    }
  }
  return weights;
}

/// Mirrors a cell whose first corner's edges are left-handed.
void make_right_handed(hexahedron& cell, std::size_t n) {
  const auto edge = [&](std::size_t node, std::size_t d) {
    return position(cell.nodes, node)[d % 3] - position(cell.nodes, 0)[d % 3];
  };
  double volume = 0;
  for (std::size_t d = 0; d < 3; ++d) {
    volume += edge(1, d) * (edge(n, d + 1) * edge(n * n, d + 2) - edge(n, d + 2) * edge(n * n, d + 1));
  }
  if (volume < 0) {
    for (std::size_t line = 0; line < 3 * n * n; ++line) {
      std::ranges::reverse(std::span(cell.nodes).subspan(line * n, n));
    }
    for (std::size_t k = 0; k < 8; k += 2) {
      std::swap(cell.corners[k], cell.corners[k + 1]);
    }
  }
}

/// The old formats repeat a cell for each physical volume that has it, so `known` finds it by its sorted corners.
void add_cells(const block& cells, whole_mesh& mesh, std::map<std::array<std::size_t, 8>, std::size_t>& known) {
  const auto weights = weights_of(cells, mesh.order);
  for (std::size_t first = 0; first < cells.tags.size(); first += cells.size) {
    const std::size_t* const tag = &cells.tags[first];
    hexahedron cell{{tag[0], tag[1], tag[3], tag[2], tag[4], tag[5], tag[7], tag[6]},
                    cells.group,
                    std::vector<double>(3 * weights.size())};
    for (std::size_t k = 0; k < cell.nodes.size(); ++k) {
      for (const auto& [node, weight] : weights[k % weights.size()]) {
        cell.nodes[k] += weight * cells.xyz[3 * (first + node) + k / weights.size()];
      }
    }
    make_right_handed(cell, mesh.order + 1);
    auto sorted = cell.corners;
    std::ranges::sort(sorted);
    if (std::ranges::adjacent_find(sorted) != sorted.end()) {
      throw std::runtime_error("a cell is collapsed at " + text_of(position(cell.nodes, 0)) +
                               ": it has a corner twice");
    }
    const auto [place, is_new] = known.emplace(sorted, mesh.cells.size());
    hexahedron& kept = is_new ? mesh.cells.emplace_back(std::move(cell)) : mesh.cells[place->second];
    kept.volume = std::max(kept.volume, cells.group);
  }
}

/// In the old formats each element has a physical tag, but Gmsh's library gives all the tags of its entity. That is
/// right only if the file repeats the element for each.
void warn_of_mixed_tags(const block& elements) {
  if (elements.groups.size() > 1 && std::ranges::search(std::span(elements.tags).subspan(elements.size),
                                                        std::span(elements.tags).first(elements.size))
                                        .empty()) {
    warn("elements with different physical tags share an elementary tag, so all count as " +
         std::to_string(elements.group) + ". Give each group an elementary tag of its own");
  }
}

} // namespace

whole_mesh read_gmsh(const std::string& path) try {
  const std::string text = checked_text(path);
  load(text);
  const std::vector<block> volumes = blocks_of(3);
  const std::vector<block> surfaces = blocks_of(2);
  gmsh::clear();
  require(!volumes.empty(),
          "it has no cells but 2-D ones. Mesh it with gmsh -3, and if it has physical groups, add a Physical Volume");

  whole_mesh mesh;
  for (const block& cells : volumes) {
    require(cells.name.starts_with("Hexahedron"),
            "it has a " + cells.name + ", and only hexahedra are taken (see Mesh.SubdivisionAlgorithm)");
    require(cells.order <= 4, "it has order " + std::to_string(cells.order) + ", and only 1 to 4 are taken");
    mesh.order = std::max(mesh.order, static_cast<std::size_t>(cells.order));
  }
  std::map<std::array<std::size_t, 8>, std::size_t> known;
  for (const block& cells : volumes) {
    add_cells(cells, mesh, known);
  }
  for (const block& faces : surfaces) {
    for (std::size_t k = 0; faces.name.starts_with("Quad") && k < faces.tags.size(); k += faces.size) {
      corner_set corners{faces.tags[k], faces.tags[k + 1], faces.tags[k + 2], faces.tags[k + 3]};
      std::ranges::sort(corners);
      mesh.surfaces[corners] = std::max(mesh.surfaces[corners], faces.group);
    }
  }
  if (text.starts_with("$NOD") || std::strtod(&text[std::strlen("$MeshFormat")], nullptr) < 3) {
    std::ranges::for_each(volumes, warn_of_mixed_tags);
    std::ranges::for_each(surfaces, warn_of_mixed_tags);
  }
  return mesh;
} catch (const std::exception& error) {
  throw std::runtime_error(path + ": " + error.what());
}

} // namespace poisson
