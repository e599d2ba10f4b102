// pointwise, apply_sum and the curved batches at every SIMD width.

#include <harness/host.hpp>

#include <cmath>

using namespace harness;
using lobatto::gauss;
using lobatto::gll;
using lobatto::status;

namespace {

template <class V, class Op>
void check_with_data(const twin<Op>& tested) {
  check_on<V, V, by::batch, by::batch_add>(typeid(V(Op)).name(), tested);
}

template <class V, std::size_t Outputs, std::size_t Inputs>
void check_pointwise(const auto& after, const auto& before) {
  check_with_data<V>(pointwise<Inputs, 2>(leaf(after), mix<Outputs>{}, leaf(before)));
}

/// 3 (A u + lifts of f) - 2 (the same in another order), for the input (u, f).
template <class B, std::size_t Axis, class T = typename B::value_type>
void check_sum() {
  using lobatto::side;
  static constexpr auto d = lobatto::along<B, 2, Axis>(lobatto::weak_derivative<B>);
  static constexpr auto lower = lobatto::face_lift<B, 2, Axis, side::lower>;
  static constexpr auto upper = lobatto::lumped_face_lift<B, 2, Axis, side::upper>;
  static constexpr auto across = lobatto::face_lift<B, 2, 1 - Axis, side::upper>;
  const auto run = [](const arrays<T>& given) {
    for (std::size_t e = 0; e < given.count; ++e) {
      const auto in = lobatto::element_span<d.cols + B::size>(given.in, e);
      const auto u = in.template first<d.cols>();
      const auto f = in.template last<B::size>();
      apply_sum(lobatto::element_span<d.rows>(given.out, e), 3, d, u, lower, f, upper, f, across, f);
      apply_sum_add(lobatto::element_span<d.rows>(given.out, e), -2, across, f, d, u, lower, f, upper, f);
    }
    return status::ok;
  };
  const model lifts = composed_model(
      {joined_model(sharing::output, {leaf(lower).plain, leaf(upper).plain, leaf(across).plain}),
       joined_model(sharing::input, {identity_model(B::size), identity_model(B::size), identity_model(B::size)})});
  check<T>({"a sum", joined_model(sharing::output, {leaf(d).plain, lifts}), 0, 1}, {{{"apply_sum"}, run}});
}

} // namespace

TEST_CASE("fused: a function between gradients") {
  using namespace lobatto;
  check_pointwise<double, 3, 3>(transpose(lobatto::gradient<gll<4>, 3>), lobatto::gradient<gll<4>, 3>);
  check_pointwise<float, 2, 2>(weak_divergence<gll<3, float>, 2>, lobatto::gradient<gll<3, float>, 2>);
  check_pointwise<lanes<double>, 3, 3>(divergence<radau<1>, 3>, lobatto::gradient<radau<1>, 3>);
}

TEST_CASE("fused: sides that differ") {
  using namespace lobatto;
  using B = gll<2>;
  constexpr auto fine = tensor_power<2>(interpolation<B, gauss<8>>);
  check_pointwise<double, 1, 1>(transpose(fine), fine);
  check_pointwise<double, 1, 2>(tensor_power<2>(identity<B>), lobatto::gradient<B, 2>);
  check_pointwise<double, 2, 1>(divergence<B, 2>, identity<gll<8>>);
  check_pointwise<double, 1, 1>(lift<B>, trace<gll<4>>);
}

TEST_CASE("fused: a function of scalars is called once for each node") {
  int calls = 0;
  const auto f = [&](const std::array<double, 1>& d, const std::array<double, 2>& g) {
    return ++calls, mix<1>{}(d, g);
  };
  const auto line = pointwise<1, 2, 0, double>(leaf(lobatto::mass<gll<6>>), f, leaf(lobatto::derivative<gll<6>>));
  std::vector<double> u(3 * gll<6>::size);
  REQUIRE(apply_batch(line.op, u, u, std::vector<double>(2 * u.size())) == status::ok);
  CHECK(calls == 3 * 7);
  check_with_data<double>(line);
  check_with_data<in_lanes>(pointwise<1, 2, 0, double>(leaf(lobatto::mass<gll<1>>), f, same<gll<1>>()));
}

TEST_CASE("fused: the guarantees of a batch") {
  const auto op = pointwise<2>(leaf(lobatto::divergence<gll<2>, 2>), mix<2>{}, gradient<gll<2>, 2>());
  check<by::batch, by::batch_scaled>("a function", op, thorough);
}

TEST_CASE("fused: curved elements") {
  check_with_data<double>(curved_mass<gll<3>, 2, true>());
  check_with_data<in_lanes>(curved_mass<gll<2>, 3, true>());
  check_with_data<float>(curved_mass<gll<5, float>, 1, true>());
}

TEST_CASE("fused: one bad Jacobian anywhere stops a batch, and makes only its own element NaN in apply") {
  using limits = std::numeric_limits<double>;
  constexpr auto op = lobatto::inverse_weighted_mass<gll<3>, 2>();
  const std::vector<double> ones(5 * op.cols, 1);
  for (const double bad : {0.0, -0.0, -1.0, limits::infinity(), limits::quiet_NaN(), limits::min()}) {
    for (std::size_t k = 0; k < ones.size(); ++k) {
      CAPTURE(bad, k);
      std::vector<double> jacobian = ones;
      jacobian[k] = bad;
      std::vector<double> u = ones;
      CHECK(apply_batch(op, u, u, lobatto::at_gauss_nodes(jacobian)) == status::invalid_jacobian);
      CHECK(u == ones);
      CHECK(std::isnan(op(std::span(ones).first<16>(), lobatto::at_gauss_nodes(std::span(jacobian).first<16>()))[5]) ==
            (k < 16));
    }
  }
}

TEST_CASE("fused: sums of terms") {
  check_sum<gll<4>, 0>();
  check_sum<gauss<10>, 1>();
  check_sum<gll<2, float>, 1>();
}
