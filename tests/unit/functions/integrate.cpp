#include <support/checks.hpp>

#include <cmath>

using namespace lobatto;
using namespace test;

namespace {

template <class B>
void check_exactness(std::size_t exact_to) {
  INFO(describe(rule_of<B>));
  const numbers moments = oracle::moments(rule_of<B>, exact_to + 2, 1).template rounded<long double>();
  for (std::size_t k = 0; k <= exact_to + 1; ++k) {
    CAPTURE(k);
    const long double error = std::abs(integrate<B>([&](double x) { return std::pow(x, k); }) - moments[k]);
    CHECK((k <= exact_to ? error <= 8 * epsilon<double> * moments[0] : error > 1e-4L));
  }
}

template <class B>
void check_inner_product() {
  const oracle::matrix m = oracle::mass(rule_of<B>);
  for (unsigned seed = 0; seed < 8; ++seed) {
    const numbers u = random_values(B::size, seed);
    const numbers v = random_values(B::size, seed + 100);
    const double found = inner_product<B>(narrow<double, B::size>(u), narrow<double, B::size>(v));
    CHECK(distance({found}, transpose(oracle::column(u)) * m * oracle::column(v)) <= 8 * epsilon<double> * m.norm());
  }
}

} // namespace

TEST_CASE("each rule is exact to its degree and no further") {
  check_exactness<gll<3>>(5);
  check_exactness<radau<3>>(6);
  check_exactness<gauss<3>>(7);
  check_exactness<lobatto_of<chebyshev, 4>>(7);
  check_exactness<radau_of<axisymmetric, 2>>(4);
}

TEST_CASE("integration over an interval") {
  const auto cube = [](double x) { return x * x * x; };
  CHECK(std::abs(integrate<gll<2>>(cube, 1.0, 3.0) - 20) <= 4e-15);
  CHECK(std::abs(integrate<gll<2>>(cube, 3.0, 1.0) + 20) <= 4e-15);
  CHECK(integrate<gll<2>>(cube, 2.0, 2.0) == 0);
  CHECK(std::abs(integrate<gauss<9>>([](double x) { return std::exp(x); }, 0.0, 1.0) - std::expm1(1.0)) <= 1e-15);
  // One ulp outside the interval this integrand is NaN.
  CHECK(std::isfinite(integrate<gll<5>>([](double x) { return std::sqrt((x - 0.1) * (0.7 - x)); }, 0.1, 0.7)));
}

TEST_CASE("inner_product is the exact integral") {
  check_inner_product<gll<1>>();
  check_inner_product<gll<8>>();
  check_inner_product<gauss<3>>();
  check_inner_product<lobatto_of<axisymmetric, 5>>();
}
