#pragma once

// The mesh, shared among the ranks.

#include "host.hpp"
#include "mesh.hpp"

namespace poisson {

inline std::size_t nodes_at(std::size_t degree) {
  return (degree + 1) * (degree + 1) * (degree + 1);
}

/// Each rank has a run of the cells. MPI counts in `int`, so these count cells, and never their values.
class cell_runs {
  std::vector<int> starts_{0};
  std::vector<int> counts_;

  template <class Value>
  void exchange(std::size_t each, const Value* from, Value* to, bool scatters) const {
    MPI_Datatype cell = MPI_DATATYPE_NULL;
    MPI_Type_contiguous(static_cast<int>(each * sizeof(Value)), MPI_BYTE, &cell);
    MPI_Type_commit(&cell);
    const auto count = static_cast<int>(own());
    scatters ? MPI_Scatterv(from, counts_.data(), starts_.data(), cell, to, count, cell, 0, PETSC_COMM_WORLD)
             : MPI_Gatherv(from, count, cell, to, counts_.data(), starts_.data(), cell, 0, PETSC_COMM_WORLD);
    MPI_Type_free(&cell);
  }

  [[nodiscard]] std::size_t own() const {
    return static_cast<std::size_t>(counts_[static_cast<std::size_t>(own_rank())]);
  }

public:
  explicit cell_runs(int cells) {
    for (long long rank = 1; rank <= rank_count(); ++rank) {
      counts_.push_back(static_cast<int>(cells * rank / rank_count()) - starts_.back());
      starts_.push_back(starts_.back() + counts_.back());
    }
  }

  /// From `each` values for every cell, on the first rank, to those of this rank's cells.
  template <class Value>
  [[nodiscard]] std::vector<Value> scattered(std::size_t each, const std::vector<Value>& all) const {
    std::vector<Value> part(each * own());
    exchange(each, all.data(), part.data(), true);
    return part;
  }

  [[nodiscard]] std::vector<double> gathered(std::size_t each, const std::vector<double>& part) const {
    std::vector<double> all(own_rank() == 0 ? each * static_cast<std::size_t>(starts_.back()) : 0);
    exchange(each, part.data(), all.data(), false);
    return all;
  }
};

/// The first rank reads the mesh and numbers its unknowns, and every rank gets a run of its cells.
struct shared_mesh {
  whole_mesh whole;
  std::optional<topology> links;
  int count = 0;
  cells own;

  explicit shared_mesh(const std::string& path) {
    cells all;
    together([&] {
      require(!path.empty(), "name a Gmsh file with -mesh");
      if (own_rank() == 0) {
        whole = read_gmsh(path);
        sort_in_space(whole.cells);
        links.emplace(whole);
      }
    });
    for (const hexahedron& cell : whole.cells) {
      all.volumes.push_back(cell.volume);
      all.nodes.insert(all.nodes.end(), cell.nodes.begin(), cell.nodes.end());
    }
    count = over_ranks(MPI_MAX, static_cast<int>(whole.cells.size()));
    own.order = static_cast<std::size_t>(over_ranks(MPI_MAX, static_cast<int>(whole.order)));
    own.volumes = cell_runs(count).scattered(1, all.volumes);
    own.nodes = cell_runs(count).scattered(3 * nodes_at(own.order), all.nodes);
    together([&] { require_positive(own); });
  }

  [[nodiscard]] std::vector<std::int64_t> unknowns(std::size_t degree) const {
    return cell_runs(count).scattered(nodes_at(degree), links ? links->unknowns(degree) : std::vector<std::int64_t>{});
  }
};

} // namespace poisson
