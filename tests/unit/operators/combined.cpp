// Known answers for operators inside other operators. tests/routes/ crosses many more with every route.

#include <support/checks.hpp>
#include <tuple>

#include <complex>
#include <numeric>

using namespace lobatto;
using namespace test;

namespace {

using line = gll<1>;
constexpr auto square = [](const auto& u) { return std::array{u[0] * u[0]}; };

static_assert(std::is_empty_v<decltype(pointwise(mass<line>, square, mass<line>))>);

} // namespace

TEST_CASE("a batch keeps complex values whole for an operator that is not linear") {
  std::vector<std::complex<double>> u(40, {1, 2});
  CHECK(apply_batch(along<line, 2, 0>(pointwise(identity<line>, square, identity<line>)), u, u) == status::ok);
  CHECK(u == std::vector<std::complex<double>>(40, {-3, 4}));
}

TEST_CASE("a sum keeps a diagonal operator diagonal") {
  using B = gll<7>;
  std::array<double, 8> u{std::numeric_limits<double>::infinity(), 1, 1, 1, 1, 1, 1, 1};
  std::array<double, 8> out{};
  apply_sum(out, 1, lumped_mass<B>, u, identity<B>, u);
  CHECK(out[0] == u[0]);
  for (std::size_t i = 1; i < 8; ++i) {
    CHECK(out[i] == B::weights[i] + 1);
  }
}

TEST_CASE("the terms of a sum may differ in their scalar type") {
  constexpr auto slope = derivative<gll<4>>;
  constexpr auto ends = lumped_lift<gll<4, float>>;
  const std::array flux{1.0, 2.0};
  const std::array expected{5.5, 0.5, 0.5, 0.5, 10.5};
  std::array<double, 5> out{};
  apply_sum(out, 0.5, slope, gll<4>::nodes, ends, flux);
  CHECK(max_difference(out, expected) < 1e-14);
  apply_sum(out, 0.5, ends, flux, slope, gll<4>::nodes);
  CHECK(max_difference(out, expected) < 1e-14);
}

TEST_CASE("a held Jacobian is checked inside any other operator") {
  const auto bad = weighted_mass<line>(at_gauss_nodes(std::array{1.0, -1.0}));
  const auto refuses = [](const auto& op) {
    const std::vector<double> in(op.cols, 1);
    std::vector<double> out(op.rows, 7);
    return op.check() == status::invalid_jacobian && apply_batch(op, in, out) == op.check() && out.back() == 7;
  };
  CHECK(refuses(pointwise(bad, square, mass<line>)));
  CHECK(refuses(pointwise(mass<line>, square, bad)));
  CHECK(refuses(compose(mass<line>, bad)));
  CHECK(refuses(transpose(stacked(mass<line>, bad))));
  CHECK(refuses(each_field<2>(bad)));
}

TEST_CASE("so is one that comes as data") {
  constexpr auto op = compose(each_field<2>(weighted_mass<line>()), stacked(mass<line>, derivative<line>));
  const std::array u{1.0, 1.0, 1.0, 1.0};
  std::array<double, 8> out{};
  CHECK(apply_batch(op, u, out, at_gauss_nodes(std::array{1.0, 1.0, 1.0, 0.0})) == status::invalid_jacobian);
  CHECK(out == std::array<double, 8>{});
}

TEST_CASE("data in T serves lanes, and a function that wants it in the values' type") {
  constexpr auto op = pointwise<1>(
      identity<line>,
      []<class V>(const std::array<V, 1>& u, const std::array<V, 1>& k) { return std::array{u[0] + k[0]}; },
      identity<line>);
  const std::array data{10.0, 20.0};
  CHECK(op(std::array{broadcast(1.0), broadcast(2.0)}, data)[1][lane_count<double> - 1] == 22);
  CHECK(op(std::array<std::complex<double>, 2>{1.0, {2, 3}}, data)[1] == std::complex<double>{22, 3});
}

TEST_CASE("a function may return plain numbers, and a tuple of numbers and packs") {
  using B = gll<8>;
  const auto half = pointwise(identity<B>, [](const auto& /*u*/) { return std::array{0.5}; }, identity<B>)(B::nodes);
  CHECK(std::ranges::count(half, 0.5) == 9);
  const auto both =
      pointwise(each_field<2>(identity<B>), [](const auto& u) { return std::pair{u[0], 3}; }, identity<B>)(B::nodes);
  CHECK((both[8] == 1 && std::ranges::count(both, 3) == 9));
}

TEST_CASE("a composed gradient keeps its components") {
  using B = gll<2>;
  using Q = gauss<3>;
  std::array<double, 9> u{};
  for (std::size_t k = 0; k < 9; ++k) {
    u[k] = B::nodes[k % 3] + 2 * B::nodes[k / 3];
  }
  const auto fourth_power = [](const auto& slopes) {
    auto sum = slopes[0] - slopes[0];
    for (const auto& slope : slopes) {
      sum += slope * slope;
    }
    return std::array{sum * sum};
  };
  constexpr auto fine = compose(gradient<Q, 2>, tensor_power<2>(interpolation<B, Q>));
  constexpr auto filtered = compose(gradient<B, 2>, tensor_power<2>(exponential_filter<B, 36, 2, 1>));
  CHECK(distance(widen(pointwise(tensor_power<2>(identity<Q>), fourth_power, fine)(u)),
                 oracle::column(numbers(16, 25))) < 1e-12);
  CHECK(distance(widen(pointwise(tensor_power<2>(identity<B>), fourth_power, filtered)(u)),
                 oracle::column(numbers(9, 25))) < 1e-12);
}

TEST_CASE("stacks, fields and products have their matrices") {
  constexpr oracle::rule r = rule_of<gll<2>>;
  const oracle::matrix d = oracle::derivative(r);
  const oracle::matrix above{5, 3, {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0}};
  const oracle::matrix below{5, 2, {0, 0, 0, 0, 0, 0, -1, 0, 0, -1}};
  const oracle::matrix both = above * d - below * oracle::trace(r);
  constexpr auto stack = stacked(derivative<gll<2>>, trace<gll<2>>);
  check_operator("stacked", stack, both);
  check_operator("summed", transpose(stack), transpose(both));
  check_operator("fields", each_field<2>(stack), kronecker(both, oracle::unit(2)));
  const oracle::matrix left{3, 6, {1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0}};
  const oracle::matrix right{3, 6, {0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1}};
  const oracle::matrix apart = above * d * left - below * oracle::trace(r) * right;
  constexpr auto blocks = block_diagonal(derivative<gll<2>>, trace<gll<2>>);
  check_operator("blocks", blocks, apart);
  check_operator("blocks, transposed", transpose(blocks), transpose(apart));
  STATIC_REQUIRE(block_diagonal(stack, stack).matrix() == each_field<2>(stack).matrix());
  check_operator("multiplied", compose(transpose(stack), stack, mass<gll<2>>),
                 transpose(both) * both * oracle::mass(r));
  check_operator("in turn", compose(stack, derivative<gll<2>>), both * d, 2);

  constexpr auto large = compose(each_field<14>(stack), each_field<14>(mass<gll<2>>));
  const oracle::matrix truth = kronecker(both * oracle::mass(r), oracle::unit(14));
  CHECK(distance(widen(large.matrix()), truth) <= 16 * epsilon<double> * truth.largest());
  CHECK(distance(widen(transpose(large).matrix()), transpose(truth)) <= 16 * epsilon<double> * truth.largest());
}

TEST_CASE("a condition that a function returns counts 1") {
  using B = gll<8>;
  const auto positive = [](const auto& u) { return std::tuple{u[0] > 0.0}; };
  CHECK(pointwise(identity<B>, positive, identity<B>)(B::nodes) == std::array<double, 9>{0, 0, 0, 0, 0, 1, 1, 1, 1});
}

TEST_CASE("a small product with a long inner side runs in turn") {
  constexpr auto value = interpolation<gll<3>, gauss<5>>;
  constexpr auto slope = compose(derivative<gauss<5>>, value);
  constexpr auto G = stacked(tensor(slope, value, value), tensor(value, slope, value), tensor(value, value, slope));
  std::array<double, 64> x{};
  for (std::size_t q = 0; q < x.size(); ++q) {
    x[q] = gll<3>::nodes[q % 4];
  }
  const auto image = compose(transpose(G), G)(x); // x . image counts the points
  CHECK(max_difference(std::inner_product(x.begin(), x.end(), image.begin(), 0.0), 216.0) < 1e-12);
}

TEST_CASE("apply_sum: terms that meet on one line may have the output for an input") {
  const auto in_place = []<class B>(B) {
    auto u = B::nodes;
    u[1] = 3;
    auto apart = u;
    apply_sum(apart, 0.5, derivative<B>, u, lift<B>, std::span(u).template first<2>(), stiffness<B>, u);
    apply_sum(u, 0.5, derivative<B>, u, lift<B>, std::span(u).template first<2>(), stiffness<B>, u);
    CHECK(u == apart);
  };
  in_place(gll<1>{});
  in_place(gll<10>{});
}
