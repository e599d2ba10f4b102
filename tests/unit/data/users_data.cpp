// Users' containers and structs, as they are.

#include <support/data_checks.hpp>

#include <Eigen/Core>
#include <boost/array.hpp>
#include <boost/hana/adapt_struct.hpp>
#include <boost/hana/define_struct.hpp>

#if __has_include(<mdspan>)
#include <mdspan>
#endif

namespace {

struct flow {
  BOOST_HANA_DEFINE_STRUCT(flow, (double, density), (std::array<double, 2>, momentum));

  double operator[](std::size_t k) const { return k == 0 ? density : momentum[1]; }
};

struct mixed {
  float tracer;
  flow gas;
  std::complex<float> wave;
};

std::size_t sums = 0;

struct counting {
  BOOST_HANA_DEFINE_STRUCT(counting, (double, a), (double, b));

  friend counting operator+(counting x, counting y) { return ++sums, counting{x.a + y.a, x.b + y.b}; }
};

} // namespace

BOOST_HANA_ADAPT_STRUCT(mixed, tracer, gas, wave);

using namespace lobatto;
using namespace test;

namespace {

/// M^-1 (2, 1) = (3, 0) and M^-1 (1, 2) = (0, 3).
constexpr auto op = inverse_mass<gll<1>>;

static_assert(detail::field_count<flow, double> == 3 && detail::field_count<std::complex<float>, float> == 2);
static_assert(detail::field_count<mixed, double> == 0 && detail::field_count<counting, double> == 0);
static_assert(!std::is_invocable_v<std::plus<>, flow, flow>, "the arithmetic is opt-in");

static_assert([] {
  std::array u{std::array{2.0, 1.0}, std::array{1.0, 2.0}};
  std::array gas{flow{2, {1, 0}}, flow{1, {2, 0}}};
  return apply_batch(op, u, u) == status::ok && u[1] == std::array{0.0, 3.0} &&
         apply_batch(op, gas, gas) == status::ok && gas[1].momentum[0] == 3;
}());

} // namespace

TEST_CASE("operators take an adapted struct without operators") {
  check_data_type([](double a, double b) { return flow{a, {0, b}}; }, 1);
  const std::array u{flow{-1, {0, 1}}, flow{1, {0, 1}}};
  CHECK(max_difference(inner_product<gll<1>>(u, u).density, 2.0 / 3) < 1e-15);
  CHECK(max_difference(inner_product<gll<1>>(std::array{0.0, 3.0}, u).momentum[1], 3.0) < 1e-15);
}

TEST_CASE("users can opt in to the same arithmetic") {
  using namespace lobatto::memberwise;
  flow a{1, {2, 3}};
  a += -(2 * a - a * 6.0) / 2;
  a -= flow{1, {1, 1}};
  a *= 0.5;
  CHECK(std::array{a.density, a.momentum[0], a.momentum[1]} == std::array{1.0, 2.5, 4.0});
}

TEST_CASE("mixed structs go element by element, and a struct's own operators are used") {
  std::vector<mixed> u{{2, {1, {}}, {2, 1}}, {1, {2, {}}, {1, 2}}};
  CHECK(apply_batch(op, u, u, 2.0) == status::ok);
  CHECK((u[0].tracer == 6 && u[1].gas.density == 6 && u[0].wave == std::complex<float>{6, 0}));

  std::vector<counting> v{{2, 1}, {1, 2}};
  CHECK(apply_batch(op, v, v) == status::ok);
  CHECK((v[0].a == 3 && v[1].b == 3 && sums > 0));
}

TEST_CASE("a range may hold an array for each element") {
  std::vector<std::array<double, 2>> u(20, {2, 1});
  double ends[20][1] = {};
  CHECK(apply_batch(op, u, u) == status::ok);
  CHECK(apply_batch(face_trace<gll<1>, 1, 0, side::lower>, u, ends) == status::ok);
  CHECK((u.back() == std::array{3.0, 0.0} && ends[19][0] == 3));
  CHECK(apply_batch(op, u, std::span(u).first(19)) == status::size_mismatch);
  CHECK(apply_batch(op, std::span(u).first(19), std::span(u).last(19)) == status::overlap);
}

TEST_CASE("a matrix with a row for each element, stored by columns, is refused whatever the count") {
  for (const int count : {3, 4}) {
    Eigen::MatrixXd rows = Eigen::MatrixXd::Ones(count, 2);
    Eigen::MatrixXd columns = rows.transpose();
    Eigen::VectorXd plain = rows.reshaped();
    const Eigen::MatrixXi numbers = Eigen::MatrixXi::Zero(count, 2);
    std::vector<lanes<double>> packs(2 * ((static_cast<std::size_t>(count) - 1) / lane_count<double> + 1));
    CHECK(apply_batch(op, rows, plain) == status::size_mismatch);
    CHECK(apply_batch(op, plain, rows) == status::size_mismatch);
    CHECK(apply_batch(weighted_laplacian<gll<1>, 1>(), plain, plain, rows) == status::size_mismatch);
    CHECK(apply_batch(op, indexed(columns, numbers), plain) == status::size_mismatch);
    CHECK(to_lanes<2>(rows, packs) == status::size_mismatch);

    std::array<double, mesh_mass<gll<1>>::storage_size(1)> storage{};
    const mesh_mass<gll<1>> m(std::array{2.0}, storage);
    CHECK(m.solve(rows) == status::size_mismatch);
    CHECK(m.solve(columns, count) == status::size_mismatch);
    CHECK(rows.isOnes());
    CHECK((m.solve(rows, count) == status::ok && m.solve(columns) == status::ok));
  }
}

TEST_CASE("Eigen's storage is taken in storage order, and refused if it has gaps") {
  Eigen::MatrixXd m{{2, 1}, {1, 2}, {2, 2}, {1, 1}};
  const Eigen::MatrixXd before = m;
  Eigen::VectorXd v = Eigen::VectorXd::Zero(4);
  CHECK(apply_batch(op, m.topRows(2), v) == status::size_mismatch);
  CHECK(apply_batch(op, v, m.topRows(2)) == status::size_mismatch);
  CHECK(apply_batch(op, v.head(2), m.row(0)) == status::size_mismatch);
  CHECK(apply_batch(op, v, m.col(0), Eigen::Map<const Eigen::VectorXd, 0, Eigen::InnerStride<2>>(before.data(), 2)) ==
        status::size_mismatch);
  CHECK(m == before);

  CHECK(apply_batch(op, before.col(1), v, Eigen::Vector2d{1, 2}) == status::ok);
  CHECK(v == Eigen::Vector4d{0, 3, 6, 0});
  CHECK(apply_batch(op, m.reshaped(2, 4), Eigen::Map<Eigen::VectorXd>(m.data(), 8)) == status::ok);
  CHECK(m.col(0) == Eigen::Vector4d{3, 0, 3, 0});

  op.apply(Eigen::Vector2d{1, 2}, v.tail<2>());
  CHECK(v[3] == 3);
  CHECK(tensor(op, identity<gll<1>>)(Eigen::Matrix2d{{2, 1}, {1, 2}}) == std::array{3.0, 0.0, 0.0, 3.0});
  CHECK(integrate<gll<1>>(Eigen::Vector2d{1, 2}) == 3);
  STATIC_REQUIRE(!detail::FixedSize<decltype(m.topLeftCorner<2, 2>())> &&
                 !detail::FixedSize<decltype(Eigen::Matrix2d{}.row(0))>);
}

#ifdef __cpp_lib_mdspan
TEST_CASE("so is an mdspan") {
  std::array u{2.0, 1.0, 1.0, 2.0, 7.0, 7.0};
  const std::mdspan whole(u.data(), 2, 2);
  const std::layout_stride::mapping padded(std::dextents<std::size_t, 2>(2, 2), std::array<std::size_t, 2>{3, 1});
  CHECK(apply_batch(op, std::mdspan(u.data(), padded), whole) == status::size_mismatch);
  CHECK(apply_batch(op, whole, whole) == status::ok);
  const std::mdspan<double, std::extents<int, 2, 1>> one(u.data());
  op.apply(one, one);
  CHECK(u == std::array{6.0, -3.0, 0.0, 3.0, 7.0, 7.0});
}
#endif

TEST_CASE("a Jacobian may be a span or a C array") {
  const double jacobian[2] = {2, 2};
  CHECK(max_difference(weighted_mass<gll<1>>(at_gauss_nodes(jacobian))({3.0, 0.0}), std::array{4.0, 2.0}) < 1e-14);
  CHECK(max_difference(inverse_weighted_mass<gll<1>>(at_gauss_nodes(std::span(jacobian)))({4.0, 2.0}),
                       std::array{3.0, 0.0}) < 1e-14);
}

TEST_CASE("a user's matrix is a full operator") {
  constexpr auto own =
      make_operator([] { return std::array{std::array{0.1L, 0.0L, -0.1L}, std::array{1.0L / 3, 2.0L, 3.0L}}; });
  const oracle::matrix truth(2, 3, {0.1L, 0, -0.1L, 1.0L / 3, 2, 3});
  CHECK(widen(own.matrix()) == truth.rounded<long double>());
  check_operator("own", own, truth);
  check_operator("composed", compose(transpose(own), own), transpose(truth) * truth);
  check_operator("tensor", tensor(own, own), kronecker(truth, truth), 2);
}

namespace {

/// As the Embedded Template Library's array: its size is a constant, but no static member.
template <std::size_t Size>
struct other_array {
  double values[Size];

  [[nodiscard]] constexpr std::size_t size() const { return Size; }
  [[nodiscard]] constexpr auto data() { return +values; }
  [[nodiscard]] constexpr auto data() const { return +values; }
  [[nodiscard]] constexpr auto begin() { return data(); }
  [[nodiscard]] constexpr auto begin() const { return data(); }
  [[nodiscard]] constexpr auto end() { return data() + Size; }
  [[nodiscard]] constexpr auto end() const { return data() + Size; }
};

struct partly_filled : other_array<3> {
  std::size_t count = 3;

  [[nodiscard]] constexpr std::size_t size() const { return count; }
};

} // namespace

TEST_CASE("any contiguous type whose size is a constant is one element") {
  constexpr other_array<3> squares{{1, 0, 1}};
  boost::array<double, 3> slopes{};
  derivative<gll<2>>.apply(squares, slopes);
  CHECK(slopes == boost::array<double, 3>{{-2, 0, 2}});
  STATIC_REQUIRE(evaluate<gll<2>>(squares, 0.5) == 0.25);
  STATIC_REQUIRE(!detail::FixedSize<partly_filled> && !detail::FixedSize<std::vector<double>>);
}
