// Reads a mesh with Gmsh's own library.

#include "gmsh_text.hpp"
#include "isolated.hpp"

#include <gmsh.h>

#include <unordered_map>

namespace hexahedra {
namespace {

struct element_type {
  std::string name;
  int order = 0;
  int size = 0; ///< its nodes

  explicit element_type(std::int64_t type) {
    int unused = 0;
    std::vector<double> places;
    gmsh::model::mesh::getElementProperties(static_cast<int>(type), name, unused, order, size, places, unused);
  }
};

/// The elements of one type in one of Gmsh's surfaces or volumes.
struct block : element_type {
  int type;
  std::vector<int> groups{}; ///< its physical tags
  int group = 0;             ///< the highest
  std::vector<std::size_t> tags{};
  std::vector<double> xyz{};

  [[nodiscard]] std::size_t nodes() const { return static_cast<std::size_t>(size); }
};

/// It also collects the partitions that have elements of their own here.
std::vector<block> blocks_of(int dimension, std::set<int>& partitions) {
  std::vector<block> all;
  gmsh::vectorpair entities;
  gmsh::model::getEntities(entities, dimension);
  for (const auto& entity : entities) {
    std::vector<int> types;
    gmsh::model::mesh::getElementTypes(types, dimension, entity.second);
    for (const int type : types) {
      block& own = all.emplace_back(block{element_type(type), type});
      std::vector<double> parameters;
      gmsh::model::mesh::getNodesByElementType(type, own.tags, own.xyz, parameters, entity.second, false);
      gmsh::model::getPhysicalGroupsForEntity(dimension, entity.second, own.groups);
      for (const int group : own.groups) {
        own.group = std::max(own.group, std::abs(group));
      }
      std::vector<int> owners;
      gmsh::model::getPartitions(dimension, entity.second, owners);
      partitions.insert(owners.begin(), owners.end());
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
      weights[k / cells.nodes()].emplace_back(k % cells.nodes(), std::abs(shapes[k] - 1) < 1e-9 ? 1 : shapes[k]);
    }
  }
  return weights;
}

/// Mirrors a cell whose first corner's edges are left-handed.
void make_right_handed(std::array<int, 8>& corners, values nodes, std::size_t n) {
  const auto edge = [&](std::size_t node, std::size_t d) {
    return position(nodes, node)[d % 3] - position(nodes, 0)[d % 3];
  };
  double volume = 0;
  for (std::size_t d = 0; d < 3; ++d) {
    volume += edge(1, d) * (edge(n, d + 1) * edge(n * n, d + 2) - edge(n, d + 2) * edge(n * n, d + 1));
  }
  if (volume < 0) {
    for (std::size_t line = 0; line < 3 * n * n; ++line) {
      std::ranges::reverse(nodes.subspan(line * n, n));
    }
    for (std::size_t k = 0; k < 8; k += 2) {
      std::swap(corners[k], corners[k + 1]);
    }
  }
}

struct mesh_builder {
  whole_mesh mesh;
  std::unordered_map<std::size_t, int> vertices; ///< by the file's tags
  /// The old formats repeat a cell for each physical volume that has it, so this finds it by its sorted corners.
  std::map<std::array<int, 8>, std::size_t> known;

  void add_cells(const block& cells) {
    const auto weights = weights_of(cells, mesh.order);
    for (std::size_t first = 0; first < cells.tags.size(); first += cells.nodes()) {
      std::array<int, 8> corners{};
      for (std::size_t k = 0; k < 8; ++k) { // Gmsh goes round the faces
        corners[k ^ (k / 2 % 2)] = vertices.try_emplace(cells.tags[first + k], vertices.size()).first->second;
      }
      std::vector<double> nodes(3 * weights.size());
      for (std::size_t k = 0; k < nodes.size(); ++k) {
        for (const auto& [node, weight] : weights[k % weights.size()]) {
          nodes[k] += weight * cells.xyz[3 * (first + node) + k / weights.size()];
        }
      }
      make_right_handed(corners, nodes, mesh.order + 1);
      auto sorted = corners;
      std::ranges::sort(sorted);
      if (std::ranges::adjacent_find(sorted) != sorted.end()) {
        throw std::runtime_error("a cell is collapsed at " + text_of(position(nodes, 0)) + ": it has a corner twice");
      }
      const auto [place, is_new] = known.emplace(sorted, mesh.volumes.size());
      if (is_new) {
        mesh.corners.push_back(corners);
        mesh.volumes.push_back(0);
        mesh.nodes.insert(mesh.nodes.end(), nodes.begin(), nodes.end());
      }
      mesh.volumes[place->second] = std::max(mesh.volumes[place->second], cells.group);
    }
  }

  void add_faces(const block& faces) {
    for (std::size_t k = 0; faces.group != 0 && faces.name.starts_with("Quad") && k < faces.tags.size();
         k += faces.nodes()) {
      const auto tags = std::span(faces.tags).subspan(k, 4);
      if (std::ranges::all_of(tags, [&](std::size_t tag) { return vertices.contains(tag); })) {
        mesh.faces.push_back(
            {{vertices[tags[0]], vertices[tags[1]], vertices[tags[2]], vertices[tags[3]]}, faces.group});
      }
    }
  }
};

/// In the old formats each element has a physical tag, but Gmsh's library gives all the tags of its entity, less 0.
/// That is right only if the file repeats the element for each.
bool has_mixed_tags(const block& elements, const element_list& listed) {
  const auto mixes_zero = [&](const auto& entry) {
    return entry.first[0] == elements.type && entry.second.size() > 1 && entry.second.contains(0) &&
           entry.second.contains(elements.group);
  };
  const std::span tags = elements.tags;
  return std::ranges::any_of(listed.physical_tags, mixes_zero) ||
         (elements.groups.size() > 1 &&
          std::ranges::search(tags.subspan(elements.nodes()), tags.first(elements.nodes())).empty());
}

/// An old format does not say how many partitions there are, so the first shows only in its name.
void require_all_partitions(const std::string& path, const std::string& text, const element_list& listed,
                            const std::vector<block>& volumes, const std::set<int>& partitions) {
  bool is_part = partition_count(text) > 1 && partitions.size() == 1 && volumes[0].tags.size() > volumes[0].nodes();
  if (const auto own = listed.partitions.find(volumes[0].type);
      own != listed.partitions.end() && own->second.size() == 1) {
    is_part = *own->second.begin() > 1 || (*own->second.begin() == 1 && path.ends_with("_1.msh"));
  }
  require(!is_part, "it is one partition of a mesh. Save the whole, without Mesh.PartitionSplitMeshFiles");
}

/// From a copy in a directory of its own, since Gmsh would also run a FILE.opt that lay beside it.
whole_mesh read(const std::string& path, const std::string& directory, auto if_it_crashes) {
  const std::string text = checked_text(path);
  require((std::ofstream(directory + "/copy.msh", std::ios::binary) << text).flush().good(), "no room for a copy");
  gmsh::initialize(0, nullptr, false);
  gmsh::option::setNumber("General.Terminal", 0);
  gmsh::option::setNumber("Mesh.PartitionConvertMsh2", 0);
  const auto by_gmsh = [](auto work) {
    try {
      return work();
    } catch (...) {
      std::string fault;
      gmsh::logger::getLastError(fault);
      fault = fault.substr(0, fault.find_first_of("\r\n"));
      require(!fault.ends_with("of type 100"),
              "Gmsh writes, but cannot read, cells of order 4 with nodes on their edges "
              "alone. Set Mesh.SecondOrderIncomplete = 0");
      throw std::runtime_error("Gmsh cannot read it: " + fault);
    }
  };

  if_it_crashes("Gmsh's reader crashed on a type of element");
  std::map<std::int64_t, element_type> types;
  const element_list listed(text, [&](std::int64_t type) {
    return by_gmsh([&] { return types.try_emplace(type, type).first->second.size; });
  });
  if_it_crashes(listed.largest_node >= 1LL << 31U
                    ? "Gmsh's reader crashed on its node tags, which reach 2^31. Renumber them"
                    : "Gmsh's reader crashed, as it does if an element names a missing node");
  by_gmsh([&] { gmsh::merge(directory + "/copy.msh"); });

  std::set<int> partitions;
  const std::vector<block> surfaces = blocks_of(2, partitions);
  partitions.clear();
  const std::vector<block> volumes = blocks_of(3, partitions);
  require(!volumes.empty(),
          "it has no cells but 2-D ones. Mesh it with gmsh -3, and if it has physical groups, add a Physical Volume");
  require_all_partitions(path, text, listed, volumes, partitions);

  mesh_builder built;
  for (const block& cells : volumes) {
    require(cells.name.starts_with("Hexahedron"),
            "it has a " + cells.name + ", and only hexahedra are taken (see Mesh.SubdivisionAlgorithm)");
    require(cells.order <= 4, "it has order " + std::to_string(cells.order) + ", and only 1 to 4 are taken");
    built.mesh.order = std::max(built.mesh.order, static_cast<std::size_t>(cells.order));
  }
  for (const auto* const blocks : {&volumes, &surfaces}) {
    for (const block& elements : *blocks) {
      blocks == &volumes ? built.add_cells(elements) : built.add_faces(elements);
      if (listed.version < 3 && has_mixed_tags(elements, listed)) {
        warn("elements with different physical tags share an elementary tag, so all count as " +
             std::to_string(elements.group) + ". Give each group an elementary tag of its own");
      }
    }
  }
  return std::move(built.mesh);
}

} // namespace

whole_mesh read_gmsh(const std::string& path) try {
  return isolated(
      [&](const std::string& directory, auto if_it_crashes) { return read(path, directory, if_it_crashes); });
} catch (const std::exception& error) {
  throw std::runtime_error(path + ": " + error.what());
}

} // namespace hexahedra
