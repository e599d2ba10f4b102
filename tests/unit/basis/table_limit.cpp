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

TEST_CASE("the products of the highest degree stay within the range of float") {
  using B = gll<256, float>;
  for (const float x : {-1.0F, -0.9999F, 0.3F, 0.99F}) {
    CHECK(max_difference(+evaluate<B>(B::nodes, broadcast(x))[0], x) < 1e-5F);
  }
}

TEST_CASE("one ulp from its node, a cardinal function of the highest degree is 1 to a few epsilon") {
  // With rounded nodes its slope there is the sum of 1 / (x_j - x_k), which is far below 1.
  using B = gll<256>;
  for (std::size_t j = 1; j < B::degree; j += 5) {
    const double beside = std::nextafter(B::nodes[j], 2.0);
    CHECK(max_difference(cardinal_values<B>(broadcast(beside))[j][0], 1.0) <= 24 * epsilon<double>);
    CHECK(max_difference(cardinal_values<B>(beside)[j], 1.0) <= 24 * epsilon<double>);
  }
}
