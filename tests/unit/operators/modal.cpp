#include <support/operator_checks.hpp>

using namespace lobatto;
using namespace test;

TEST_CASE("modal transforms and filters match the oracle") {
  check_modal<gll<1>>();
  check_modal<gll<6, long double>, 36, 4, 2>();
  check_modal<gll<9, float>, 16, 16, 3>();
  check_modal<gauss<0>>();
  check_modal<gauss<5>, 1, 1>();
  check_modal<radau<4>, 1000, 2>();
  check_modal<lobatto_of<chebyshev, 6>>();
  check_modal<lobatto_of<axisymmetric, 5>>();
}

TEST_CASE("a filter with no strength, or a cutoff at the degree or past it, changes nothing") {
  check_operator("no strength", exponential_filter<gll<4>, 0, 8>, oracle::unit(5));
  check_operator("cutoff at N", exponential_filter<gll<4>, 36, 8, 4>, oracle::unit(5));
  check_operator("cutoff past N", exponential_filter<gll<4>, 36, 8, 9>, oracle::unit(5));
}
