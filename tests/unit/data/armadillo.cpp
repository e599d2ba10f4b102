#include <support/checks.hpp>

#include <Eigen/Core>

#define ARMA_DONT_USE_WRAPPER
#include <armadillo>

using namespace lobatto;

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
