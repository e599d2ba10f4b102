#include "checks.hpp"

#include <cmath>
#include <random>
#include <sstream>

namespace test {
namespace {

bool same_bits(long double a, long double b) {
  return a == b && std::signbit(a) == std::signbit(b);
}

template <class T>
void check_rounding(const std::string& name, const numbers& found, const oracle::matrix& truth) {
  const std::vector<T> nearest = truth.rounded<T>();
  const numbers errors = (oracle::column(found) - truth).rounded<long double>();
  for (std::size_t i = 0; i < found.size(); ++i) {
    CAPTURE(name, i, errors[i]);
    if (std::is_same_v<T, long double> && nearest[i] != 0) {
      CHECK(std::abs(errors[i]) <= std::ldexp(epsilon<T>, std::ilogb(nearest[i])));
    } else {
      CHECK(same_bits(found[i], nearest[i]));
    }
  }
}

} // namespace

std::string describe(const oracle::rule& r) {
  std::ostringstream text;
  text << std::array{"Gauss", "Radau", "right Radau", "Lobatto"}.at((r.has_left_end ? 1U : 0U) +
                                                                    (r.has_right_end ? 2U : 0U))
       << " (" << r.a << ", " << r.b << "), degree " << r.degree;
  return text.str();
}

numbers random_values(std::size_t count, unsigned seed) {
  std::mt19937 engine(seed);
  numbers values(count);
  for (long double& value : values) {
    value = static_cast<long double>(engine() >> 8U) / (1U << 23U) - 1;
  }
  return values;
}

template <class T>
void check_tables(const oracle::rule& r, const basis_values& found) {
  INFO(describe(r) << ", " << std::numeric_limits<T>::digits << " bits");
  const oracle::matrix w = oracle::weights(r);
  const oracle::matrix p = oracle::p_n(r);
  const oracle::matrix h = oracle::h_n(r);
  const oracle::matrix gamma = transpose(p) * diagonal(w) * p;
  check_rounding<T>("nodes", found.nodes, oracle::nodes(r));
  check_rounding<T>("weights", found.weights, w);
  check_rounding<T>("p_n", found.p_n, p);
  check_rounding<T>("h_n", {found.scalars[0]}, h);
  check_rounding<T>("gamma_n", {found.scalars[1]}, gamma);
  check_rounding<T>("alpha", {found.scalars[2]}, (h - gamma) * inverse(gamma * gamma));
  check_rounding<T>("beta", {found.scalars[3]}, inverse(h) - inverse(gamma));

  CHECK(std::ranges::adjacent_find(found.nodes, std::greater_equal{}) == found.nodes.end());
  if (r.a == r.b && r.has_left_end == r.has_right_end) {
    for (std::size_t i = 0; i <= r.degree; ++i) {
      CHECK(same_bits(found.nodes[i], 0 - found.nodes[r.degree - i]));
      CHECK(found.weights[i] == found.weights[r.degree - i]);
      CHECK(found.p_n[i] == (r.degree % 2 == 0 ? 1 : -1) * found.p_n[r.degree - i]);
    }
  }
}
template void check_tables<float>(const oracle::rule&, const basis_values&);
template void check_tables<double>(const oracle::rule&, const basis_values&);
template void check_tables<long double>(const oracle::rule&, const basis_values&);

void check_matrix(const numbers& found, const oracle::matrix& truth, long double eps) {
  CHECK(distance(found, truth) <= eps * truth.largest() + 1e-80L);
  const numbers nearest = truth.rounded<long double>();
  std::size_t missed_zeros = 0;
  for (std::size_t k = 0; k < found.size(); ++k) {
    missed_zeros += nearest[k] == 0 && !same_bits(found[k], 0) ? 1U : 0U;
  }
  CHECK(missed_zeros == 0);
}

void check_apply(application apply, const oracle::matrix& truth, long double eps) {
  const long double norm = truth.norm();
  for (unsigned seed = 1; seed <= 4; ++seed) {
    CAPTURE(seed);
    const numbers u = random_values(truth.cols(), seed);
    const numbers found = apply(u, false);
    CHECK(distance(found, truth * oracle::column(u)) <= 8 * eps * norm * oracle::column(u).largest() + 1e-80L);
    if (truth.rows() == truth.cols()) {
      CHECK(apply(u, true) == found);
    }
  }
}

void check_mass_pair(const oracle::rule& r, application mass, application inverse, long double eps) {
  INFO(describe(r));
  // The norms only scale the bound, so they may come from the operators under test.
  const auto norm = [&](application apply) {
    numbers sums(r.size());
    for (std::size_t j = 0; j < r.size(); ++j) {
      numbers unit(r.size());
      unit[j] = 1;
      std::ranges::transform(apply(unit, false), sums, sums.begin(),
                             [](long double x, long double sum) { return sum + std::abs(x); });
    }
    return std::ranges::max(sums);
  };
  const numbers u = random_values(r.size(), 1);
  const oracle::matrix v = oracle::integrals(r, oracle::cardinals(r), oracle::cardinals(r) * oracle::column(u));
  CHECK(distance(mass(u, true), v) <= 8 * eps * norm(mass) * oracle::column(u).largest());
  CHECK(distance(inverse(v.rounded<long double>(), true), oracle::column(u)) <= 8 * eps * norm(inverse) * v.largest());
}

} // namespace test
