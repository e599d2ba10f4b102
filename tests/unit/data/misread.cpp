// Containers and structs that are easy to misread.

#include <support/checks.hpp>

#include <Eigen/Core>
#include <boost/hana/adapt_struct.hpp>
#include <boost/hana/define_struct.hpp>
#include <unsupported/Eigen/AutoDiff>

#if __has_include(<mdspan>)
#include <mdspan>
#endif

namespace {

struct base {
  BOOST_HANA_DEFINE_STRUCT(base, (double, rho));
};

struct derived : base {
  double e;
};

struct plain_derived : base {
  double e;
};

struct with_sum {
  double rho;

  [[maybe_unused]] friend with_sum operator+(with_sum a, with_sum b) { return {a.rho + b.rho}; }
};

/// The sum that it inherits knows nothing of `e`.
struct derived_with_sum : with_sum {
  double e;
};

struct tagged {
  double u;
  int id;
};

struct nested {
  BOOST_HANA_DEFINE_STRUCT(nested, (std::array<tagged, 1>, inner));
};

/// Its own operators carry the slope, which is not adapted.
struct self_made {
  BOOST_HANA_DEFINE_STRUCT(self_made, (double, value));
  double slope;

  friend self_made operator+(self_made a, self_made b) { return {a.value + b.value, a.slope + b.slope}; }
  friend self_made operator-(self_made a, self_made b) { return {a.value - b.value, a.slope - b.slope}; }
  friend self_made operator*(self_made a, double c) { return {a.value * c, a.slope * c}; }
};

/// As in xtensor's views, `data()` is that of the whole array.
struct second_row {
  std::array<double, 4>* whole;

  [[nodiscard]] double* data() const { return whole->data(); }
  [[nodiscard]] double* begin() const { return whole->data() + 2; }
  [[nodiscard]] double* end() const { return whole->data() + 4; }
};

/// As in deal.II's distributed vector, `size()` counts what other ranks hold too.
struct distributed {
  std::array<double, 4>* whole;

  [[nodiscard]] static std::size_t size() { return 4; }
  [[nodiscard]] double* begin() const { return whole->data(); }
  [[nodiscard]] double* end() const { return whole->data() + 2; }
};

// This stands before any using-directive.
static_assert(transpose(lobatto::identity<lobatto::gll<1>>).rows == 2);

} // namespace

BOOST_HANA_ADAPT_STRUCT(derived, rho, e);
BOOST_HANA_ADAPT_STRUCT(derived_with_sum, rho, e);
BOOST_HANA_ADAPT_STRUCT(tagged, u);

using namespace lobatto;
using namespace test;

namespace {

/// M^-1 (2, 1) = (3, 0) and M^-1 (1, 2) = (0, 3).
constexpr auto op = inverse_mass<gll<1>>;

template <class Derived>
status solve_generic(Eigen::MatrixBase<Derived>& u) {
  if constexpr (Derived::SizeAtCompileTime == 2) {
    op.apply(u, u);
    return status::ok;
  } else {
    return apply_batch(op, u, u);
  }
}

static_assert([] {
  std::array u{tagged{2, 10}, tagged{1, 11}};
  return apply_batch(op, u, u) == status::ok && u[0].u == 3 && u[1].id == 11 && op(u)[1].id == 11;
}());

} // namespace

TEST_CASE("a view starts where its iterators do") {
  std::array u{2.0, 1.0, 1.0, 2.0};
  const second_row row{&u};
  CHECK(apply_batch(op, row, row) == status::ok);
  CHECK(u == std::array{2.0, 1.0, 0.0, 3.0});
}

TEST_CASE("a range ends where its iterators do") {
  std::array u{2.0, 1.0, 1.0, 2.0};
  const distributed own{&u};
  CHECK(apply_batch(op, own, own) == status::ok);
  CHECK(u == std::array{3.0, 0.0, 1.0, 2.0});
}

TEST_CASE("a reshaped view keeps the gaps of its source") {
  Eigen::MatrixXd m = Eigen::MatrixXd::Ones(3, 8);
  std::vector<double> out(8);
  CHECK(apply_batch(op, m.row(1).transpose().reshaped(1, 8), out) == status::size_mismatch);
  CHECK(apply_batch(op, m.row(1).transpose().reshaped(1, 8).transpose(), out) == status::size_mismatch);
  CHECK(apply_batch(op, m.reshaped(8, 3).col(1).reshaped(1, 8), out) == status::ok);
}

TEST_CASE("max_difference compares matrices by their indices") {
  const Eigen::Matrix<double, 2, 3> m{{1, 2, 3}, {4, 5, 6}};
  Eigen::Matrix<double, 2, 3, Eigen::RowMajor> copy = m;
  CHECK(max_difference(m, copy) == 0);
  copy(0, 1) = 2.5;
  CHECK(max_difference(copy, m) == 0.5);
}

TEST_CASE("a derived struct has the members that Hana gives it") {
  std::array u{derived{{2}, 2}, derived{{1}, 1}};
  op.apply(u, u);
  CHECK(std::array{u[0].rho, u[1].rho, u[0].e, u[1].e} == std::array{3.0, 0.0, 3.0, 0.0});
  std::array w{derived_with_sum{{2}, 2}, derived_with_sum{{1}, 1}};
  op.apply(w, w);
  CHECK(std::array{w[0].rho, w[1].rho, w[0].e, w[1].e} == std::array{3.0, 0.0, 3.0, 0.0});
  std::array v{plain_derived{{2}, 2}, plain_derived{{1}, 1}};
  op.apply(v, v);
  CHECK(std::array{v[0].rho, v[1].rho, v[0].e, v[1].e} == std::array{3.0, 0.0, 2.0, 1.0});
}

TEST_CASE("an output keeps the members that are not adapted, on every route") {
  using B = gll<4>;
  using line = std::array<tagged, 5>;
  line in{};
  line start{};
  for (std::size_t i = 0; i < 5; ++i) {
    in[i] = {B::nodes[i], 99};
    start[i] = {B::nodes[i], 10 + static_cast<int>(i)};
  }
  const auto check = [&](double last, const std::function<void(line&)>& route) {
    line out = start;
    route(out);
    CHECK(max_difference(out[4].u, last) < 1e-14);
    CHECK(std::ranges::equal(out, start, {}, &tagged::id, &tagged::id));
  };
  constexpr auto d = derivative<B>;
  std::array<double, mesh_mass<B>::storage_size(1)> storage{};
  const mesh_mass<B> mesh(std::array{2.0}, storage);
  check(1, [&](line& out) { d.apply(out, out); });
  check(1, [&](line& out) { out = d(out); });
  check(3, [&](line& out) { d.apply_add(in, out, 2); });
  check(2, [&](line& out) { apply_sum(out, 1, d, in, d, in); });
  check(1, [&](line& out) { CHECK(apply_batch(identity<B>, in, out) == status::ok); });
  check(2, [&](line& out) { CHECK(apply_batch_add(d, in, out) == status::ok); });
  check(1, [&](line& out) { CHECK(apply_batch(d, in, overwriting(out, std::array{4, 3, 2, 1, 0})) == status::ok); });
  check(1, [&](line& out) { CHECK((mesh.apply(in, out) == status::ok && mesh.solve(out) == status::ok)); });

  std::array deep{nested{{tagged{2, 10}}}, nested{{tagged{1, 11}}}};
  op.apply(deep, deep);
  CHECK((deep[0].inner[0].u == 3 && deep[0].inner[0].id == 10 && deep[1].inner[0].id == 11));
  std::array own{self_made{2, 1}, self_made{1, 2}};
  op.apply(own, own);
  CHECK((own[0].value == 3 && own[1].slope == 3));
}

TEST_CASE("two storage orders are refused, unless the shapes are transposed too") {
  using by_rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const Eigen::MatrixXd in{{-1, 1}, {0, 0}, {1, -1}};
  const Eigen::MatrixXd five = Eigen::MatrixXd::Ones(3, 5);
  by_rows alike = by_rows::Zero(3, 2);
  by_rows transposed = by_rows::Zero(2, 3);
  by_rows ends = by_rows::Zero(2, 5);
  CHECK(apply_batch(derivative<gll<2>>, in, alike) == status::size_mismatch);
  CHECK(apply_batch(trace<gll<2>>, five, ends) == status::size_mismatch);
  CHECK(apply_batch(weighted_mass<gll<2>>(), in, transposed, at_gauss_nodes(alike)) == status::size_mismatch);
  CHECK((alike.isZero() && ends.isZero()));
  CHECK(apply_batch(derivative<gll<2>>, in, transposed) == status::ok);
  CHECK(transposed == by_rows{{1, 1, 1}, {-1, -1, -1}});
  CHECK(apply_batch(trace<gll<2>>, five, Eigen::Map<by_rows>(ends.data(), 5, 2)) == status::ok);
#ifdef __cpp_lib_mdspan
  using left = std::mdspan<const double, std::dextents<int, 2>, std::layout_left>;
  CHECK(apply_batch(derivative<gll<2>>, left(in.data(), 3, 2), std::mdspan(alike.data(), 3, 2)) ==
        status::size_mismatch);
  CHECK(apply_batch(derivative<gll<2>>, in, std::mdspan(alike.data(), 3, 2)) == status::size_mismatch);
  CHECK(apply_batch(derivative<gll<2>>, left(in.data(), 3, 2), std::mdspan(alike.data(), 2, 3)) == status::ok);
#endif
}

#ifdef __cpp_lib_mdspan
namespace {

/// By rows, of which every second runs backwards.
struct zigzag {
  template <class Extents>
  struct mapping : std::layout_right::mapping<Extents> {
    using base = std::layout_right::mapping<Extents>;
    using base::base;
    using layout_type = zigzag;

    constexpr int operator()(int i, int j) const {
      return base::operator()(i, i % 2 == 0 ? j : this->extents().extent(1) - 1 - j);
    }
    static constexpr bool is_always_strided() { return false; }
    static constexpr bool is_strided() { return false; }
  };
};

struct by_value : std::default_accessor<const double> {
  using reference = double;
  static constexpr double access(const double* values, std::size_t k) { return values[k]; }
};

using shape = std::dextents<int, 2>;
static_assert(!detail::ContiguousRange<std::mdspan<const double, shape, std::layout_right, by_value>>);

} // namespace

TEST_CASE("an mdspan without strides is refused, since its rows need not be elements") {
  std::array u{2.0, 1.0, 1.0, 2.0};
  std::array<double, 4> v{};
  using winding = std::mdspan<double, shape, zigzag>;
  CHECK(apply_batch(op, winding(u.data(), 2, 2), std::mdspan(v.data(), 2, 2)) == status::size_mismatch);
  CHECK(apply_batch(op, std::mdspan(u.data(), 2, 2), winding(v.data(), 2, 2)) == status::size_mismatch);
  CHECK(apply_batch(op, winding(u.data(), 2, 2), winding(v.data(), 2, 2)) == status::size_mismatch);
  CHECK(v == std::array<double, 4>{});
}
#endif

TEST_CASE("a generic Eigen parameter, and an aligned mdspan, work as what they stand for") {
  Eigen::Vector2d one{2, 1};
  Eigen::MatrixXd many{{2, 1}, {1, 2}};
  CHECK((solve_generic(one) == status::ok && solve_generic(many) == status::ok));
  CHECK((one == Eigen::Vector2d{3, 0} && many == Eigen::Matrix2d{{3, 0}, {0, 3}}));
#ifdef __cpp_lib_aligned_accessor
  alignas(64) std::array u{2.0, 1.0};
  const std::mdspan<double, std::extents<int, 2>, std::layout_right, std::aligned_accessor<double, 64>> view(u.data());
  op.apply(view, view);
  CHECK((apply_batch(op, view, view) == status::ok && u == std::array{6.0, -3.0}));
#endif
}

TEST_CASE("Eigen's dual numbers are right where only some nodes are seeded") {
  using number = Eigen::AutoDiffScalar<Eigen::VectorXd>;
  using B = gll<2>;
  const auto check = [](const auto& function) {
    for (std::size_t seeded = 0; seeded < 3; ++seeded) {
      std::array<number, 3> u{1.0, 2.0, 4.0};
      std::array<double, 3> unit{};
      u[seeded].derivatives() = Eigen::VectorXd::Ones(1);
      unit[seeded] = 1;
      const number found = function(u);
      CHECK(max_difference(found.derivatives().sum(), function(unit)) < 1e-14);
    }
  };
  std::array<number, 3> u{number(1, 1, 0), 2.0, 4.0};
  CHECK(derivative<B>(u)[0].derivatives()[0] == -1.5);
  check([](const auto& v) { return derivative<radau<2>>(v)[0]; });
  check([](const auto& v) { return inverse_mass<B>(v)[2]; });
  check([](const auto& v) { return inverse_assembled_mass<gll<1>, 2>(assembled_mass<B, 1>(v))[1]; });
  check([](const auto& v) { return evaluate<B>(v, 0.3); });
  check([](const auto& v) { return inner_product<B>(B::weights, v); });
  check([](const auto& v) {
    auto out = v;
    derivative<B>.apply_add(v, out, 2);
    return out[1];
  });
}
