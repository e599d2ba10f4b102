#include <support/checks.hpp>

#include <map>

using namespace lobatto;
using namespace test;

namespace {

template <class B>
void check_flux_difference() {
  INFO(describe(rule_of<B>));
  const numbers u = random_values(B::size, 2);
  std::map<std::pair<double, double>, int> calls;
  const auto found = flux_difference<B>(narrow<double, B::size>(u), [&](double a, double b) {
    ++calls[std::minmax(a, b)];
    return a * b;
  });
  // With this flux, 2 sum_j D_ij u_i u_j = 2 u_i (D u)_i.
  const oracle::matrix d = oracle::derivative(rule_of<B>);
  const oracle::matrix truth = 2 * diagonal(oracle::column(u)) * d * oracle::column(u);
  CHECK(distance(widen(found), truth) <= 16 * epsilon<double> * d.norm() + 1e-80L);
  for (const auto& [pair, count] : calls) {
    CHECK(count == 1);
  }
}

} // namespace

TEST_CASE("flux_difference matches the oracle and evaluates each pair once") {
  check_flux_difference<gll<1>>();
  check_flux_difference<gll<6>>();
  check_flux_difference<gauss<0>>();
  check_flux_difference<gauss<3>>();
  check_flux_difference<lobatto_of<axisymmetric, 4>>();
  check_flux_difference<gll<30>>();
}

TEST_CASE("a state need not be a number") {
  struct state {
    double density;
    double velocity;
  };
  const std::array<state, 3> u{{{1, -1}, {2, 0}, {3, 1}}};
  const auto mean_momentum = [](state a, state b) { return (a.density * a.velocity + b.density * b.velocity) / 2; };
  CHECK(flux_difference<gll<2>>(u, mean_momentum) == std::array{0.0, 2.0, 4.0}); // (x^2 + 2x)'
}
