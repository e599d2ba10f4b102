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
