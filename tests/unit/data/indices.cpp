// Indices and elements in matrices, and what a fixed node may read.

#include <support/checks.hpp>

#include <Eigen/Core>
#include <boost/hana/adapt_struct.hpp>
#include <unsupported/Eigen/AutoDiff>

#include <complex>
#include <memory>
#include <valarray>

#if __has_include(<mdspan>)
#include <mdspan>
#endif

using namespace lobatto;

namespace {

constexpr double nan_value = std::numeric_limits<double>::quiet_NaN();

struct gas {
  double rho = 0;
  double momentum[2] = {};
};

/// It owns storage, and has no zero but a product with 0.
struct boxed {
  std::shared_ptr<double> value;

  friend boxed operator+(const boxed& a, const boxed& b) { return {std::make_shared<double>(*a.value + *b.value)}; }
  friend boxed operator-(const boxed& a, const boxed& b) { return {std::make_shared<double>(*a.value - *b.value)}; }
  friend boxed operator*(const boxed& a, double c) { return {std::make_shared<double>(*a.value * c)}; }
};

/// Its copies share their entry.
struct handle : boxed {
  handle() = default;
  explicit handle(const boxed& box) : boxed(box) {}

  [[nodiscard]] double* begin() const { return value.get(); }
  [[nodiscard]] double* end() const { return value.get() + 1; }
};

boxed box(double x) {
  return {std::make_shared<double>(x)};
}

/// The slope in the last element, which runs from a fixed node to the last value.
template <class V>
V slope_from_fixed_node(const std::vector<V>& u, const std::vector<int>& numbers = {-1, 1}) {
  std::vector<V> slopes(numbers.size());
  CHECK(apply_batch(derivative<gll<1>>, indexed(u, numbers), slopes) == status::ok);
  return slopes.back();
}

} // namespace

BOOST_HANA_ADAPT_STRUCT(gas, rho, momentum);

TEST_CASE("an entry that no index names is never read") {
  const gas slope = slope_from_fixed_node<gas>({{nan_value, {nan_value, nan_value}}, {2, {4, 6}}});
  CHECK(std::array{slope.rho, slope.momentum[0], slope.momentum[1]} == std::array{1.0, 2.0, 3.0});
  using dual = Eigen::AutoDiffScalar<Eigen::VectorXd>;
  const dual found = slope_from_fixed_node<dual>({dual(nan_value), dual(2, 1, 0)});
  CHECK((found.value() == 1 && found.derivatives()[0] == 0.5));
  CHECK(std::ranges::equal(slope_from_fixed_node<std::valarray<double>>({{}, {2, 4}}), std::array{1.0, 2.0}));
  CHECK(*slope_from_fixed_node<boxed>({boxed{}, box(2)}).value == 1);
}

TEST_CASE("a NaN stays in its element, beside fixed nodes too") {
  CHECK(*slope_from_fixed_node<boxed>({box(nan_value), box(2)}, {0, -1, -1, 1}).value == 1);
  CHECK(slope_from_fixed_node<gas>({{nan_value}}, {0, 0, -1, -1}).rho == 0);
  CHECK(slope_from_fixed_node<std::complex<double>>({nan_value}, {0, 0, -1, -1}) == 0.0);
}

TEST_CASE("a zero leaves the value that lent its length as it is") {
  const std::vector u{handle(box(5)), handle(box(2))};
  CHECK(*slope_from_fixed_node(u).value == 1);
  CHECK((*u[0].value == 5 && *u[1].value == 2));
}

TEST_CASE("indices are refused if each element lies across their storage order") {
  using by_rows = Eigen::Matrix<int, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const Eigen::MatrixXi rows{{0, 1, 2}, {2, 3, 4}};
  const std::vector<double> ones(6, 1);
  const auto sum = [&](const auto& numbers) {
    std::vector<double> v(5);
    const status done = apply_batch_add(lumped_mass<gll<2>>, indexed(ones, numbers), indexed(v, numbers), 3);
    CHECK(v == (done == status::ok ? std::vector<double>{1, 4, 2, 4, 1} : std::vector<double>(5)));
    return done;
  };
  CHECK(sum(rows) == status::size_mismatch);
  CHECK(sum(by_rows(rows.transpose())) == status::size_mismatch);
  CHECK(sum(by_rows(rows)) == status::ok);
  CHECK(sum(Eigen::MatrixXi(rows.transpose())) == status::ok);
  CHECK(sum(Eigen::MatrixXi{{0, 1, 2, 2, 3, 4}}) == status::ok);
  std::vector<double> v(6);
  CHECK(apply_batch(lumped_mass<gll<2>>, indexed(ones, rows), v) == status::size_mismatch);
  CHECK(apply_batch(lumped_mass<gll<2>>, ones, overwriting(v, rows)) == status::size_mismatch);
#ifdef __cpp_lib_mdspan
  CHECK(sum(std::mdspan<const int, std::dextents<int, 2>, std::layout_left>(rows.data(), 2, 3)) ==
        status::size_mismatch);
#endif
}

TEST_CASE("element_span steps over the gaps between elements") {
  Eigen::MatrixXd m{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
  CHECK(std::ranges::equal(element_span<2>(m.topRows(2), 1), std::array{2.0, 5.0}));
  CHECK(std::ranges::equal(element_span<2>(m.transpose().rightCols(2), 2), std::array{6.0, 9.0}));
  CHECK(element_span<1>(m.row(1), 2)[0] == 6);
#ifdef __cpp_lib_mdspan
  const std::layout_stride::mapping padded(std::dextents<int, 2>(3, 2), std::array{3, 1});
  CHECK(std::ranges::equal(element_span<2>(std::mdspan(m.data(), padded), 1), std::array{2.0, 5.0}));
#endif
}

TEST_CASE("a view keeps the values of a temporary Ref, and still refers to those that the Ref did not hold") {
  using values = Eigen::Ref<const Eigen::VectorXd>;
  Eigen::VectorXd u{{1, 3}};
  const Eigen::VectorXi backwards{{1, 0}};
  const auto make = [&] {
    const auto view = indexed(values(2 * u), Eigen::Ref<const Eigen::VectorXi>(backwards.reverse()));
    return std::make_unique<std::remove_const_t<decltype(view)>>(view);
  };
  const auto held = make();
  const auto named = indexed(values(u), backwards);
  u = Eigen::VectorXd::Constant(2, 10) + 3 * u;
  const Eigen::VectorXd reuses_memory = -u;
  std::array<double, 2> slopes{};
  CHECK((apply_batch(derivative<gll<1>>, *held, slopes) == status::ok && slopes[0] == 2));
  CHECK((apply_batch(derivative<gll<1>>, named, slopes) == status::ok && slopes[0] == -3));
}
