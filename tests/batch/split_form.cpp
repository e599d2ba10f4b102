// The split form at every SIMD width, against its formula in the oracle's precision.

#include <harness/host.hpp>

using namespace lobatto;
using namespace test;

namespace {

constexpr auto prepare = [](const auto& u) { return std::array{u[0], u[1], u[0] * u[1]}; };

/// Field 0 is (u_i u_j) n_0, and field 1 is (u_i v_i + u_j v_j) n_last.
constexpr auto flux = [](const auto& a, const auto& b, const auto& normal) {
  return std::array{a[0] * b[0] * normal.front(), (a[2] + b[2]) * normal.back()};
};

/// With E = D less its diagonal, along an axis: sum_j 2 E_ij a_i b_j (m_i + m_j) / 2 = a m E b + a E (b m).
oracle::matrix expected(const oracle::rule& r, std::size_t dim, const numbers& u, const numbers& metric) {
  const std::size_t nodes = u.size() / 2;
  const auto field = [&](const numbers& all, std::size_t c) { return oracle::column(widen(&all[c * nodes], nodes)); };
  const auto times = [](const oracle::matrix& a, const oracle::matrix& b) { return oracle::entrywise(a, b); };
  const oracle::matrix d = oracle::derivative(r);
  const oracle::matrix off_diagonal = d - times(d, oracle::unit(r.size()));
  const oracle::matrix one = oracle::column(numbers(nodes, 1));
  const oracle::matrix product = times(field(u, 0), field(u, 1));
  oracle::matrix sum = oracle::column(numbers(2 * nodes));
  for (std::size_t axis = 0, layer = 1; axis < dim; ++axis, layer *= r.size()) {
    const auto term = [&](const oracle::matrix& a, const oracle::matrix& b, const oracle::matrix& m) {
      return times(a, times(m, along(off_diagonal, b, layer)) + along(off_diagonal, times(b, m), layer));
    };
    const oracle::matrix last = field(metric, axis * dim + dim - 1);
    sum = sum + kronecker(term(field(u, 0), field(u, 0), field(metric, axis * dim)), oracle::column({1, 0})) +
          kronecker(term(product, one, last) + term(one, product, last), oracle::column({0, 1}));
  }
  return sum;
}

template <class B, std::size_t Dim, class Flux = decltype(flux)>
void check_formula(Flux chosen = flux) {
  using T = typename B::value_type;
  INFO(describe(rule_of<B>) << ", " << Dim << "-D, " << sizeof(T));
  const auto op = split_form<B, Dim, 2>(prepare, chosen);
  const numbers u = random_values(op.cols, 1);
  const numbers metric = random_values(op.data_size, 2);
  const oracle::matrix truth = expected(rule_of<B>, Dim, u, metric);
  // On the heap and of the exact size, so that a sanitizer sees a stray access.
  std::vector<T> out(u.begin(), u.end());
  const std::vector<T> data(metric.begin(), metric.end());
  REQUIRE(apply_batch(op, out, out, data) == status::ok);
  CHECK(distance({out.begin(), out.end()}, truth) <= 8 * epsilon<T> * truth.largest());
}

/// A batch may give each element a lane.
template <class Op>
void check_many(const harness::twin<Op>& tested) {
  harness::check<harness::by::batch, harness::by::batch_add_scaled>(typeid(Op).name(), tested);
}

static_assert(split_form<gll<1>, 1, 2>(prepare, flux)(std::array{1.0, 2.0, 3.0, 4.0}, std::array{1.0, 3.0}) ==
              std::array{4.0, -4.0, 22.0, -22.0});

} // namespace

TEST_CASE("split form: lines that fill whole packs, that straddle planes, and that are too few") {
  check_formula<gll<3>, 3>();
  check_formula<gll<4>, 3>();
  check_formula<gll<2, float>, 3>();
  check_formula<gll<1>, 3>();
  check_formula<gll<6>, 1>();
}

TEST_CASE("split form: functions of numbers are called once for each node and each pair") {
  int pairs = 0;
  using state = std::array<double, 3>;
  const auto counted = [&](const state& a, const state& b, const std::array<double, 2>& normal) {
    return ++pairs, flux(a, b, normal);
  };
  check_formula<gll<4>, 2>(counted);
  CHECK(pairs == 2 * 5 * 10);

  int nodes = 0;
  pairs = 0;
  const auto op =
      split_form<gll<2>, 2, 2>([&](const std::array<double, 2>& u) { return ++nodes, prepare(u); }, counted);
  std::array<lanes<double>, 18> u{};
  op.apply(u, u, std::array<double, 36>{});
  CHECK(std::array{nodes, pairs} == std::array{9 * int{lane_count<double>}, 2 * 3 * 3 * int{lane_count<double>}});
}

TEST_CASE("split form: a generic flux gets whole packs along every axis") {
  std::size_t calls = 0;
  const auto counted = [&](const auto& a, const auto& b, const auto& normal) { return ++calls, flux(a, b, normal); };
  static_cast<void>(split_form<gll<3>, 3, 2>(prepare, counted)(std::array<double, 128>{}, std::array<double, 576>{}));
  CHECK(calls * lane_count<double> == std::size_t{3} * 16 * 6);
}

TEST_CASE("split form: a batch fills every lane from several elements") {
  check_many(harness::split_form<gll<4>, 3, 2>(prepare, flux));
  check_many(harness::split_form<gll<2, float>, 3, 2>(prepare, flux));
  check_many(harness::split_form<gll<4>, 2, 2>(prepare, flux));

  std::size_t calls = 0;
  const auto counted = [&](const auto& a, const auto& b, const auto& normal) { return ++calls, flux(a, b, normal); };
  const auto op = split_form<gll<4>, 2, 2>([](const auto& u) { return std::array{u[0], u[1], u[0]}; }, counted);
  std::vector<double> u(lane_count<double> * op.cols);
  REQUIRE(apply_batch(op, u, u, std::vector<double>(lane_count<double> * op.data_size)) == status::ok);
  CHECK(calls == std::size_t{2} * 5 * 10);
}

TEST_CASE("split form: it keeps its lanes inside a product") {
  using B = gll<4>;
  constexpr auto on_fields = each_field<2>(tensor_power<2>(mass<B>));
  std::size_t calls = 0;
  const auto counted = [&](const auto& a, const auto& b, const auto& normal) { return ++calls, flux(a, b, normal); };
  const auto op = compose(on_fields, split_form<B, 2, 2>(prepare, counted), on_fields);
  std::vector<double> u(lane_count<double> * op.cols);
  REQUIRE(apply_batch(op, u, u, std::vector<double>(lane_count<double> * op.data_size)) == status::ok);
  CHECK(calls == std::size_t{2} * 5 * 10);
  const auto masses = harness::each_field<2>(harness::product(mass<B>, mass<B>));
  check_many(compose(masses, harness::split_form<B, 2, 2>(prepare, flux), masses));
}

TEST_CASE("split form: a batch keeps its elements apart where lanes would not fit") {
  // Fewer nodes than 16 lanes. The rule itself is checked too, for a processor that has no such packs.
  check_many(harness::split_form<gll<1, float>, 3, 2>(prepare, flux));
  STATIC_REQUIRE(detail::split_is_safe_in_lanes(8, 3, 2, 2, sizeof(float), 8));
  STATIC_REQUIRE(!detail::split_is_safe_in_lanes(8, 3, 2, 2, sizeof(float), 16));

  // More fields than there is room for in the states and the normals.
  const auto sum = [](const auto& u) { return std::array{u[0] + u[1] + u[2] + u[3] + u[4]}; };
  const auto five = [](const auto& a, const auto& b, const auto& normal) {
    const auto mean = a[0] + b[0];
    return std::array{mean, mean * normal[0], mean * normal[1], mean * normal[2], a[0] * b[0]};
  };
  check_many(harness::split_form<gll<3>, 3, 5>(sum, five));
}
