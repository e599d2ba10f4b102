// The compile-time root finder, run at run time so that it can cover every family the library accepts.

#define LOBATTO_CONSTEVAL constexpr // this program is the only one in which double words may run

#include <support/catch.hpp>

#include <lobatto/detail/tables/newton.hpp>

#include <vector>

using namespace lobatto::detail;

namespace {

bool finds_every_root(rule_shape shape) {
  std::vector<recurrence_step<wide<double>>> steps;
  std::vector<recurrence_step<double>> plain_steps;
  for (std::size_t k = 0; k <= shape.degree; ++k) {
    steps.push_back(jacobi_recurrence<wide<double>>(shape.a, shape.b, k));
    plain_steps.push_back({steps[k].slope.hi, steps[k].shift.hi, steps[k].previous.hi});
  }
  const auto polynomial = make_node_polynomial(shape, steps.data());
  const auto plain = leading_words(polynomial, plain_steps.data());
  double previous = -2;
  for (std::size_t node = 0; node <= shape.degree; ++node) {
    const auto found = find_root(shape, polynomial, plain, node);
    if (!found.converged || found.x.hi < previous + 1e-6) {
      return false;
    }
    previous = found.x.hi;
  }
  return previous <= 1;
}

} // namespace

TEST_CASE("Newton's iteration converges for every Jacobi family and rule") {
  for (int twice_a = -1; twice_a <= 16; ++twice_a) {
    for (int twice_b = -1; twice_b <= 16; ++twice_b) {
      for (const int ends : {0, 1, 2}) {
        for (const std::size_t degree : {1U, 2U, 3U, 4U, 5U, 6U, 7U, 9U, 12U, 17U, 32U, 63U, 256U}) {
          CAPTURE(twice_a, twice_b, ends, degree);
          REQUIRE(finds_every_root({twice_a / 2.0, twice_b / 2.0, ends >= 1, ends == 2, degree}));
        }
      }
    }
  }
}
