// Data whose arithmetic returns expression templates, through every public function.

#include <support/data_checks.hpp>

#include <Eigen/Core>

#include <valarray>

using namespace lobatto;
using namespace test;

TEST_CASE("operators take std::valarray") {
  check_data_type([](double a, double b) { return std::valarray{a, b}; }, 1);
}

TEST_CASE("operators take Eigen arrays") {
  check_data_type([](double a, double b) { return Eigen::Array2d{a, b}; }, 1);
}

TEST_CASE("inner_product returns a plain value") {
  using values = std::valarray<double>;
  const std::array u{values{-1, 1}, values{1, 1}};
  const auto found = inner_product<gll<1>>(u, u);
  STATIC_REQUIRE(std::is_same_v<decltype(found), const values>);
  CHECK(max_difference(std::array{found[0], found[1]}, std::array{2.0 / 3, 2.0}) < 1e-15);

  const std::array v{Eigen::Vector2d{-1, 1}, Eigen::Vector2d{1, 1}};
  CHECK(inner_product<gll<1>>(std::array{0.0, 3.0}, v).isApprox(Eigen::Vector2d{1, 3}));
}

TEST_CASE("an integrand and a flux may return an Eigen expression") {
  const Eigen::VectorXd c = Eigen::Vector2d{3, 6};
  const auto f = [&](double t) { return c * (t * t); };
  CHECK(integrate<gll<2>>(f).isApprox(Eigen::Vector2d{2, 4}));
  CHECK(integrate<gll<2>>(f, 1, 0).isApprox(Eigen::Vector2d{-1, -2}));

  const std::array u{Eigen::Vector3d{1, 2, 0}, Eigen::Vector3d{3, 8, 0}};
  const auto mean = [](const auto& a, const auto& b) { return (a + b).template head<2>() / 2; };
  CHECK(flux_difference<gll<1>>(u, mean)[0].isApprox(Eigen::Vector2d{1, 3}));
}
