#include <support/checks.hpp>

#include <cmath>

using namespace lobatto;
using namespace test;

namespace {

template <class B, std::size_t Dim>
void check_curved() {
  using T = typename B::value_type;
  INFO(describe(rule_of<B>) << ", " << Dim << "-D");
  constexpr oracle::rule points = rule_of<gauss_of<typename B::family, B::degree>>;
  oracle::matrix g = oracle::unit(1);
  oracle::matrix w = oracle::unit(1);
  for (std::size_t axis = 0; axis < Dim; ++axis) {
    g = kronecker(g, oracle::interpolation(rule_of<B>, points));
    w = kronecker(w, oracle::lumped_mass(points));
  }
  constexpr std::size_t size = decltype(tensor_power<Dim>(mass<B>))::rows;
  auto jacobian = narrow<T, size>(random_values(size, 7));
  for (T& value : jacobian) {
    value += 2;
  }
  const oracle::matrix m = transpose(g) * w * diagonal(oracle::column(widen(jacobian))) * g;

  const auto check = [&](const auto& op, const oracle::matrix& truth) {
    const numbers u = random_values(size, 8);
    const long double bound = 8 * Dim * epsilon<T>;
    CHECK(op.valid());
    CHECK(distance(widen(op(narrow<T, size>(u))), truth * oracle::column(u)) <= bound * truth.norm());
    // Made from run-time data by `apply`, so it has the accuracy of `apply`.
    CHECK(distance(widen(op.matrix()), truth) <= bound * truth.largest());
  };
  check(weighted_mass<B, Dim>(at_gauss_nodes(jacobian)), m);
  check(inverse_weighted_mass<B, Dim>(at_gauss_nodes(jacobian)), inverse(m));
}

} // namespace

TEST_CASE("the weighted mass and its inverse match the oracle") {
  check_curved<gll<6>, 1>();
  check_curved<gll<3, float>, 2>();
  check_curved<gll<2>, 3>();
  check_curved<gauss<3>, 1>();
  check_curved<lobatto_of<axisymmetric, 3, long double>, 1>();
}

TEST_CASE("a Jacobian that is not positive and finite is reported, and a batch then writes nothing") {
  using limits = std::numeric_limits<double>;
  for (const double bad : {0.0, -0.0, -1.0, limits::infinity(), limits::quiet_NaN(), limits::denorm_min()}) {
    CAPTURE(bad);
    const std::array jacobian{1.0, bad, 1.0};
    const auto op = inverse_weighted_mass<gll<2>, 1>(at_gauss_nodes(jacobian));
    CHECK_FALSE(op.valid());
    CHECK_FALSE(weighted_mass<gll<2>, 1>(at_gauss_nodes(jacobian)).valid());
    std::array u{1.0, 2.0, 3.0, 4.0, 5.0, 6.0};
    CHECK(apply_batch(op, u, u) == status::invalid_jacobian);
    CHECK(apply_batch(tensor(op, mass<gll<1>>), u, u) == status::invalid_jacobian);
    CHECK(u == std::array{1.0, 2.0, 3.0, 4.0, 5.0, 6.0});
    CHECK(std::isnan(op({1.0, 1.0, 1.0})[1]));
  }
}

TEST_CASE("each lane may have its own Jacobian") {
  std::array<lanes<double>, 4> jacobian{};
  std::array<lanes<double>, 4> u{};
  for (std::size_t i = 0; i < 4; ++i) {
    for (std::size_t lane = 0; lane < lane_count<double>; ++lane) {
      jacobian[i][lane] = static_cast<double>(1 + lane);
      u[i][lane] = static_cast<double>(i);
    }
  }
  const auto result = weighted_mass<gll<3>, 1>(at_gauss_nodes(jacobian))(u);
  const oracle::matrix m = oracle::mass(rule_of<gll<3>>);
  for (std::size_t lane = 0; lane < lane_count<double>; ++lane) {
    const oracle::matrix scaled = static_cast<long double>(1 + lane) * m;
    const numbers found{result[0][lane], result[1][lane], result[2][lane], result[3][lane]};
    CHECK(distance(found, scaled * oracle::column({0, 1, 2, 3})) <= 8 * epsilon<double> * scaled.norm() * 3);
  }
  jacobian[2][lane_count<double> - 1] = -1;
  CHECK_FALSE(weighted_mass<gll<3>, 1>(at_gauss_nodes(jacobian)).valid());
}

TEST_CASE("the operator owns a copy of its Jacobian") {
  std::array jacobian{2.0, 2.0};
  const auto op = weighted_mass<gll<1>, 1>(at_gauss_nodes(jacobian));
  jacobian.fill(-1);
  CHECK(max_difference(op({3.0, 0.0}), std::array{4.0, 2.0}) < 1e-14);
}

TEST_CASE("a Jacobian is sound at the same values, whether it is held or comes as data") {
  using limits = std::numeric_limits<double>;
  const std::array u{0x1p-40, 0x1p-40, 0x1p-40};
  // The weights are 5/9, 8/9 and 5/9.
  for (const std::size_t node : {0U, 1U}) {
    std::array jacobian{1.0, 1.0, 1.0};
    jacobian[node] = 1.5 * limits::min();
    const auto held = inverse_weighted_mass<gll<2>>(at_gauss_nodes(jacobian));
    std::array<double, 3> out{};
    CHECK(held.valid() == (node == 1));
    CHECK(apply_batch(inverse_weighted_mass<gll<2>>(), u, out, at_gauss_nodes(jacobian)) == held.check());
    const double alone = inverse_weighted_mass<gll<2>>()(u, at_gauss_nodes(jacobian))[1];
    CHECK((node == 0 ? std::isnan(alone) : std::abs(alone / held(u)[1] - 1) < 1e-14));
  }
}

TEST_CASE("one bad lane of a Jacobian that comes as data stops a batch, and makes only that lane NaN in apply") {
  for (std::size_t lane = 0; lane < lane_count<double>; ++lane) {
    std::array u{broadcast(1.0), broadcast(1.0)};
    auto jacobian = u;
    jacobian[1][lane] = -1;
    CHECK(apply_batch(weighted_mass<gll<1>>(), u, u, at_gauss_nodes(jacobian)) == status::invalid_jacobian);
    const lanes<double> result = weighted_mass<gll<1>>()(u, at_gauss_nodes(jacobian))[0];
    for (std::size_t k = 0; k < lane_count<double>; ++k) {
      CHECK(std::isnan(result[k]) == (k == lane));
    }
  }
}
