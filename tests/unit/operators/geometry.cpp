#include <support/checks.hpp>

#include <cmath>

using namespace lobatto;
using namespace test;

namespace {

using point = std::array<double, 3>;

/// Quadratic, so that degree 4 holds its metric terms exactly.
point bent(const point& r) {
  return {r[0] + 0.1 * r[1] * r[2] + 0.2 * r[1], 2 * r[1] + 0.15 * r[0] * r[0], r[2] - 0.1 * r[0] * r[1] + 0.3 * r[0]};
}

/// dx_d/dr_a of `bent`, by rows d, in its first `dim` directions.
oracle::matrix slopes_of_bent(const point& r, std::size_t dim) {
  const double all[3][3] = {{1, 0.1 * r[2] + 0.2, 0.1 * r[1]}, {0.3 * r[0], 2, 0}, {0.3 - 0.1 * r[1], -0.1 * r[0], 1}};
  numbers kept;
  for (std::size_t k = 0; k < dim * dim; ++k) {
    kept.push_back(all[k / dim][k % dim]);
  }
  return {dim, dim, kept};
}

/// No polynomial.
point wavy(const point& r) {
  return {r[0] + 0.2 * std::sin(r[1] + 2 * r[2]), r[1] + 0.2 * std::sin(r[0] - r[2]),
          r[2] + 0.2 * std::cos(r[0] * r[1])};
}

template <class B>
point node_at(std::size_t q, std::size_t dim) {
  point r{};
  for (std::size_t a = 0; a < dim; ++a, q /= B::size) {
    r[a] = B::nodes[q % B::size];
  }
  return r;
}

template <class B, std::size_t Dim, std::size_t Nodes = nodes_in<B, Dim>>
std::array<double, Dim * Nodes> coordinates(const std::function<point(point)>& map, double size = 1, double place = 0) {
  std::array<double, Dim * Nodes> x{};
  for (std::size_t k = 0; k < x.size(); ++k) {
    x[k] = place + size * map(node_at<B>(k % Nodes, Dim))[k / Nodes];
  }
  return x;
}

template <class B, std::size_t Dim>
void check_against_calculus() {
  const auto x = coordinates<B, Dim>(bent);
  const auto determinant = jacobian_determinant<B, Dim>(x);
  const auto metric = metric_terms<B, Dim>(x);
  const auto factors = laplace_factors<B, Dim>(x);
  const std::size_t nodes = determinant.size();
  for (std::size_t q = 0; q < nodes; ++q) {
    CAPTURE(Dim, q);
    const oracle::matrix gradients = inverse(slopes_of_bent(node_at<B>(q, Dim), Dim));
    // The determinant is the product of the pivots, each of which an inverse has in its corner.
    long double j = 1;
    long double weight = 1;
    for (std::size_t a = 0, rest = q; a < Dim; ++a, rest /= B::size) {
      j /= inverse(slopes_of_bent(node_at<B>(q, Dim), a + 1)).template rounded<long double>().back();
      weight *= B::weights[rest % B::size];
    }
    const numbers normals = (j * gradients).rounded<long double>();
    const numbers products = (weight * j * (gradients * transpose(gradients))).rounded<long double>();
    CHECK(max_difference(determinant[q], j) < 1e-13);
    for (std::size_t k = 0, pair = 0; k < Dim * Dim; ++k) {
      CHECK(max_difference(metric[k * nodes + q], normals[k]) < 1e-13);
      if (k / Dim <= k % Dim) {
        CHECK(max_difference(factors[pair++ * nodes + q], products[k]) < 1e-13);
      }
    }
  }
}

template <class B, std::size_t Dim>
void check_diagonal() {
  constexpr std::size_t nodes = laplace_diagonal<B, Dim>.rows;
  const numbers factors = random_values(laplace_diagonal<B, Dim>.cols, 1);
  const auto slope = [](std::size_t axis) {
    oracle::matrix all = oracle::unit(1);
    for (std::size_t k = 0; k < Dim; ++k) {
      all = kronecker(all, k == axis ? oracle::derivative(rule_of<B>) : oracle::unit(B::size));
    }
    return all;
  };
  oracle::matrix stiffness = 0 * oracle::unit(nodes);
  for (std::size_t a = 0, pair = 0; a < Dim; ++a) {
    for (std::size_t b = a; b < Dim; ++b) {
      const oracle::matrix g = diagonal(oracle::column(widen(&factors[pair++ * nodes], nodes)));
      stiffness =
          stiffness + transpose(slope(a)) * g * slope(b) + (a == b ? 0 : 1) * (transpose(slope(b)) * g * slope(a));
    }
  }
  const oracle::matrix truth = entrywise(stiffness, oracle::unit(nodes)) * oracle::column(numbers(nodes, 1));
  const auto found = laplace_diagonal<B, Dim>(narrow<double, laplace_diagonal<B, Dim>.cols>(factors));
  CHECK(distance(widen(found), truth) <= 8 * epsilon<double> * truth.largest());
}

template <class B, std::size_t Dim>
void check_locate(double size, double place) {
  constexpr std::size_t nodes = nodes_in<B, Dim>;
  const auto x = coordinates<B, Dim>(wavy, size, place);
  const auto position = [&](const std::array<double, Dim>& r) {
    std::array<double, Dim> at{};
    for (std::size_t d = 0; d < Dim; ++d) {
      at[d] = evaluate<B>(std::span<const double, nodes>(&x[d * nodes], nodes), r);
    }
    return at;
  };
  // Corners, edges, faces and the inside.
  for (std::size_t k = 0; k < 64; ++k) {
    CAPTURE(Dim, size, k);
    std::array<double, Dim> r{};
    for (std::size_t a = 0; a < Dim; ++a) {
      r[a] = std::array{-1.0, -0.83, 0.3, 1.0}[(k >> (2 * a)) % 4];
    }
    const auto found = locate<B>(x, position(r));
    CHECK(max_difference(found.value_or(std::array<double, Dim>{9}), r) <= 32 * epsilon<double> * (1 + place / size));
    r[k % Dim] = 1 + 1e-12 * (1 + place / size);
    CHECK_FALSE(locate<B>(x, position(r)));
  }
}

using B = gll<4>;
constexpr std::size_t cube = 125;

static_assert(jacobian_determinant<gll<1>, 1>({3.0, 1.0}) == std::array{1.0, 1.0});
static_assert(metric_terms<gll<1>, 2>({0.0, 2.0, 0.0, 2.0, 0.0, 0.0, 6.0, 6.0})[0] == 3);
static_assert(locate<gll<1>>(std::array{2.0, 6.0}, std::array{5.0}) == std::array{0.5});
static_assert(std::is_empty_v<decltype(metric_terms<B, 3>)>);

} // namespace

TEST_CASE("determinant, metric terms and factors match calculus") {
  check_against_calculus<radau<2>, 1>();
  check_against_calculus<gauss<2>, 2>();
  check_against_calculus<B, 3>();
}

TEST_CASE("the metric terms have no divergence, wherever the element lies") {
  for (const auto& [size, place] : {std::pair{1.0, 0.0}, {1e-3, 1e3}}) {
    const auto metric = metric_terms<B, 3>(coordinates<B, 3>(wavy, size, place));
    for (std::size_t d = 0; d < 3; ++d) {
      std::array<double, 3 * cube> normals{};
      for (std::size_t k = 0; k < normals.size(); ++k) {
        normals[k] = metric[(k / cube * 3 + d) * cube + k % cube];
      }
      CHECK(max_difference(divergence<B, 3>(normals), std::array<double, cube>{}) < 1e-13 * size * size);
    }
  }
}

TEST_CASE("two elements agree on the normal of the face between them") {
  const auto next = [](point r) { return wavy({r[0], r[1] + 2, r[2]}); };
  const auto lower = metric_terms<B, 3>(coordinates<B, 3>(wavy, 1e-3, 1e3));
  const auto upper = metric_terms<B, 3>(coordinates<B, 3>(next, 1e-3, 1e3));
  CHECK(max_difference(each_field<3>(face_trace<B, 3, 1, side::upper>)(std::span(lower).subspan<3 * cube, 3 * cube>()),
                       each_field<3>(face_trace<B, 3, 1, side::lower>)(
                           std::span(upper).subspan<3 * cube, 3 * cube>())) < 1e-13 * 1e-3 * 1e-3);
}

TEST_CASE("a left-handed element has the geometry of its mirror image") {
  using Q = gll<2>;
  const auto x = coordinates<Q, 3>(wavy);
  const auto mirrored = coordinates<Q, 3>([](point r) {
    const point at = wavy(r);
    return point{at[0], -at[1], at[2]};
  });
  auto metric = metric_terms<Q, 3>(x);
  for (std::size_t k = 0; k < metric.size(); ++k) {
    metric[k] *= k / 27 % 3 == 1 ? -1 : 1;
  }
  CHECK(max_difference(metric_terms<Q, 3>(mirrored), metric) < 1e-14);
  CHECK(max_difference(jacobian_determinant<Q, 3>(mirrored), jacobian_determinant<Q, 3>(x)) < 1e-14);
  CHECK(max_difference(gauss_jacobian<Q, 3>(mirrored), gauss_jacobian<Q, 3>(x)) < 1e-14);
  CHECK(max_difference(laplace_factors<Q, 3>(mirrored), laplace_factors<Q, 3>(x)) < 1e-14);
}

TEST_CASE("a folded element is refused, in a compound and through indices too") {
  using L = gll<1>;
  // A square, and then one whose last corner has crossed its diagonal.
  constexpr std::array x{0.0, 2.0, 0.0, 2.0, 0.0, 0.0, 2.0, 2.0, 0.0, 2.0, 0.0, 0.5, 0.0, 0.0, 2.0, 0.5};
  const auto folded = element_span<8>(x, 1);
  CHECK(jacobian_determinant<L, 2>(folded) == std::array{1.0, 0.25, 0.25, -0.5});
  const auto check = [&]<class Op>(const Op& op, const auto& in) {
    std::vector<double> out(x.size() / Op::cols * Op::rows, 7);
    CHECK(apply_batch(op, in, out) == status::invalid_jacobian);
    CHECK(out == std::vector<double>(out.size(), 7));
    CHECK(std::isnan(op(std::span(x).template last<Op::cols>()).back()));
  };
  check(metric_terms<L, 2>, x);
  check(gauss_jacobian<L, 2>, x);
  check(laplace_factors<L, 2>, indexed(x, std::array{0, 1, 2, 3, 4, 5, 6, 7, -1, 9, -1, 11, 12, 13, 14, 15}));
  check(each_field<2>(metric_terms<L, 2>), x);
  check(block_diagonal(jacobian_determinant<L, 2>, metric_terms<L, 2>), x);
  check(compose(laplace_diagonal<L, 2>, laplace_factors<L, 2>, each_field<4>(lumped_mass<L>)), x);
}

TEST_CASE("a collapsed edge is no fold, but only some geometry is finite there") {
  constexpr std::array triangle{0.1, 0.7, 0.3, 0.3, 0.1, 0.2, 0.9, 0.9};
  std::array<double, 16> out{};
  CHECK(apply_batch(metric_terms<gll<1>, 2>, triangle, out) == status::ok);
  CHECK(apply_batch(laplace_factors<gll<1>, 2>, triangle, std::span(out).first(12)) == status::invalid_jacobian);
}

TEST_CASE("what gauss_jacobian returns needs no mark, and reads as an array") {
  const auto j = gauss_jacobian<gll<1>, 1>({0.0, 4.0});
  const auto [first, second] = j;
  const std::array<double, 2> plain = j;
  CHECK((j == plain && first == second));
  CHECK(max_difference(weighted_mass<gll<1>>(j)({3.0, 0.0}), std::array{4.0, 2.0}) < 1e-14);
  CHECK(max_difference(weighted_mass<gll<1>>()(std::array{3.0, 0.0}, j), std::array{4.0, 2.0}) < 1e-14);
  std::array u{3.0, 0.0, 0.0, 3.0};
  CHECK(apply_batch(weighted_mass<gll<1>>(), u, u, std::vector(2, j)) == status::ok);
  CHECK(max_difference(u, std::array{4.0, 2.0, 2.0, 4.0}) < 1e-14);
}

TEST_CASE("geometry takes lanes") {
  const auto x = coordinates<gll<1>, 3>(wavy);
  std::array<lanes<double>, x.size()> packs{};
  REQUIRE(to_lanes<x.size()>(x, packs) == status::ok);
  std::array<double, 72> back{};
  REQUIRE(from_lanes<72>(metric_terms<gll<1>, 3>(packs), back) == status::ok);
  CHECK(max_difference(back, metric_terms<gll<1>, 3>(x)) < 1e-15);
}

TEST_CASE("the Laplacian's diagonal has its cross terms") {
  check_diagonal<B, 1>();
  check_diagonal<radau<2>, 2>();
  check_diagonal<gll<2>, 3>();
}

TEST_CASE("locate finds points inside and on the boundary, and no others") {
  check_locate<radau<2>, 1>(1, 0);
  check_locate<gauss<2>, 2>(1e100, 0);
  check_locate<B, 3>(1, 0);
  check_locate<B, 3>(1e-3, 1e3);
}

TEST_CASE("locate ends for a far point, a NaN, and a flat or folded element") {
  using limits = std::numeric_limits<double>;
  auto x = coordinates<gauss<2>, 2>(wavy);
  for (const double bad : {3.0, 1e300, limits::max(), limits::infinity(), limits::quiet_NaN()}) {
    CHECK_FALSE(locate<gauss<2>>(x, std::array{bad, 0.0}));
  }
  x[4] = limits::quiet_NaN();
  CHECK_FALSE(locate<gauss<2>>(x, std::array{0.0, 0.0}));
  CHECK_FALSE(locate<gauss<2>>(std::array<double, 18>{}, std::array{0.0, 0.0}));
  const auto folded = coordinates<gauss<2>, 2>([](point r) { return point{r[0] * r[0], r[1], 0}; });
  CHECK_FALSE(locate<gauss<2>>(folded, std::array{-0.1, 0.0}));
  CHECK(max_difference(std::abs(locate<gauss<2>>(folded, std::array{0.25, 0.0}).value_or(std::array{9.0, 9.0})[0]),
                       0.5) < 1e-14);
}

TEST_CASE("gauss_jacobian is J at the Gauss nodes, even where B's own nodes cannot hold it") {
  const auto check = []<std::size_t Dim>(std::integral_constant<std::size_t, Dim>) {
    const auto found = gauss_jacobian<gll<2>, Dim>(coordinates<gll<2>, Dim>(bent));
    const auto far = gauss_jacobian<gll<2>, Dim>(coordinates<gll<2>, Dim>(bent, 1, 1e6));
    for (std::size_t q = 0; q < found.size(); ++q) {
      long double j = 1;
      for (std::size_t a = 0; a < Dim; ++a) {
        j /= inverse(slopes_of_bent(node_at<gauss<2>>(q, Dim), a + 1)).template rounded<long double>().back();
      }
      CHECK(max_difference(found[q], j) < 1e-14);
      CHECK(max_difference(far[q], j) < 1e-8);
    }
  };
  check(std::integral_constant<std::size_t, 1>{});
  check(std::integral_constant<std::size_t, 2>{});
  check(std::integral_constant<std::size_t, 3>{});
}
