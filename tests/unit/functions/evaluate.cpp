#include <support/checks.hpp>

#include <cfenv>
#include <cmath>

using namespace lobatto;
using namespace test;

namespace {

/// Each node, its neighbours at one ulp, denormal distances from zero, random points, and points outside.
template <class B, class T = typename B::value_type>
std::vector<T> awkward_points() {
  std::vector<T> points{0, std::numeric_limits<T>::denorm_min(), -std::numeric_limits<T>::denorm_min(), -1, 1, T{9} / 8,
                        -2};
  for (const T node : B::nodes) {
    points.insert(points.end(), {node, std::nextafter(node, T{2}), std::nextafter(node, T{-2})});
  }
  for (const long double x : random_values(20, 3)) {
    points.push_back(static_cast<T>(x));
  }
  return points;
}

template <class B>
void check_evaluation() {
  using T = typename B::value_type;
  INFO(describe(rule_of<B>));
  const numbers values = random_values(B::size, 5);
  const auto u = narrow<T, B::size>(values);
  const oracle::matrix l = oracle::cardinals(rule_of<B>);
  const oracle::matrix slopes = differentiate(l);
  const oracle::matrix bends = differentiate(slopes);
  for (const T x : awkward_points<B>()) {
    CAPTURE(x);
    std::feclearexcept(FE_ALL_EXCEPT);
    const volatile T point = x;
    const volatile T value = evaluate<B>(u, point);
    const volatile T slope = evaluate_derivative<B>(u, point);
    CHECK(std::fetestexcept(FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW) == 0);

    // The stored nodes are rounded, which moves the interpolant by up to eps times its slope.
    const oracle::matrix row = oracle::values(l, oracle::column({x}));
    const oracle::matrix slope_row = oracle::values(slopes, oracle::column({x}));
    const oracle::matrix bend_row = oracle::values(bends, oracle::column({x}));
    CHECK(distance({value}, row * oracle::column(values)) <= epsilon<T> * (8 * row.norm() + slope_row.norm()));
    CHECK(distance(widen(cardinal_values<B>(x)), row) <= epsilon<T> * (8 * row.norm() + slope_row.norm()));
    CHECK(distance({slope}, slope_row * oracle::column(values)) <=
          epsilon<T> * (8 * slope_row.norm() + bend_row.norm()) + 1e-80L);
  }
  for (std::size_t i = 0; i < B::size; ++i) {
    CHECK(evaluate<B>(u, B::nodes[i]) == u[i]);
  }
}

} // namespace

TEST_CASE("evaluation at, next to and between nodes is accurate and divides by no zero") {
  check_evaluation<gll<1>>();
  check_evaluation<gll<4>>();
  check_evaluation<gll<8, float>>();
  check_evaluation<gll<6, long double>>();
  check_evaluation<gll<16, float>>();
  check_evaluation<gll<24>>();
  check_evaluation<gauss<0>>();
  check_evaluation<gauss<6>>();
  check_evaluation<radau<3>>();
  check_evaluation<lobatto_of<chebyshev, 8>>();
  check_evaluation<lobatto_of<axisymmetric, 5>>();
}

TEST_CASE("far outside the element, only a result that is too large overflows") {
  using B = gll<64, float>;
  std::array<float, B::size> u{};
  u.fill(1);
  for (const float x : {2.5F, -1e3F, 1e30F, std::numeric_limits<float>::max()}) {
    CHECK(evaluate<B>(u, x) == 1);
    CHECK(evaluate_derivative<B>(u, x) == 0);
  }
  u = {1e-20F};
  const long double truth =
      (oracle::values(oracle::cardinals(rule_of<B>), oracle::column({2.5})) * oracle::column(widen(u)))
          .rounded<long double>()[0];
  CHECK(std::abs(evaluate<B>(u, 2.5F) / truth - 1) < 1e-3L);
  CHECK(std::isinf(evaluate<B>(u, 100.0F)));
}

TEST_CASE("so it is at a low degree, and for values near the end of their range") {
  using B = gll<10, float>;
  constexpr float largest = std::numeric_limits<float>::max();
  std::array<float, B::size> u{};
  u.fill(largest);
  for (const float x : {0.3F, -0.97F, 2.5F, -1e5F, largest}) {
    CHECK(evaluate<B>(u, x) >= largest * 0.999999F);
    CHECK(evaluate<B>(u, x) <= largest);
    CHECK(evaluate_derivative<B>(u, x) == 0);
  }
  u = {1e-30F};
  const oracle::matrix l = oracle::cardinals(rule_of<B>);
  const auto truth = [&](const oracle::matrix& f) {
    return (oracle::values(f, oracle::column({1e5})) * oracle::column(widen(u))).rounded<long double>()[0];
  };
  CHECK(std::abs(evaluate<B>(u, 1e5F) / truth(l) - 1) < 1e-5L);
  CHECK(std::abs(evaluate_derivative<B>(u, 1e5F) / truth(differentiate(l)) - 1) < 1e-5L);
  CHECK(max_difference(cardinal_values<gll<2>>(10.0), std::array{45.0, -99.0, 55.0}) < 1e-13);
  CHECK_FALSE(std::isfinite(evaluate<B>(u, std::numeric_limits<float>::infinity())));
}

TEST_CASE("a large common part of the values does not reach the slope") {
  CHECK(max_difference(evaluate_derivative<gll<2, float>>({1e7F - 1, 1e7F, 1e7F + 1}, 0.3F), 1.0F) < 1e-6F);
}

TEST_CASE("evaluation at a point of a 3-D element") {
  using B = radau<3>;
  const numbers given = random_values(64, 1);
  const auto u = narrow<double, 64>(given);
  const std::array point{0.25, B::nodes[0], -0.625};
  const oracle::matrix l = oracle::cardinals(rule_of<B>);
  const auto check = [&](double found, std::size_t slope_axis) {
    oracle::matrix row = oracle::unit(1);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      row = kronecker(row, values(axis == slope_axis ? differentiate(l) : l, oracle::column({point[axis]})));
    }
    CHECK(distance({found}, row * oracle::column(given)) <= 3 * 8 * epsilon<double> * row.norm());
  };
  check(evaluate<B>(u, point), 3);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    check(evaluate_gradient<B>(u, point)[axis], axis);
  }
}

TEST_CASE("a constant is exact far outside the element along any axis") {
  std::array<double, nodes_in<gll<4>, 3>> u{};
  u.fill(0.7);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    std::array point{0.3, 0.3, 0.3};
    point[axis] = 1000;
    CHECK(max_difference(evaluate<gll<4>>(u, point), 0.7) < 1e-15);
    CHECK(max_difference(evaluate_gradient<gll<4>>(u, point), std::array<double, 3>{}) < 1e-15);
  }
}

TEST_CASE("the value at a node is exact, however large those at the other nodes are") {
  using B = gll<5>;
  for (std::size_t i = 0; i < B::size; ++i) {
    std::array<double, B::size> u{};
    u.fill(1e20);
    u[i] = 0.1;
    CHECK(evaluate<B>(u, B::nodes[i]) == 0.1);
    CHECK(evaluate<B>(u, broadcast(B::nodes[i]))[0] == 0.1);
  }
}

TEST_CASE("a constant comes back within the bound at every point") {
  const auto check = []<class B>(B /*unused*/) {
    using T = typename B::value_type;
    std::array<T, B::size> ones{};
    ones.fill(1);
    T worst = 0;
    for (int k = -5000; k <= 5000; ++k) {
      worst = std::max(worst, max_difference(evaluate<B>(ones, static_cast<T>(k) / 5000), T{1}));
    }
    CHECK(worst <= 8 * epsilon<T>); // the l_j have a sum of 1, and so a norm of at least that
  };
  check(gll<13>{});
  check(gll<16>{});
  check(gll<16, float>{});
}

TEST_CASE("values at both ends of their range do not overflow") {
  CHECK(evaluate<gll<1>>({-1e308, 1e308}, 1.0) == 1e308);
  CHECK(evaluate<gll<1>>({-1e308, 1e308}, broadcast(0.0))[0] == 0);
  CHECK(evaluate_derivative<gll<1>>({-1e308, 1e308}, 0.5) == 1e308);
}

TEST_CASE("evaluation at NaN gives NaN") {
  CHECK(std::isnan(evaluate<gll<2>>({1.0, 2.0, 3.0}, std::nan(""))));
  CHECK(std::isnan(evaluate_derivative<gll<2>>({1.0, 2.0, 3.0}, std::nan(""))));
}
