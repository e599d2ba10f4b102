#include <support/checks.hpp>

#include <xtensor/xtensor.hpp>
#include <xtensor/xview.hpp>

using namespace lobatto;

TEST_CASE("an xtensor view is taken where it lies") {
  xt::xtensor<double, 2> u{{2, 1}, {1, 2}};
  auto row = xt::view(u, 1, xt::all());
  CHECK(apply_batch(inverse_mass<gll<1>>, row, row) == status::ok);
  CHECK(std::ranges::equal(u, std::array{2.0, 1.0, 0.0, 3.0}));
  const xt::xtensor<double, 2> scales{{1, 1}, {2, 3}};
  CHECK(apply_batch(identity<gll<1>>, u, u, xt::view(scales, 1, xt::all())) == status::ok);
  CHECK(std::ranges::equal(u, std::array{4.0, 2.0, 0.0, 9.0}));
}
