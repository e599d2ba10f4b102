// pointwise, apply_sum and the curved batches at every SIMD width, against dense matrices in long double.

#include "harness.hpp"

#include <cmath>
#include <cstring>

using namespace lobatto;
using namespace test;

namespace {

numbers times(const direction& a, const long double* u) {
  numbers result(a.rows);
  for (std::size_t k = 0; k < a.entries.size(); ++k) {
    result[k / a.cols] += a.entries[k] * u[k % a.cols];
  }
  return result;
}

template <class V, class T>
std::vector<V> stored(const numbers& values) {
  const std::vector<T> scalars(values.begin(), values.end());
  std::vector<V> result(values.size() * sizeof(T) / sizeof(V));
  std::memcpy(static_cast<void*>(result.data()), scalars.data(), scalars.size() * sizeof(T));
  return result;
}

/// Element e of elements of `size` values, which lie in `lanes` lanes.
numbers element(const numbers& all, std::size_t e, std::size_t size, std::size_t lanes) {
  numbers own(size);
  for (std::size_t k = 0; k < size; ++k) {
    own[k] = all[(e / lanes * size + k) * lanes + e % lanes];
  }
  return own;
}

void check_close(const numbers& found, const numbers& truth, long double eps) {
  CHECK(distance(found, oracle::column(truth)) <= 64 * eps * oracle::column(truth).largest());
}

/// `op` with data on three elements of V, separate, in place and adding. `truth(u, data)` is what one should give.
template <class V, class Op, class Truth>
void check_with_data(const Op& op, Truth truth) {
  using T = typename Op::value_type;
  constexpr std::size_t lanes = detail::adjacent_step<V, T>;
  CAPTURE(Op::rows, Op::cols, lanes, sizeof(T));
  const numbers u = random_values(3 * lanes * Op::cols, 1);
  numbers data = random_values(3 * lanes * Op::data_size, 2);
  for (long double& value : data) {
    value = static_cast<T>(value + 2);
  }
  const auto in = stored<V, T>(u);
  const auto extra = stored<V, T>(data);
  std::vector<V> out(3 * Op::rows);
  const auto check = [&](long double multiple) {
    const numbers found = widen(reinterpret_cast<const T*>(out.data()), out.size() * lanes);
    for (std::size_t e = 0; e < 3 * lanes; ++e) {
      numbers expected = truth(element(u, e, Op::cols, lanes), element(data, e, Op::data_size, lanes));
      std::ranges::for_each(expected, [=](long double& value) { value *= multiple; });
      check_close(element(found, e, Op::rows, lanes), expected, epsilon<T>);
    }
  };
  REQUIRE(apply_batch(op, in, out, extra) == status::ok);
  check(1);
  REQUIRE(apply_batch_add(op, in, out, extra) == status::ok);
  check(2);
  if constexpr (Op::rows == Op::cols) {
    out = in;
    REQUIRE(apply_batch(op, out, out, extra) == status::ok);
    check(1);
  }
}

/// Not linear, and different in every component.
template <std::size_t Outputs>
constexpr auto mix = []<class V, std::size_t Inputs>(const std::array<V, Inputs>& d, const std::array<V, 2>& g) {
  std::array<V, Outputs> result;
  for (std::size_t c = 0; c < Outputs; ++c) {
    result[c] = g[c % 2] * d[c % Inputs] + d[(c + 1) % Inputs] * d[0] / g[1];
  }
  return result;
};

template <class V, std::size_t Outputs, std::size_t Inputs, class After, class Before, class F = decltype(mix<Outputs>)>
void check_pointwise(const After& after, const Before& before, F f = {}) {
  check_with_data<V>(pointwise<2>(after, f, before),
                     [a = direction_of(after), b = direction_of(before)](const numbers& u, const numbers& g) {
                       const std::size_t nodes = b.rows / Inputs;
                       const numbers d = times(b, u.data());
                       numbers flux(Outputs * nodes);
                       for (std::size_t k = 0; k < flux.size(); ++k) {
                         const std::size_t c = k / nodes;
                         const std::size_t q = k % nodes;
                         flux[k] = g[c % 2 * nodes + q] * d[c % Inputs * nodes + q] +
                                   d[(c + 1) % Inputs * nodes + q] * d[q] / g[nodes + q];
                       }
                       return times(a, flux.data());
                     });
}

template <class V, class B, std::size_t Dim>
void check_curved() {
  using points = gauss<B::degree, typename B::value_type>;
  const direction back = direction_of(tensor_power<Dim>(interpolation<points, B>));
  const direction forth = direction_of(tensor_power<Dim>(transpose(interpolation<points, B>)));
  const direction weights = direction_of(tensor_power<Dim>(mass<points>));
  check_with_data<V>(inverse_weighted_mass<B, Dim>(), [&](const numbers& u, const numbers& j) {
    numbers values = times(forth, u.data());
    for (std::size_t q = 0; q < values.size(); ++q) {
      values[q] /= j[q] * weights.entries[q * (values.size() + 1)];
    }
    return times(back, values.data());
  });
}

template <class B, std::size_t Axis>
void check_sum() {
  using T = typename B::value_type;
  constexpr auto d = along<B, 2, Axis>(weak_derivative<B>);
  constexpr auto lower = face_lift<B, 2, Axis, side::lower>;
  constexpr auto upper = lumped_face_lift<B, 2, Axis, side::upper>;
  constexpr auto across = face_lift<B, 2, 1 - Axis, side::upper>;
  const numbers u = random_values(d.cols, 1);
  const numbers f = random_values(B::size, 2);
  numbers truth = times(direction_of(d), u.data());
  for (const direction& lift : {direction_of(lower), direction_of(upper), direction_of(across)}) {
    std::ranges::transform(truth, times(lift, f.data()), truth.begin(), std::plus{});
  }
  const auto face = narrow<T, B::size>(f);
  auto out = narrow<T, d.rows>(u);
  apply_sum(out, 3, d, narrow<T, d.cols>(u), lower, face, upper, face, across, face);
  apply_sum_add(out, -2, across, face, d, narrow<T, d.cols>(u), lower, face, upper, face);
  check_close(widen(out), truth, epsilon<T>);
}

} // namespace

TEST_CASE("fused: a function between gradients") {
  check_pointwise<double, 3, 3>(transpose(gradient<gll<4>, 3>), gradient<gll<4>, 3>);
  check_pointwise<float, 2, 2>(weak_divergence<gll<3, float>, 2>, gradient<gll<3, float>, 2>);
  check_pointwise<lanes<double>, 3, 3>(divergence<radau<1>, 3>, gradient<radau<1>, 3>);
}

TEST_CASE("fused: sides that differ") {
  using B = gll<2>;
  constexpr auto fine = tensor_power<2>(interpolation<B, gauss<8>>);
  check_pointwise<double, 1, 1>(transpose(fine), fine);
  check_pointwise<double, 1, 2>(tensor_power<2>(identity<B>), gradient<B, 2>);
  check_pointwise<double, 2, 1>(divergence<B, 2>, identity<gll<8>>);
  check_pointwise<double, 1, 1>(lift<B>, trace<gll<4>>);
}

TEST_CASE("fused: a function of scalars is called once for each node") {
  int calls = 0;
  const auto f = [&](const std::array<double, 1>& d, const std::array<double, 2>& g) { return ++calls, mix<1>(d, g); };
  check_pointwise<double, 1, 1>(mass<gll<6>>, derivative<gll<6>>, f);
  CHECK(calls == 3 * 3 * 7);
  check_pointwise<lanes<double>, 1, 1>(mass<gll<1>>, identity<gll<1>>, f);
}

TEST_CASE("fused: the guarantees of a batch") {
  using B = gll<2>;
  static constexpr auto op = pointwise(divergence<B, 2>, [](const auto& d) { return d; }, gradient<B, 2>);
  const auto run = [](const double* in, double* out, std::size_t count, const double* scale) {
    return run_on<double, double>(op, in, out, count, scale);
  };
  check_guarantees<double>({{direction_of(compose(divergence<B, 2>, gradient<B, 2>))}, 1, 1, run});
}

TEST_CASE("fused: curved elements") {
  check_curved<double, gll<3>, 2>();
  check_curved<lanes<double>, gll<2>, 3>();
  check_curved<float, gll<5, float>, 1>();
}

TEST_CASE("fused: one bad Jacobian anywhere stops a batch, and makes only its own element NaN in apply") {
  using limits = std::numeric_limits<double>;
  constexpr auto op = inverse_weighted_mass<gll<3>, 2>();
  const std::vector<double> ones(5 * op.cols, 1);
  for (const double bad : {0.0, -0.0, -1.0, limits::infinity(), limits::quiet_NaN(), limits::min()}) {
    for (std::size_t k = 0; k < ones.size(); ++k) {
      CAPTURE(bad, k);
      std::vector<double> jacobian = ones;
      jacobian[k] = bad;
      std::vector<double> u = ones;
      CHECK(apply_batch(op, u, u, jacobian) == status::invalid_jacobian);
      CHECK(u == ones);
      CHECK(std::isnan(op(std::span(ones).first<16>(), std::span(jacobian).first<16>())[5]) == (k < 16));
    }
  }
}

TEST_CASE("fused: sums of terms") {
  check_sum<gll<4>, 0>();
  check_sum<gauss<10>, 1>();
  check_sum<gll<2, float>, 1>();
}
