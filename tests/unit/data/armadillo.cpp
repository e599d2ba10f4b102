#include <support/checks.hpp>

#include <Eigen/Core>

#define ARMA_DONT_USE_WRAPPER
#include <armadillo>

using namespace lobatto;

TEST_CASE("a number beside Armadillo's vector is no dimension") {
  const arma::vec u{-2, 0.5, 3};
  CHECK(std::ranges::equal(math::max(u, 1.0), std::array{1.0, 1.0, 3.0}));
  CHECK(std::ranges::equal(math::max(1, u), std::array{1.0, 1.0, 3.0}));
  CHECK(std::ranges::equal(math::min(u, 0), std::array{-2.0, 0.0, 0.0}));
}

TEST_CASE("Armadillo's matrices are stored by columns") {
  using by_rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const arma::mat in{{-1, 1}, {0, 0}, {1, -1}};
  by_rows alike = by_rows::Zero(3, 2);
  Eigen::MatrixXd by_columns(3, 2);
  CHECK(apply_batch(derivative<gll<2>>, in, alike) == status::size_mismatch);
  CHECK(alike.isZero());
  CHECK(apply_batch(derivative<gll<2>>, in, by_columns) == status::ok);
  CHECK(by_columns == Eigen::MatrixXd{{1, -1}, {1, -1}, {1, -1}});
}
