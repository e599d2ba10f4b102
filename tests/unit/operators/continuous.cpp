#include <support/meshes.hpp>

#include <cmath>
#include <complex>

using namespace lobatto;
using namespace test;

namespace {

template <class B, std::size_t Elements, ends Ends, class Share = std::ratio<0>>
void check_assembled() {
  INFO(describe(rule_of<B>) << ", " << Elements << " elements, ends " << static_cast<int>(Ends));
  const oracle::matrix m =
      assembled(oracle::blended_mass(rule_of<B>, Share::num, Share::den), numbers(Elements, 2), Ends);
  check_operator("assembled", assembled_mass<B, Elements, Ends, Share>, m);
  check_operator("inverse", inverse_assembled_mass<B, Elements, Ends, Share>, inverse(m));
}

/// Each row is judged by its own terms, so that a wide element cannot hide the error in a narrow one.
void check_rows(const numbers& found, const oracle::matrix& a, const numbers& u, long double eps) {
  const numbers entries = a.rounded<long double>();
  const numbers errors = (oracle::column(found) - a * oracle::column(u)).rounded<long double>();
  for (std::size_t i = 0; i < u.size(); ++i) {
    long double terms = 0;
    for (std::size_t j = 0; j < u.size(); ++j) {
      terms += std::abs(entries[i * u.size() + j]);
    }
    CHECK(std::abs(errors[i]) <= 8 * eps * terms);
  }
}

template <class B, ends Ends, class Share = std::ratio<0>>
void check_mesh() {
  using T = typename B::value_type;
  using mesh = mesh_mass<B, Ends, Share>;
  for (const std::vector<T>& widths : {std::vector<T>{3}, {1, 0.25}, {2, 1, 4, 3}, {1, 1e6, 1, 0.5, 0.5e6, 1e6, 2}}) {
    INFO(describe(rule_of<B>) << ", " << widths.size() << " elements, ends " << static_cast<int>(Ends));
    std::vector<T> storage(mesh::storage_size(widths.size()));
    const mesh m(widths, storage);
    const oracle::matrix truth =
        assembled(oracle::blended_mass(rule_of<B>, Share::num, Share::den), {widths.begin(), widths.end()}, Ends);
    REQUIRE(m.check() == status::ok);
    REQUIRE(m.size() == truth.rows());
    const numbers values = random_values(m.size(), 1);
    std::vector<T> u(values.begin(), values.end());
    std::vector<T> image(u.size());
    CHECK(m.apply(u, image) == status::ok);
    CHECK(m.solve(u) == status::ok);
    check_rows({image.begin(), image.end()}, truth, values, epsilon<T>);
    check_rows({u.begin(), u.end()}, inverse(truth), values, epsilon<T>);
  }
}

template <ends Ends>
void check_ends() {
  check_assembled<gll<2>, 1, Ends>();
  check_assembled<gll<3>, 5, Ends, std::ratio<3, 4>>();
  check_mesh<gll<1>, Ends>();
  check_mesh<gll<4>, Ends, std::ratio<4, 5>>();
}

static_assert([] {
  std::array<double, mesh_mass<gll<1>>::storage_size(2)> storage{};
  const mesh_mass<gll<1>> m{std::array{6.0, 12.0}, storage};
  std::array u{1.0, 2.0, 3.0};
  return m.apply(u, u) == status::ok && max_difference(u, std::array{4.0, 19.0, 16.0}) < 1e-14 &&
         m.solve(u) == status::ok && max_difference(u, std::array{1.0, 2.0, 3.0}) < 1e-14;
}());
static_assert(max_difference(inverse_assembled_mass<gll<1>, 2, ends::fixed>({4.0})[0], 3.0) < 1e-15);

} // namespace

TEST_CASE("every kind of ends matches dense assembly and elimination") {
  check_ends<ends::free>();
  check_ends<ends::fixed>();
  check_ends<ends::fixed_left>();
  check_ends<ends::fixed_right>();
  check_ends<ends::periodic>();
}

TEST_CASE("other degrees, types and shares") {
  check_assembled<gll<1>, 1, ends::periodic>();
  check_assembled<gll<1, float>, 64, ends::periodic>();
  check_assembled<gll<2, long double>, 2, ends::periodic, std::ratio<1>>();
  check_mesh<gll<15>, ends::periodic>();
  check_mesh<gll<3, float>, ends::free, std::ratio<2>>();
  check_mesh<lobatto_of<axisymmetric, 2>, ends::periodic>();
}

TEST_CASE("a refused mesh or solve returns its status and writes nothing") {
  using mesh = mesh_mass<gll<2>>;
  using limits = std::numeric_limits<double>;
  std::vector<double> storage(mesh::storage_size(2), 7);
  std::vector<double> u(10, 1);
  for (const double bad :
       {0.0, -1.0, limits::infinity(), limits::quiet_NaN(), limits::denorm_min(), limits::max() / 100}) {
    const mesh m{std::array{1.0, bad}, storage};
    CHECK(m.check() == status::invalid_jacobian);
    CHECK(m.solve(u) == status::invalid_jacobian);
  }
  CHECK(mesh(std::array{1.0, 1.0, 1.0}, storage).check() == status::size_mismatch);
  CHECK(mesh(std::vector<double>{}, storage).check() == status::size_mismatch);
  CHECK(mesh(std::span(storage).first(2), storage).check() == status::overlap);
  CHECK(storage == std::vector<double>(storage.size(), 7));

  const mesh m{std::array{1.0, 1.0}, storage};
  CHECK(m.solve(std::span(u).first(4)) == status::size_mismatch);
  CHECK(m.solve(u, 3) == status::size_mismatch);
  CHECK(m.solve(u, 0) == status::size_mismatch);
  CHECK(m.apply(u, std::span(u).first(5)) == status::size_mismatch);
  CHECK(m.apply(std::span(u).first(5), std::span(u).subspan(1, 5)) == status::overlap);
  CHECK(m.solve(std::span(storage).first(5)) == status::overlap);
  CHECK(u == std::vector<double>(10, 1));
}

TEST_CASE("complex values are solved part by part, along any axis") {
  std::array<double, mesh_mass<gll<1>>::storage_size(2)> storage{};
  const mesh_mass<gll<1>> m{std::array{6.0, 12.0}, storage};
  // M (1, 2, 3) = (4, 19, 16) and M (1, 1, 1) = (3, 9, 6).
  std::vector<std::complex<double>> u{{4, 3}, {3, 8}, {19, 9}, {9, 38}, {16, 6}, {6, 32}};
  const std::vector<std::complex<double>> expected{{1, 1}, {1, 2}, {2, 1}, {1, 4}, {3, 1}, {1, 6}};
  REQUIRE(m.solve(u, 2) == status::ok);
  for (std::size_t k = 0; k < u.size(); ++k) {
    CHECK(std::abs(u[k] - expected[k]) < 1e-14);
  }
}

TEST_CASE("a periodic mesh is solved as well as a free one, whatever its widths") {
  using mesh = mesh_mass<gll<1, float>, ends::periodic>;
  std::vector<float> hill;
  for (int k = -12; k <= 12; ++k) {
    hill.push_back(std::pow(10.0F, static_cast<float>(-std::abs(k))));
  }
  for (const std::vector<float>& widths : {std::vector<float>{1e-14F, 1, 1e-14F, 1e-14F}, hill}) {
    std::vector<float> storage(mesh::storage_size(widths.size()));
    const mesh m(widths, storage);
    std::vector<float> u(m.size(), 1);
    REQUIRE((m.apply(u, u) == status::ok && m.solve(u) == status::ok));
    CHECK(distance({u.begin(), u.end()}, oracle::column(numbers(u.size(), 1))) <= 4 * epsilon<float>);
  }
}

TEST_CASE("an array for each node is not taken for part of a line") {
  std::array<double, mesh_mass<gll<1>>::storage_size(2)> storage{};
  const mesh_mass<gll<1>> m{std::array{2.0, 2.0}, storage};
  using pair = std::array<double, 2>;
  std::vector<pair> nodes(3, {1, 0});
  CHECK(m.apply(nodes, nodes) == status::size_mismatch);
  CHECK(m.apply(nodes, nodes, 2) == status::ok);
  CHECK(max_difference(std::array{nodes[0], nodes[1], nodes[2]}, std::array{pair{1, 0}, pair{2, 0}, pair{1, 0}}) <
        1e-15);

  std::vector<std::array<double, 3>> lines(3, {1, 1, 1});
  CHECK(m.apply(lines, lines) == status::ok);
  CHECK(max_difference(lines[2], std::array{1.0, 2.0, 1.0}) < 1e-15);

  const mesh_mass<gll<2>, ends::fixed_right> quadratic{std::array{2.0, 2.0}, storage};
  std::vector<pair> elements(4, {1, 1});
  CHECK(quadratic.solve(elements) == status::ok);
}
