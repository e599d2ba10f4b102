#pragma once

// One VTK file of Lagrange hexahedra, which ParaView draws at their full degree.

#include <array>
#include <bit>
#include <cstdint>
#include <fstream>
#include <string>
#include <vector>

namespace poisson {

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

/// `samples` are x, y, z and u at each cell's equispaced points. Returns whether all was written.
inline bool write_vtu(const std::string& path, const std::vector<double>& samples, std::size_t degree) {
  constexpr std::uint8_t lagrange_hexahedron = 72;
  const std::vector<std::int64_t> order = vtk_order(static_cast<std::int64_t>(degree));
  std::vector<double> points;
  std::vector<double> u;
  std::vector<std::int64_t> connectivity;
  std::vector<std::int64_t> offsets;
  for (std::size_t k = 0; k < samples.size() / 4; ++k) {
    points.insert(points.end(), {samples[4 * k], samples[4 * k + 1], samples[4 * k + 2]});
    u.push_back(samples[4 * k + 3]);
    connectivity.push_back(static_cast<std::int64_t>(k - k % order.size()) + order[k % order.size()]);
    if ((k + 1) % order.size() == 0) {
      offsets.push_back(static_cast<std::int64_t>(k + 1));
    }
  }

  std::string appended;
  const auto array = [&](const char* attributes, const auto& entries) {
    std::string tag = "<DataArray " + std::string(attributes) + R"( format="appended" offset=")" +
                      std::to_string(appended.size()) + "\"/>\n";
    const std::uint64_t bytes = entries.size() * sizeof(entries[0]);
    appended.append(reinterpret_cast<const char*>(&bytes), sizeof bytes);
    appended.append(reinterpret_cast<const char*>(entries.data()), bytes);
    return tag;
  };
  std::ofstream file(path, std::ios::binary);
  file << R"(<VTKFile type="UnstructuredGrid" version="1.0" header_type="UInt64" byte_order=")"
       << (std::endian::native == std::endian::little ? "LittleEndian" : "BigEndian") << "\">\n<UnstructuredGrid>\n";
  file << "<Piece NumberOfPoints=\"" << u.size() << "\" NumberOfCells=\"" << offsets.size() << "\">\n";
  file << "<Points>\n" << array(R"(type="Float64" NumberOfComponents="3")", points) << "</Points>\n<Cells>\n";
  file << array(R"(type="Int64" Name="connectivity")", connectivity);
  file << array(R"(type="Int64" Name="offsets")", offsets);
  file << array(R"(type="UInt8" Name="types")", std::vector<std::uint8_t>(offsets.size(), lagrange_hexahedron));
  file << "</Cells>\n<PointData Scalars=\"u\">\n" << array(R"(type="Float64" Name="u")", u) << "</PointData>\n";
  file << "</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_" << appended
       << "\n</AppendedData>\n</VTKFile>\n";
  return static_cast<bool>(file.flush());
}

} // namespace poisson
