#include "routes.hpp"

using namespace test;
using namespace test::twins;
using lobatto::gauss;
using lobatto::gll;

namespace {

template <class B>
auto same() {
  return leaf(lobatto::identity<B>);
}

/// The degree may differ by direction.
template <class X, class Y>
auto slopes() {
  return stacked(tensor(leaf(lobatto::derivative<X>), same<Y>()), tensor(same<X>(), leaf(lobatto::derivative<Y>)));
}

auto bent() {
  return pointwise<1, 1>(same<gll<1>>(), leaf(lobatto::derivative<gll<1>>));
}

} // namespace

TEST_CASE("routes: a function inside other operators") {
  const auto plane = tensor(bent(), leaf(lobatto::mass<gll<1>>));
  check_routes<complex>(tensor(same<gll<2>>(), bent()));
  check_routes<two_fields>(compose(plane, plane));
  check_routes<dual>(pointwise<1, 1>(plane, plane));
}

TEST_CASE("routes: several fields, and a value beside its slopes") {
  const auto g = slopes<gll<4>, gll<2>>();
  const auto both = stacked(slopes<gll<1>, gll<2>>(), tensor(same<gll<1>>(), same<gll<2>>()));
  check_routes<double>(pointwise<4, 4, 3>(transpose(each_field<2>(g)), each_field<2>(g)));
  check_routes<complex>(pointwise<3, 3, 2>(transpose(both), both));
}

TEST_CASE("routes: more points than nodes, and sides that differ") {
  const auto up = leaf(lobatto::interpolation<gll<1>, gauss<2>>);
  const auto fine = each_field<2>(compose(slopes<gauss<2>, gauss<2>>(), tensor(up, up)));
  check_routes<in_lanes>(pointwise<4, 4, 1>(transpose(fine), fine));
  check_routes<double>(pointwise<1, 2>(curved<gll<2>, false>(), stacked(up, compose(up, bent()))));
}

TEST_CASE("routes: geometry and the split form") {
  const model determinant =
      node_model(4, 1, 4, [](const field& d, const field& /*data*/) { return field{d[0] * d[3] - d[1] * d[2]}; });
  const model plain = composed_model({determinant, fields_model(2, slopes<gll<1>, gll<1>>().plain)});
  check_routes<dual>(twin{lobatto::jacobian_determinant<gll<1>, 2>, plain});
  check_routes<double>(split_form<gll<4>>());
}
