// Dense operators build at their limit, under the compilers' default constexpr limits, and keep their accuracy there.

#include <support/operator_checks.hpp>

using namespace lobatto;
using namespace test;

#if LOBATTO_PART == 1
TEST_CASE("calculus at degree 64") {
  check_calculus<gll<max_dense_degree>>();
}
#else
TEST_CASE("transforms and mortars at degree 64") {
  using B = gll<max_dense_degree>;
  check_modal<B>();
  check_transfer<B, gauss<40>>();
  check_mortar<gll<33>, B, part::upper>();
  check_operator("inverse_mass", inverse_mass<B>, inverse(oracle::mass(rule_of<B>)));
}
#endif
