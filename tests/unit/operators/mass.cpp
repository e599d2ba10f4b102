#include <support/operator_checks.hpp>

using namespace lobatto;
using namespace test;

TEST_CASE("Legendre mass operators match integration and elimination") {
  check_mass_operators<gll<1>>();
  check_mass_operators<gll<2>>();
  check_mass_operators<gll<3, float>>();
  check_mass_operators<gll<4, long double>>();
  check_mass_operators<gll<7>>();
  check_mass_operators<gll<20>>();
  check_mass_operators<gauss<0>>();
  check_mass_operators<gauss<5>>();
  check_mass_operators<radau<4>>();
  check_mass_operators<radau_right<3>>();
}

TEST_CASE("the rank-one form holds for every weight function") {
  check_mass_operators<lobatto_of<chebyshev, 1>>();
  check_mass_operators<lobatto_of<chebyshev, 6>>();
  check_mass_operators<lobatto_of<axisymmetric, 1>>();
  check_mass_operators<lobatto_of<axisymmetric, 9>>();
  check_mass_operators<lobatto_of<jacobi_halves<-1, 16>, 5, float>>();
  check_mass_operators<lobatto_of<jacobi_halves<3, 3>, 8>>();
  check_mass_operators<radau_of<axisymmetric, 3>>();
}
