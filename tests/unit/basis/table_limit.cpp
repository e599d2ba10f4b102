// The tables and the mass operators at high degrees.

#include <support/checks.hpp>

using namespace lobatto;
using namespace test;

TEST_CASE("every type converges at degree 63") {
  check_tables<gll<63, float>>();
  check_tables<gll<63>>();
  check_tables<gll<63, long double>>();
}

TEST_CASE("the highest degree builds at default constexpr limits, and is right") {
  check_tables<gll<max_degree>>();
  check_mass_pair<gll<max_degree>>();
  const auto u = narrow<double, max_degree + 1>(random_values(max_degree + 1, 1));
  const auto exact = mass<gll<max_degree>>(u);
  auto blend = lumped_mass<gll<max_degree>>(u);
  std::ranges::transform(exact, blend, blend.begin(), [](double m, double w) { return (m + 256 * w) / 257; });
  CHECK(max_difference(blended_mass<gll<max_degree>>(u), blend) < 8 * epsilon<double> / 80); // w < 1/80
  CHECK(max_difference(inverse_blended_mass<gll<max_degree>>(blend), u) < 8 * epsilon<double>);
}
