#include <harness/host.hpp>

using namespace harness;
using lobatto::gauss;
using lobatto::gll;

namespace {

template <std::size_t N>
auto slope() {
  return leaf(lobatto::derivative<gll<N>>);
}

auto held() {
  return leaf(lobatto::inverse_weighted_mass<gll<2>>(lobatto::at_gauss_nodes(std::array{1.0, 2.0, 4.0})));
}

} // namespace

TEST_CASE("routes: one matrix") {
  check_every_way<dual>(slope<4>());
  check_every_way<two_fields>(leaf(lobatto::inverse_mass<gll<2>>));
  check_every_way<double>(leaf(lobatto::lumped_mass<gll<4>>));
  check_every_way<in_lanes>(leaf(lobatto::lift<gll<2>>));
  check_every_way<double>(leaf(lobatto::inverse_assembled_mass<gll<2>, 2>));
}

TEST_CASE("routes: Jacobians") {
  check_every_way<complex>(held());
  check_every_way<two_fields>(curved_mass<gll<2>, 1, true>());
  check_every_way<in_lanes>(each_field<2>(curved_mass<gll<1>, 1, false>()));
  check_every_way<double>(transpose(compose(slope<2>(), curved_mass<gll<2>, 1, true>(), held())));
}

TEST_CASE("routes: products, stacks and fields, nested") {
  const auto ends = leaf(lobatto::trace<gauss<2>>);
  const auto lower = leaf(lobatto::face_trace<gauss<1>, 1, 0, lobatto::side::lower>);
  check_every_way<dual>(tensor(ends, held()));
  check_every_way<double>(leaf(lobatto::laplace_diagonal<gll<1>, 2>));
  check_every_way<complex>(transpose(stacked(ends, held())));
  check_every_way<double>(stacked(lower, compose(lower, slope<1>()))); // square, so it runs in place
  // In place, the first block's output would cover the second's input.
  check_every_way<dual>(transpose(block_diagonal(ends, curved_mass<gll<1>, 1, false>(), transpose(ends))));
  check_every_way<double>(tensor(slope<1>(), compose(each_field<2>(slope<1>()), stacked(ends, ends))));
}
