#pragma once

// One VTK file of Lagrange hexahedra, which ParaView draws at their full degree.

#include "plex_mesh.hpp"

#include <unistd.h>

#include <bit>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <numeric>

namespace hexahedra {

/// The nodes of a cell in VTK's order: vertices, edges, faces and the inside. This is the order of file version 1.0,
/// which all readers take.
inline std::vector<std::int64_t> vtk_order(std::int64_t degree) {
  // Each part of the cell is at the low end, at the high end or in between, along x, y and z.
  constexpr std::array parts{"lll", "hll", "hhl", "lhl", "llh", "hlh", "hhh", "lhh", "bll",
                             "hbl", "bhl", "lbl", "blh", "hbh", "bhh", "lbh", "llb", "hlb",
                             "lhb", "hhb", "lbb", "hbb", "blb", "bhb", "bbl", "bbh", "bbb"};
  const std::int64_t n = degree + 1;
  const auto place = [&](std::int64_t i) { return i == 0 ? 'l' : (i == degree ? 'h' : 'b'); };
  std::vector<std::int64_t> order;
  for (const char* const part : parts) {
    for (std::int64_t q = 0; q < n * n * n; ++q) {
      if (place(q % n) == part[0] && place(q / n % n) == part[1] && place(q / n / n) == part[2]) {
        order.push_back(q);
      }
    }
  }
  return order;
}

/// The first rank writes it, from one cell at a time, under another name until it is whole.
class picture_file {
  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path draft_;

  /// Appends part(e) for the cells of one rank after another.
  static void append(std::ostream& file, const plex_mesh& mesh, auto part) {
    using entry = typename decltype(part(0))::value_type;
    int bytes = 0;
    for (std::size_t e = 0; e < mesh.owned_cells; ++e) {
      const std::vector<entry> own = part(e);
      bytes = static_cast<int>(own.size() * sizeof(entry));
      own_rank() == 0 ? void(file.write(reinterpret_cast<const char*>(own.data()), bytes))
                      : void(MPI_Ssend(own.data(), bytes, MPI_BYTE, 0, 0, PETSC_COMM_WORLD));
    }
    if (own_rank() != 0) {
      MPI_Ssend(nullptr, 0, MPI_BYTE, 0, 0, PETSC_COMM_WORLD);
    }
    for (int rank = 1; own_rank() == 0 && rank < rank_count(); rank += bytes == 0 ? 1 : 0) {
      MPI_Status next{};
      MPI_Probe(rank, 0, PETSC_COMM_WORLD, &next);
      MPI_Get_count(&next, MPI_BYTE, &bytes);
      std::vector<char> other(static_cast<std::size_t>(bytes));
      MPI_Recv(other.data(), bytes, MPI_BYTE, rank, 0, PETSC_COMM_WORLD, MPI_STATUS_IGNORE);
      file.write(other.data(), bytes);
    }
  }

public:
  struct field {
    std::string name;
    std::size_t components;
  };

  /// It refuses at once what it could not write. Without a name it writes nothing.
  picture_file(std::string name, const std::string& mesh) : name_(std::move(name)) {
    namespace files = std::filesystem;
    together([&] {
      if (std::error_code missing; !name_.empty() && own_rank() == 0) {
        require(!files::equivalent(name_, mesh, missing), "the picture " + name_ + " would overwrite the mesh");
        target_ = files::weakly_canonical(name_, missing);
        const bool is_plain = files::is_regular_file(target_, missing) || !files::exists(target_, missing);
        const bool has_room = access(files::absolute(target_).parent_path().c_str(), W_OK) == 0;
        draft_ = is_plain && has_room ? target_.string() + ".part" + std::to_string(getpid()) : name_;
        require(files::exists(name_, missing) ? !files::is_directory(name_) && access(name_.c_str(), W_OK) == 0
                                              : has_room,
                "cannot write " + name_);
      }
    });
  }

  /// `samples(e)` gives x, y, z and then the fields, each at cell e's equispaced points.
  void write(const plex_mesh& mesh, std::size_t degree, const std::vector<field>& fields, auto samples) const {
    if (name_.empty()) {
      return;
    }
    constexpr char lagrange_hexahedron = 72;
    const std::vector<std::int64_t> order = vtk_order(static_cast<std::int64_t>(degree));
    const auto count = static_cast<std::size_t>(mesh.count);
    const std::size_t points = count * order.size();
    std::vector<std::uint64_t> sizes;
    const auto array = [&](const std::string& attributes, std::size_t bytes) {
      const std::uint64_t offset = std::reduce(sizes.begin(), sizes.end()) + 8 * sizes.size();
      sizes.push_back(bytes);
      return "<DataArray " + attributes + R"( format="appended" offset=")" + std::to_string(offset) + "\"/>\n";
    };
    std::ofstream file(draft_, std::ios::binary); // it is open on the first rank alone
    file << R"(<VTKFile type="UnstructuredGrid" version="1.0" header_type="UInt64" byte_order=")"
         << (std::endian::native == std::endian::little ? "LittleEndian" : "BigEndian") << "\">\n<UnstructuredGrid>\n";
    file << "<Piece NumberOfPoints=\"" << points << "\" NumberOfCells=\"" << count << "\">\n";
    file << "<Points>\n" << array(R"(type="Float64" NumberOfComponents="3")", 24 * points) << "</Points>\n<Cells>\n";
    file << array(R"(type="Int64" Name="connectivity")", 8 * points);
    file << array(R"(type="Int64" Name="offsets")", 8 * count);
    file << array(R"(type="UInt8" Name="types")", count);
    file << "</Cells>\n<PointData Scalars=\"" << fields[0].name << "\">\n";
    for (const auto& [name, components] : fields) {
      const std::string shape = components == 1 ? "" : "\" NumberOfComponents=\"" + std::to_string(components);
      file << array((R"(type="Float64" Name=")" + name).append(shape) + '"', 8 * components * points);
    }
    file << "</PointData>\n</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_";

    auto size = sizes.begin();
    const auto put = [&](auto number) { file.write(reinterpret_cast<const char*>(&number), sizeof number); };
    auto put_field = [&, first = std::size_t{0}](std::size_t components) mutable {
      put(*size++);
      append(file, mesh, [&](std::size_t e) {
        const std::vector<double> all = samples(e);
        std::vector<double> by_points(components * order.size());
        for (std::size_t k = 0; k < by_points.size(); ++k) {
          by_points[k] = all[(first + k % components) * order.size() + k / components];
        }
        return by_points;
      });
      first += components;
    };
    const auto put_each = [&](std::size_t entries, auto entry) {
      put(*size++);
      for (std::size_t k = 0; file.is_open() && k < entries; ++k) {
        put(entry(k));
      }
    };
    put_field(3);
    put_each(points,
             [&](std::size_t k) { return static_cast<std::int64_t>(k - k % order.size()) + order[k % order.size()]; });
    put_each(count, [&](std::size_t e) { return static_cast<std::int64_t>((e + 1) * order.size()); });
    put_each(count, [&](std::size_t /*e*/) { return lagrange_hexahedron; });
    for (const field& one : fields) {
      put_field(one.components);
    }
    file << "\n</AppendedData>\n</VTKFile>\n";
    file.close();

    together([&] {
      if (draft_ != name_ && own_rank() == 0) {
        file.good() ? std::filesystem::rename(draft_, target_) : void(std::filesystem::remove(draft_));
      }
      require(own_rank() != 0 || file.good(), "cannot write " + name_);
    });
  }
};

} // namespace hexahedra
