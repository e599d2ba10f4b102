// The degree-4 tables, then the L2 projection of a function onto a large mesh: once with the exact inverse mass
// matrix and once with the lumped one. They cost about the same; only the first is the best approximation.

#include "support/periodic_line.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <vector>

namespace {

using basis = lobatto::gll<4>;
using fine = example::fine_rule<basis>;
static_assert(lobatto::identities::all<basis>);

constexpr std::size_t elements = 200'000;
constexpr double h = 1.0 / elements;

/// On [0, 1]; a wavelength spans about twelve elements.
double f(double x) {
  return std::sin(1e5 * x);
}

/// The integral of f l_i over each element.
std::vector<double> load_vector() {
  constexpr auto test = lobatto::compose(lobatto::transpose(lobatto::interpolation<basis, fine>), lobatto::mass<fine>);
  std::vector<double> load;
  for (std::size_t e = 0; e < elements; ++e) {
    for (const double entry : test(example::sample<fine>(f, e, elements))) {
      load.push_back(h / 2 * entry);
    }
  }
  return load;
}

/// Solves M u = load on every element, prints the error and the best time of 20, and returns the error.
double project(const char* name, lobatto::Operator auto inverse, const std::vector<double>& load) {
  const std::vector<double> scale(elements, 2 / h);
  std::vector<double> u(load.size());
  std::chrono::duration<double, std::milli> best = std::chrono::hours(1);
  for (int repeat = 0; repeat < 20; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    if (lobatto::apply_batch(inverse, load, u, scale) != lobatto::status::ok) {
      return NAN;
    }
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  const double error = example::l2_error<basis>(u, f);
  std::printf("%-8s %10.3e %10.3f %14.3f\n", name, error, best.count(),
              1e6 * best.count() / static_cast<double>(u.size()));
  return error;
}

} // namespace

int main() {
  std::printf("Legendre-Gauss-Lobatto, degree 4 (beta = %g)\n%22s %22s %22s\n", basis::beta, "node", "weight", "p_N");
  for (std::size_t i = 0; i < basis::size; ++i) {
    std::printf("%22.17f %22.17f %22.17f\n", basis::nodes[i], basis::weights[i], basis::p_n[i]);
  }

  std::printf("\nL2 projection of sin(100000 x) onto %zu elements (SIMD lanes: %zu)\n", elements,
              lobatto::lane_count<double>);
  std::printf("%-8s %10s %10s %14s\n", "inverse", "L2 error", "time (ms)", "ns per value");
  const std::vector<double> load = load_vector();
  const double exact = project("exact", lobatto::inverse_mass<basis>, load);
  const double lumped = project("lumped", lobatto::inverse_lumped_mass<basis>, load);
  return exact < lumped ? 0 : 1;
}
