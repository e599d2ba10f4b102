#include <support/checks.hpp>

#include <cmath>

using namespace lobatto;
using namespace test;

namespace {

static_assert(butcher_tableau<radau_right<1>>.a == std::array{std::array{5.0 / 12, -1.0 / 12}, std::array{0.75, 0.25}});
static_assert(radau_ia<1>.a == std::array{std::array{0.25, -0.25}, std::array{0.25, 5.0 / 12}} &&
              radau_ia<0>.a[0][0] == 1);
static_assert(lobatto_iiib<1>.a == std::array{std::array{0.5, 0.0}, std::array{0.5, 0.0}});
static_assert(lobatto_iiic<2>.a[1] == std::array{1.0 / 6, 5.0 / 12, -1.0 / 12});
static_assert(identities::all<radau_right<0>> && identities::all<basis<axisymmetric, rule::radau_right, 5>>);

/// Butcher's simplifying conditions: B(p), C(eta) and D(zeta) give order p.
template <class Tableau>
void check_order(const Tableau& method, int p, int eta, int zeta) {
  const std::size_t stages = method.b.size();
  const auto holds = [&](auto term, long double truth) {
    long double sum = 0;
    for (std::size_t j = 0; j < stages; ++j) {
      sum += term(j);
    }
    return std::abs(sum - truth) < 4 * epsilon<double>;
  };
  const auto c = [&](std::size_t j, int power) { return std::pow(static_cast<long double>(method.c[j]), power); };
  for (int k = 1; k <= p; ++k) {
    CAPTURE(stages, k);
    CHECK(holds([&](std::size_t j) { return method.b[j] * c(j, k - 1); }, 1.0L / k));
    for (std::size_t i = 0; i < stages; ++i) {
      CHECK((k > eta || holds([&](std::size_t j) { return method.a[i][j] * c(j, k - 1); }, c(i, k) / k)));
      CHECK((k > zeta || holds([&](std::size_t j) { return method.b[j] * c(j, k - 1) * method.a[j][i]; },
                               method.b[i] * (1 - c(i, k)) / k)));
    }
  }
}

template <std::size_t N>
void check_orders() {
  constexpr int s = N + 1;
  check_order(butcher_tableau<gauss<N>>, 2 * s, s, s);
  check_order(butcher_tableau<radau_right<N>>, 2 * s - 1, s, s - 1);
  check_order(butcher_tableau<gll<N>>, 2 * s - 2, s, s - 2);
  check_order(radau_ia<N>, 2 * s - 1, s - 1, s);
  check_order(lobatto_iiib<N>, 2 * s - 2, s - 2, s);
  check_order(lobatto_iiic<N>, 2 * s - 2, s - 1, s - 1);
}

template <class T, std::size_t Size>
void check_rounded(const std::array<T, Size>& found, const oracle::matrix& truth) {
  const auto nearest = truth.rounded<std::remove_cvref_t<decltype(max_difference(found, found))>>();
  CHECK(widen(found) == widen(nearest.data(), nearest.size()));
}

template <class B>
void check_rounding() {
  constexpr oracle::rule r = rule_of<B>;
  INFO(describe(r));
  const oracle::matrix a = 0.5L * oracle::antiderivative(r);
  const oracle::matrix b = 0.5L * values(integrate(oracle::cardinals(r)), oracle::column({1}));
  const oracle::matrix ones = oracle::column(numbers(B::size, 1));
  check_rounded(butcher_tableau<B>.a, a);
  check_rounded(butcher_tableau<B>.b, b);
  check_rounded(butcher_tableau<B>.c, a * ones);
  if constexpr (std::is_same_v<B, gll<B::degree>>) {
    const oracle::matrix weights = diagonal(transpose(b));
    check_rounded(lobatto_iiib<B::degree>.a, ones * b - inverse(weights) * transpose(a) * weights);
    // IIIC is the inverse of the derivative with an upwind penalty at the start.
    numbers corner(B::size * B::size);
    corner[0] = -1;
    const oracle::matrix penalised = 2 * (weights * oracle::derivative(r)) - oracle::matrix(B::size, B::size, corner);
    check_rounded(lobatto_iiic<B::degree>.a, inverse(penalised) * weights);
  }
}

} // namespace

TEST_CASE("tableaux meet their order conditions") {
  check_orders<1>();
  check_orders<4>();
  check_order(butcher_tableau<radau_right<0>>, 1, 1, 0);
  check_order(butcher_tableau<radau_right<31>>, 63, 32, 31);
}

TEST_CASE("tableaux are correctly rounded") {
  check_rounding<gll<4>>();
  check_rounding<gauss<3, float>>();
  check_rounding<lobatto_of<chebyshev, 4>>();
  check_rounding<radau_right<31>>();
  check_rounding<gll<31>>();
}
