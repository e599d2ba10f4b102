#include <support/checks.hpp>

#include <complex>

using namespace lobatto;
using namespace test;

namespace {

/// The product in which axis k takes factor(k).
oracle::matrix product_of(std::size_t dim, const std::function<oracle::matrix(std::size_t)>& factor) {
  oracle::matrix all = oracle::unit(1);
  for (std::size_t axis = 0; axis < dim; ++axis) {
    all = kronecker(all, factor(axis));
  }
  return all;
}

/// The sum of term(a, b, pair) over all a and b, where `pair` counts a <= b by rows.
oracle::matrix sum_over_axes(std::size_t dim,
                             const std::function<oracle::matrix(std::size_t, std::size_t, std::size_t)>& term) {
  oracle::matrix sum = 0 * term(0, 0, 0);
  for (std::size_t a = 0, pair = 0; a < dim; ++a) {
    for (std::size_t b = a; b < dim; ++b, ++pair) {
      sum = a == b ? sum + term(a, b, pair) : sum + term(a, b, pair) + term(b, a, pair);
    }
  }
  return sum;
}

/// Each stage is within 8 epsilon for each direction.
template <class Op>
void check_with_data(const Op& op, const numbers& data, const oracle::matrix& truth, std::size_t dim) {
  using T = typename Op::value_type;
  static_assert(std::is_empty_v<Op> && std::is_same_v<decltype(transpose(op)), Op>);
  CHECK(distance(widen(op.matrix(at_gauss_nodes(narrow<T, Op::data_size>(data)))), truth) <=
        8 * dim * epsilon<T> * truth.largest());
}

/// With no share the integrals are exact, term by term; otherwise the blend stands for them.
template <class B, std::size_t Dim, int Num = 0, int Den = 1>
void check_affine() {
  constexpr oracle::rule r = rule_of<B>;
  INFO(describe(r) << ", " << Dim << "-D, share " << Num << "/" << Den);
  const numbers c = random_values(Dim * (Dim + 1) / 2, 1);
  const oracle::matrix truth = sum_over_axes(Dim, [&](std::size_t a, std::size_t b, std::size_t pair) {
    return c[pair] * product_of(Dim, [&](std::size_t axis) {
             if constexpr (Num == 0) {
               const auto shape = [&](bool slope) { return slope ? differentiate(cardinals(r)) : cardinals(r); };
               return integrals(r, shape(axis == a), shape(axis == b));
             } else {
               const auto step = [&](bool slope) { return slope ? oracle::derivative(r) : oracle::unit(B::size); };
               return transpose(step(axis == a)) * oracle::blended_mass(r, Num, Den) * step(axis == b);
             }
           });
  });
  check_with_data(affine_laplacian<B, Dim, std::ratio<Num, Den>>(), c, truth, Dim);
}

template <class B, std::size_t Dim>
void check_weighted() {
  constexpr std::size_t nodes = nodes_in<B, Dim>;
  const numbers factors = random_values(nodes * Dim * (Dim + 1) / 2, 1);
  const auto slope = [](std::size_t along) {
    return product_of(
        Dim, [=](std::size_t axis) { return axis == along ? oracle::derivative(rule_of<B>) : oracle::unit(B::size); });
  };
  const oracle::matrix truth = sum_over_axes(Dim, [&](std::size_t a, std::size_t b, std::size_t pair) {
    return transpose(slope(a)) * diagonal(oracle::column(widen(&factors[pair * nodes], nodes))) * slope(b);
  });
  check_with_data(weighted_laplacian<B, Dim>(), factors, truth, Dim);
}

static_assert(max_difference(affine_laplacian<gll<1>, 1>().matrix(std::array{2.0})[0], std::array{1.0, -1.0}) < 1e-15);

} // namespace

TEST_CASE("the affine Laplacian is the exact integral, in every family") {
  check_affine<gll<2>, 3>();
  check_affine<gll<7, float>, 2>();
  check_affine<lobatto_of<chebyshev, 4>, 2>();
  check_affine<lobatto_of<axisymmetric, 3>, 2>();
  check_affine<radau_of<jacobi_halves<1, 4>, 2>, 2>();
  check_affine<gauss<5, long double>, 1>();
}

TEST_CASE("the affine Laplacian takes any share of lumping") {
  check_affine<gll<3>, 2, 1>();
  check_affine<gll<1>, 3, 1, 2>();
  check_affine<lobatto_of<chebyshev, 2>, 2, -1, 4>();
  check_affine<lobatto_of<axisymmetric, 2>, 2, 3>();
}

TEST_CASE("the weighted Laplacian has its cross terms") {
  check_weighted<gll<4>, 1>();
  check_weighted<radau<2, float>, 2>();
  check_weighted<gll<2>, 3>();
}

TEST_CASE("both take complex values with real data") {
  const std::array<std::complex<double>, 2> u{{{0, 0}, {1, 2}}};
  CHECK(std::abs(weighted_laplacian<gll<1>, 1>()(u, std::array{2.0, 2.0})[1] - u[1]) < 1e-15);
  CHECK(std::abs(affine_laplacian<gll<1>, 1>()(u, std::array{2.0})[1] - u[1]) < 1e-15);
}

TEST_CASE("a curved mass has its matrix, and a form that does not check") {
  constexpr auto op = inverse_weighted_mass<gll<2>>();
  constexpr std::array jacobian{1.0, 2.0, 4.0};
  const oracle::matrix g = oracle::interpolation(rule_of<gll<2>>, rule_of<gauss<2>>);
  const oracle::matrix truth =
      inverse(transpose(g) * oracle::mass(rule_of<gauss<2>>) * diagonal(oracle::column(widen(jacobian))) * g);
  check_with_data(op, widen(jacobian), truth, 1);
  check_with_data(op.unchecked(), widen(jacobian), truth, 1);
  std::array u = jacobian;
  CHECK(apply_batch(op.unchecked(), u, u, at_gauss_nodes(std::array{-1.0, -2.0, -4.0})) == status::ok);
}

TEST_CASE("a product of operators checks its part's Jacobians, and has a form that does not") {
  constexpr auto part = inverse_weighted_mass<gll<2>>();
  constexpr auto op = compose(each_field<2>(part), stacked(mass<gll<2>>, derivative<gll<2>>));
  constexpr std::array u{1.0, -2.0, 4.0};
  constexpr std::array negated{-1.0, -2.0, -4.0};
  std::array<double, 6> out{};
  CHECK(apply_batch(op, u, out, at_gauss_nodes(negated)) == status::invalid_jacobian);
  CHECK(out == std::array<double, 6>{});
  REQUIRE(apply_batch(op.unchecked(), u, out, at_gauss_nodes(negated)) == status::ok);
  const auto expected = op(u, at_gauss_nodes(std::array{1.0, 2.0, 4.0}));
  for (std::size_t i = 0; i < out.size(); ++i) {
    CHECK(std::abs(out[i] + expected[i]) <= 1e-15 * std::abs(expected[i]));
  }
  CHECK(apply_batch(stacked(part, mass<gll<2>>).unchecked(), u, out, at_gauss_nodes(negated)) == status::ok);
}
