// Positions, factors and limits that are packs or dual numbers.

#include <support/checks.hpp>

#include <cmath>
#include <complex>

using namespace lobatto;
using namespace test;

namespace {

/// It has only the arithmetic that the reference asks for, and no default constructor.
struct dual {
  double value;
  double slope;

  constexpr dual(double x, double dx = 0) : value(x), slope(dx) {} // NOLINT: a number stands for one
  friend constexpr dual operator+(dual a, dual b) { return {a.value + b.value, a.slope + b.slope}; }
  friend constexpr dual operator-(dual a, dual b) { return {a.value - b.value, a.slope - b.slope}; }
  friend constexpr dual operator*(dual a, dual b) { return {a.value * b.value, a.value * b.slope + a.slope * b.value}; }
  friend constexpr bool operator<(dual a, dual b) { return a.value < b.value; }
};

template <class B>
void check_positions() {
  using T = typename B::value_type;
  INFO(describe(rule_of<B>));
  const numbers values = random_values(B::size, 5);
  const auto u = narrow<T, B::size>(values);
  const oracle::matrix l = oracle::cardinals(rule_of<B>);
  const std::array derivatives{l, differentiate(l), differentiate(differentiate(l)),
                               differentiate(differentiate(differentiate(l)))};
  const auto check = [&](long double found, std::size_t order, T x) {
    const oracle::matrix row = oracle::values(derivatives[order], oracle::column({x}));
    const oracle::matrix next = oracle::values(derivatives[order + 1], oracle::column({x}));
    CHECK(distance({found}, row * oracle::column(values)) <= epsilon<T> * (8 * row.norm() + next.norm()) + 1e-80L);
  };
  const std::array<T, 5> points{B::nodes[0], T{0.3125}, B::nodes[B::degree / 2], T{-1.03125}, B::nodes[B::degree]};
  for (std::size_t first = 0; first < points.size(); ++first) {
    lanes<T> x = broadcast(T{0});
    for (std::size_t k = 0; k < lane_count<T>; ++k) {
      x[k] = points[(first + k) % points.size()];
    }
    check(evaluate<B>(u, x)[lane_count<T> - 1], 0, x[lane_count<T> - 1]);
    check(evaluate_derivative<B>(u, x)[0], 1, x[0]);
    check(evaluate<B>(u, dual(x[0], 2)).slope / 2, 1, x[0]);
    check(evaluate_derivative<B>(u, dual(x[0], 1)).slope, 2, x[0]);
  }
  for (std::size_t i = 0; i < B::size; ++i) {
    CHECK(evaluate<B>(u, broadcast(B::nodes[i]))[0] == u[i]);
    CHECK(evaluate<B>(u, dual(B::nodes[i], 1)).value == static_cast<double>(u[i]));
    CHECK(cardinal_values<B>(B::nodes[i])[i] == 1);
    CHECK(cardinal_values<B>(broadcast(B::nodes[i]))[i][0] == 1);
  }
}

} // namespace

TEST_CASE("a position may be a pack or a dual number, at a node too") {
  check_positions<gauss<0>>();
  check_positions<gll<4>>();
  check_positions<radau<7, float>>();
  check_positions<gll<40, float>>();
}

TEST_CASE("dual positions of dual values, in 2-D, and in constant expressions") {
  constexpr std::array<dual, 4> u{0.0, 0.0, 0.0, dual(4, 4)}; // (1 + t)(1 + x)(1 + y)
  constexpr std::array point{dual(1, 2), dual(0.5)};
  STATIC_REQUIRE(evaluate<gll<1>>(u, point).slope == 3 + 2 * 1.5);
  STATIC_REQUIRE(evaluate_gradient<gll<1>>(u, point)[1].slope == 2 + 2);
  constexpr auto l = cardinal_values<gll<2>>(dual(0, 1));
  STATIC_REQUIRE((l[0].slope == -0.5 && l[1].slope == 0 && l[1].value == 1));
  CHECK(evaluate<gll<2>>({1.0, 0.0, 1.0}, std::complex<double>(0, 2)) == -4.0);
}

TEST_CASE("a factor and a scale may have the values' type") {
  const auto check = [](const auto& op) {
    using Op = std::remove_cvref_t<decltype(op)>;
    const numbers a = random_values(2 * Op::cols, 1);
    const std::vector<double> plain(a.begin(), a.end());
    std::vector<double> expected(2 * Op::rows);
    REQUIRE(apply_batch(op, plain, expected) == status::ok);

    const std::vector<dual> u(plain.begin(), plain.end());
    const std::vector scale{dual(2, 3), dual(5, 7)};
    std::vector<dual> out(expected.size(), 0.0);
    REQUIRE(apply_batch(op, u, out, scale) == status::ok);
    REQUIRE(apply_batch_add(op, u, out, scale[0]) == status::ok);
    op.apply(element_span<Op::cols>(u, 0), element_span<Op::rows>(out, 0), scale[1]);
    apply_sum_add(element_span<Op::rows>(out, 0), scale[0], op, element_span<Op::cols>(u, 0));
    for (std::size_t k = 0; k < out.size(); ++k) {
      CHECK(max_difference(std::array{out[k].value, out[k].slope}, std::array{7 * expected[k], 10 * expected[k]}) <
            1e-12);
    }
  };
  check(derivative<gll<3>>);
  check(tensor_power<2>(lumped_mass<gll<5>>));
  check(tensor(inverse_mass<gll<2>>, trace<gll<1>>, derivative<gll<1>>));
}

TEST_CASE("a complex factor is not taken member by member") {
  using complex = std::complex<double>;
  std::vector u(40, complex(1, 2));
  REQUIRE(apply_batch(lumped_mass<gll<1>>, u, u, complex(0, 1)) == status::ok);
  REQUIRE(apply_batch(lumped_mass<gll<1>>, u, u, std::vector(20, complex(0, 2))) == status::ok);
  CHECK(u == std::vector(40, complex(-2, -4)));
}

TEST_CASE("the limits of an integral may be dual numbers or packs") {
  const auto square = [](const auto& t) { return t * t; };
  constexpr dual upper = integrate<gll<2>>(square, 1.0, dual(3, 1));
  CHECK(max_difference(std::array{upper.value, upper.slope}, std::array{26.0 / 3, 9.0}) < 1e-14);
  CHECK(max_difference(integrate<gauss<1>>(square, dual(2, 1), dual(3)).slope, -4.0) < 1e-14);
  CHECK(max_difference(integrate<gll<2>>([](const dual& /*t*/) { return 2; }, 0, dual(3, 1)).slope, 2.0) < 1e-14);
  CHECK(max_difference(+integrate<gll<2>>(square, 0.0, broadcast(3.0))[0], 9.0) < 1e-14);
}
