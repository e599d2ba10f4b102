// Dense operators build at their limit, under the compilers' default constexpr limits, and keep their accuracy there.

#include <support/operator_checks.hpp>

using namespace lobatto;
using namespace test;

#ifndef LOBATTO_DEGREE // the lint gives a small one
#define LOBATTO_DEGREE max_dense_degree
#endif

#if LOBATTO_PART == 1
TEST_CASE("calculus at degree 64") {
  check_calculus<gll<LOBATTO_DEGREE>>();
}
#else
TEST_CASE("transforms and mortars at degree 64") {
  using B = gll<LOBATTO_DEGREE>;
  check_modal<B>();
  check_transfer<B, gauss<B::degree * 5 / 8>>();
  check_mortar<gll<B::degree / 2 + 1>, B, part::upper>();
  check_operator("inverse_mass", inverse_mass<B>, inverse(oracle::mass(rule_of<B>)));
}
#endif
