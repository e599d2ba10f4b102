#include <support/operator_checks.hpp>

using namespace lobatto;
using namespace test;

TEST_CASE("interpolation and projection match the oracle") {
  check_transfer<gll<3>, gll<6>>();
  check_transfer<gll<6>, gll<3>>();
  check_transfer<gll<4>, gll<4>>();
  check_transfer<gll<5, long double>, gauss<5, long double>>();
  check_transfer<gauss<6, float>, radau<2, float>>();
  check_transfer<gll<4>, gauss<0>>();
  check_transfer<gauss<0>, gll<2>>();
  check_transfer<lobatto_of<axisymmetric, 6>, lobatto_of<axisymmetric, 4>>();
  check_transfer<lobatto_of<chebyshev, 6>, lobatto_of<chebyshev, 3>>();
  check_transfer<lobatto_of<chebyshev, 4>, gll<6>>();
}

TEST_CASE("mortar operators match the oracle") {
  check_mortar<gll<3>, gll<3>, part::whole>();
  check_mortar<gll<3>, gll<6>, part::whole>();
  check_mortar<gll<4>, gll<4>, part::lower>();
  check_mortar<gll<2>, gll<5>, part::upper>();
  check_mortar<gll<3>, gauss<3>, part::whole>();
  check_mortar<gauss<2, float>, gauss<4, float>, part::lower>();
  check_mortar<radau<2, long double>, gll<3, long double>, part::upper>();
}
