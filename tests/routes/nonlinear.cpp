#include <harness/host.hpp>

using namespace harness;
using lobatto::gauss;
using lobatto::gll;

namespace {

/// `mix` between two sides.
template <std::size_t Outputs, std::size_t Inputs, std::size_t C = 0, std::size_t K = 0>
auto mixed(const auto& after, const auto& before) {
  return pointwise<Inputs, C, K>(after, mix<Outputs>{}, before);
}

/// The degree may differ by direction.
template <class X, class Y>
auto slopes() {
  return stacked(tensor(leaf(lobatto::derivative<X>), same<Y>()), tensor(same<X>(), leaf(lobatto::derivative<Y>)));
}

auto bent() {
  return mixed<1, 1>(leaf(lobatto::antiderivative<gll<1>>), leaf(lobatto::derivative<gll<1>>));
}

} // namespace

TEST_CASE("routes: a function inside other operators") {
  const auto plane = tensor(bent(), leaf(lobatto::mass<gll<1>>));
  check_every_way<complex>(tensor(same<gll<2>>(), bent()));
  check_every_way<two_fields>(compose(plane, plane));
  check_every_way<dual>(mixed<1, 1>(plane, plane));
}

TEST_CASE("routes: several fields, and a value beside its slopes") {
  const auto g = slopes<gll<4>, gll<2>>();
  const auto both = stacked(slopes<gll<1>, gll<2>>(), tensor(same<gll<1>>(), same<gll<2>>()));
  check_every_way<double>(mixed<4, 4, 2, 2>(transpose(each_field<2>(g)), each_field<2>(g)));
  check_every_way<complex>(mixed<3, 3, 0, 3>(transpose(both), both));
}

TEST_CASE("routes: the slopes of one field beside the values of others") {
  const auto g = slopes<gll<2>, gll<1>>();
  const auto values = each_field<2>(tensor(same<gll<2>>(), same<gll<1>>()));
  check_every_way<double>(mixed<4, 4, 1>(block_diagonal(values, transpose(g)), block_diagonal(g, values)));
}

TEST_CASE("routes: more points than nodes, and sides that differ") {
  const auto up = leaf(lobatto::interpolation<gll<1>, gauss<2>>);
  const auto fine = each_field<2>(compose(slopes<gauss<2>, gauss<2>>(), tensor(up, up)));
  check_every_way<in_lanes>(mixed<4, 4, 1>(transpose(fine), fine));
  check_every_way<double>(mixed<1, 2>(curved_mass<gll<2>, 1, false>(), stacked(up, compose(up, bent()))));
}

TEST_CASE("routes: an `after` of another shape, and a sum whose later part has more components") {
  const auto up = leaf(lobatto::interpolation<gll<1>, gll<2>>);
  check_every_way<double>(mixed<1, 1>(tensor(same<gll<2>>(), transpose(up)), tensor(up, same<gll<2>>())));
  const auto sum = transpose(stacked(same<gll<3>>(), each_field<2>(leaf(lobatto::derivative<gll<1>>))));
  check_every_way<double>(mixed<1, 2>(same<gll<1>>(), sum));
}

TEST_CASE("routes: the metric terms in 3-D") {
  const auto d = leaf(lobatto::derivative<gll<1>>);
  const auto one = same<gll<1>>();
  const std::array slope{tensor(d, one, one).plain, tensor(one, d, one).plain, tensor(one, one, d).plain};
  // J dr_a/dx_d is component a of half the curl of x_m grad x_l - x_l grad x_m, with (d, m, l) cyclic.
  const auto curl_form = [slope](values x, values /*data*/, number* out) {
    const auto coordinate = [&](std::size_t k) { return x.subspan(k % 3 * 8, 8); };
    for (std::size_t k = 0; k < 9; ++k) {
      for (const auto& [outer, m] : {std::array{1U, 1U}, {1U, 2U}, {2U, 1U}, {2U, 2U}}) {
        const field potential(8);
        slope[(k / 3 + 3 - outer) % 3].add(coordinate(k + 3 - m), {}, potential.data());
        for (std::size_t q = 0; q < 8; ++q) {
          potential[q] = potential[q] * coordinate(k + m)[q] * (outer == m ? 0.5L : -0.5L);
        }
        slope[(k / 3 + outer) % 3].add(potential, {}, out + 8 * k);
      }
    }
  };
  check_every_way<double>(
      twin{lobatto::metric_terms<gll<1>, 3>, geometry_model<gll<1>, 3>(make_model(72, 24, 4, curl_form))});
}

TEST_CASE("routes: geometry and the split form") {
  const model plain = geometry_model<gll<1>, 2>(determinant_model<gll<1>>());
  check_every_way<dual>(twin{lobatto::jacobian_determinant<gll<1>, 2>, plain});
  check_every_way<double>(split_form<gll<4>, 2, 2>(mix<2>{}, paired));
}
