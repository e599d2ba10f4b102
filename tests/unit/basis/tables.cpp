#include <support/checks.hpp>

using namespace lobatto;
using namespace test;

namespace {

template <class Family, class T, std::size_t... N>
void check_rules() {
  (check_tables<lobatto_of<Family, N, T>>(), ...);
  (check_tables<gauss_of<Family, N - 1, T>>(), ...);
  (check_tables<radau_of<Family, N - 1, T>>(), ...);
  (check_tables<basis<Family, rule::radau_right, N - 1, T>>(), ...);
}

template <class Family, std::size_t... N>
void check_types() {
  check_rules<Family, float, N...>();
  check_rules<Family, double, N...>();
  check_rules<Family, long double, N...>();
}

} // namespace

TEST_CASE("Legendre tables are correctly rounded") {
  check_types<legendre, 1, 2, 3, 4, 5, 8, 15>();
}

TEST_CASE("Chebyshev tables are correctly rounded") {
  check_types<chebyshev, 1, 2, 6, 13>();
}

TEST_CASE("Jacobi tables are correctly rounded, out to the corners of the exponents' range") {
  check_types<axisymmetric, 1, 2, 9>();
  check_types<jacobi_halves<-1, 16>, 1, 12>();
  check_rules<jacobi_halves<16, 16>, float, 1, 20>();
  check_rules<jacobi_halves<-1, -1>, double, 1, 5>();
  check_rules<jacobi_halves<-1, 1>, double, 1, 4>();
  check_rules<jacobi_halves<3, 4>, double, 7>();
}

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
