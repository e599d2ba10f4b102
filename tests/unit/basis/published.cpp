// Other projects' numbers, from the CSV files in the directory LOBATTO_PUBLISHED. Each tolerance is that source's own
// accuracy.

#include <support/checks.hpp>

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <sstream>

using namespace lobatto;
using namespace test;

namespace {

using row = std::vector<double>;

/// The numbers of those rows that start with `prefix`, after it.
std::vector<row> read_rows(const std::string& name, const std::string& prefix = "") {
  const char* directory = std::getenv("LOBATTO_PUBLISHED");
  REQUIRE(directory != nullptr);
  std::ifstream file(std::string(directory) + "/" + name + ".csv");
  std::vector<row> rows;
  std::string line;
  for (std::getline(file, line); std::getline(file, line);) {
    if (line.starts_with(prefix)) {
      std::istringstream cells(line.substr(prefix.size()));
      rows.emplace_back();
      for (std::string cell; std::getline(cells, cell, ',');) {
        rows.back().push_back(std::stod(cell));
      }
    }
  }
  CAPTURE(name, prefix);
  REQUIRE(!rows.empty());
  return rows;
}

std::size_t as_index(double value) {
  return static_cast<std::size_t>(value);
}

template <class B>
void check_nodes(const std::string& name, double node_tolerance, double weight_tolerance,
                 const std::string& prefix = "") {
  for (const row& r : read_rows(name, prefix + std::to_string(B::size) + ",")) {
    CAPTURE(name, B::size, r[0]);
    CHECK(std::abs(B::nodes.at(as_index(r[0])) - r[1]) <= node_tolerance);
    CHECK(std::abs(B::weights.at(as_index(r[0])) - r[2]) <= weight_tolerance);
  }
}

template <class Op>
void check_entries(const std::string& name, const std::string& prefix, const Op& op, double tolerance) {
  const auto matrix = op.matrix();
  for (const row& r : read_rows(name, prefix)) {
    CAPTURE(name, prefix, r[0], r[1]);
    CHECK(std::abs(matrix.at(as_index(r[0])).at(as_index(r[1])) - r[2]) <= tolerance * std::max(1.0, std::abs(r[2])));
  }
}

template <class B>
void check_spectre(const std::string& stem) {
  const std::string points = std::to_string(B::size) + ",";
  check_nodes<B>(stem + "nodes", 4e-14, 4e-14);
  check_entries(stem + "diff", points, derivative<B>, 4e-14);
  check_entries(stem + "modal_to_nodal", points, to_nodal<B>, 4e-14);
  check_entries(stem + "nodal_to_modal", points, to_modal<B>, 4e-14);
}

/// Bit d of deal.II's child number says that the child is the upper half in direction d.
template <std::size_t Points, unsigned Child, unsigned... Axis>
void check_child(std::integer_sequence<unsigned, Axis...> /*axes*/) {
  using B = gll<Points - 1>;
  check_entries("dealii_h_restriction",
                std::to_string(sizeof...(Axis)) + "," + std::to_string(Points) + "," + std::to_string(Child) + ",",
                tensor(from_mortar<B, B, ((Child >> Axis) % 2 == 1 ? part::upper : part::lower)>...), 5.1e-8);
}

template <unsigned Dim, std::size_t Points>
void check_children() {
  []<unsigned... Child>(std::integer_sequence<unsigned, Child...>) {
    (check_child<Points, Child>(std::make_integer_sequence<unsigned, Dim>{}), ...);
  }(std::make_integer_sequence<unsigned, 1U << Dim>{});
}

template <std::size_t... N>
void for_degrees(auto check) {
  (check(std::integral_constant<std::size_t, N>{}), ...);
}

} // namespace

TEST_CASE("SpECTRE's nodes and matrices") {
  for_degrees<0, 1, 2, 3, 4>([](auto n) { check_spectre<gauss<n>>("spectre_gauss_"); });
  for_degrees<1, 2, 3, 4, 5, 9>([](auto n) { check_spectre<gll<n>>("spectre_lobatto_"); });
  for_degrees<6, 7, 8>([](auto n) { check_nodes<gll<n>>("spectre_lobatto_nodes", 4e-14, 4e-14); });
  check_nodes<gll<19>>("spectre_lobatto_nodes", 4e-14, 5e-12);
}

TEST_CASE("Boost.Math's Gauss rules, to the last bit") {
  for_degrees<6, 9, 14, 19, 24, 29>([](auto n) { check_nodes<gauss<n>>("boost_gauss_nodes", 0, 0); });
}

TEST_CASE("FastGaussQuadrature.jl's spot values") {
  check_nodes<gauss<41>>("fastgaussquadrature_spot", 6e-16, 6e-16, "gauss,");
  check_nodes<gauss<250>>("fastgaussquadrature_spot", 6e-16, 6e-16, "gauss,");
  check_nodes<gll<41>>("fastgaussquadrature_spot", 6e-16, 6e-16, "lobatto,");
  check_nodes<radau<41>>("fastgaussquadrature_spot", 6e-16, 6e-16, "radau_left,");
}

TEST_CASE("deal.II's restriction from child cells") {
  for_degrees<2, 3, 4, 5>([](auto points) { check_children<2, points>(); });
  for_degrees<2, 3>([](auto points) { check_children<3, points>(); });
}
