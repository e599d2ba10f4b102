#include "routes.hpp"

using namespace test;
using namespace test::twins;
using lobatto::gauss;
using lobatto::gll;

namespace {

template <std::size_t N>
auto slope() {
  return leaf(lobatto::derivative<gll<N>>);
}

auto held() {
  return leaf(lobatto::inverse_weighted_mass<gll<2>>(std::array{1.0, 2.0, 4.0}));
}

} // namespace

TEST_CASE("routes: one matrix") {
  check_routes<dual>(slope<4>());
  check_routes<two_fields>(leaf(lobatto::inverse_mass<gll<2>>));
  check_routes<double>(leaf(lobatto::lumped_mass<gll<4>>));
  check_routes<in_lanes>(leaf(lobatto::lift<gll<2>>));
  check_routes<double>(leaf(lobatto::inverse_assembled_mass<gll<2>, 2>));
}

TEST_CASE("routes: Jacobians") {
  check_routes<complex>(held());
  check_routes<two_fields>(curved<gll<2>, true>());
  check_routes<in_lanes>(each_field<2>(curved<gll<1>, false>()));
  check_routes<double>(transpose(compose(slope<2>(), curved<gll<2>, true>(), held())));
}

TEST_CASE("routes: products, stacks and fields, nested") {
  const auto ends = leaf(lobatto::trace<gauss<2>>);
  const auto lower = leaf(lobatto::face_trace<gauss<1>, 1, 0, lobatto::side::lower>);
  check_routes<dual>(tensor(ends, held()));
  check_routes<double>(leaf(lobatto::laplace_diagonal<gll<1>, 2>));
  check_routes<complex>(transpose(stacked(ends, held())));
  check_routes<double>(stacked(lower, compose(lower, slope<1>()))); // square, so it runs in place
  // In place, the first block's output would cover the second's input.
  check_routes<dual>(transpose(block_diagonal(ends, curved<gll<1>, false>(), transpose(ends))));
  check_routes<double>(tensor(slope<1>(), compose(each_field<2>(slope<1>()), stacked(ends, ends))));
}
