#include <support/operator_checks.hpp>

using namespace lobatto;
using namespace test;

TEST_CASE("Legendre calculus matches the oracle") {
  check_calculus<gll<1>>();
  check_calculus<gll<4, long double>>();
  check_calculus<gll<7, float>>();
  check_calculus<gll<12>>();
  check_calculus<gauss<0>>();
  check_calculus<gauss<4>>();
  check_calculus<radau<3>>();
  check_calculus<radau_right<2>>();
}

TEST_CASE("calculus in other families matches the oracle") {
  check_calculus<lobatto_of<chebyshev, 6>>();
  check_calculus<lobatto_of<axisymmetric, 5>>();
  check_calculus<gauss_of<jacobi_halves<-1, 16>, 4>>();
}

TEST_CASE("the derivative of a constant stays at rounding level at high degree") {
  using B = gll<40>;
  const oracle::matrix d = oracle::derivative(rule_of<B>);
  check_operator("derivative", derivative<B>, d);
  std::array<double, B::size> constant{};
  constant.fill(1.0 / 3);
  CHECK(oracle::column(widen(derivative<B>(constant))).largest() <= epsilon<double> * d.norm() / 3);
}

TEST_CASE("structural zeros are skipped, so an infinity does not cross them") {
  const double infinity = std::numeric_limits<double>::infinity();
  CHECK(trace<gll<4>>({1.0, infinity, infinity, infinity, 2.0}) == std::array{1.0, 2.0});
  CHECK(derivative<gll<2>>({1.0, infinity, 2.0})[1] == 0.5);
  CHECK(lumped_lift<gll<2>>({infinity, 1.0}) == std::array{infinity, 0.0, 3.0});
}
