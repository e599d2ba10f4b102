// Error against run time for lumped Lobatto, exact Lobatto and Gauss DG, and flux reconstruction, as CSV. Each scheme
// runs with RK4 at its own largest stable step, on two problems: a sine wave carried for four periods, and Burgers'
// equation shortly before the shock. `courant` is that step times the largest speed, over h.

#include "support/periodic_line.hpp"
#include "support/runge_kutta.hpp"
#include "support/smooth_burgers.hpp"
#include "support/upwind_dg.hpp"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <numeric>

namespace {

struct linear {
  static constexpr const char* name = "linear";
  static constexpr double duration = 4;
  static constexpr double speed = 1;
  static constexpr auto flux = [](double u) { return u; };
  static double solution(double x, double t) { return std::sin(2 * std::numbers::pi * (x - t)); }
};

struct burgers {
  static constexpr const char* name = "burgers";
  static constexpr double duration = 0.2;
  static constexpr double speed = 1.5;
  static constexpr auto flux = [](double u) { return u * u / 2; };
  static double solution(double x, double t) { return example::smooth_burgers(x, t); }
};

template <class Problem, class Scheme>
void advance(Scheme& scheme, std::vector<double>& u, double duration, double step) {
  example::advance(u, duration, step, [&](const auto& in, auto& out) { scheme.rate(Problem::flux, in, out); });
}

/// By bisection: the largest step at which a spike, which holds every mode, has not grown after 2000 steps.
template <class Scheme>
double stable_courant_number(Scheme& scheme) {
  constexpr std::size_t elements = 32;
  double stable = 0;
  for (double increase = 1; increase > 1e-5; increase /= 2) {
    std::vector<double> u(elements * Scheme::basis::size);
    u[0] = 1;
    const double step = (stable + increase) / elements;
    advance<linear>(scheme, u, 2000 * step, step * (1 + 1e-9));
    stable += std::inner_product(u.begin(), u.end(), u.begin(), 0.0) < 1 ? increase : 0;
  }
  return 0.999 * stable;
}

/// Inlined into `main`, GCC would take its loops for cold, and leave some schemes' without SIMD.
template <class Problem, class Scheme>
[[gnu::noinline]] void measure(const char* name, Scheme& scheme, double courant) {
  using basis = typename Scheme::basis;
  for (const std::size_t elements : {8U, 16U, 32U, 64U, 128U, 256U}) {
    const auto start = example::project<basis>([](double x) { return Problem::solution(x, 0); }, elements);
    std::vector<double> u;
    std::chrono::duration<double> best = std::chrono::hours(1);
    for (int repeat = 0; repeat < 9; ++repeat) {
      u = start;
      const auto begin = std::chrono::steady_clock::now();
      advance<Problem>(scheme, u, Problem::duration, courant / Problem::speed / static_cast<double>(elements));
      best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - begin);
    }
    const double error = example::l2_error<basis>(u, [](double x) { return Problem::solution(x, Problem::duration); });
    std::printf("%s,%zu,%s,%zu,%.4f,%.3e,%.3e\n", Problem::name, basis::degree, name, elements, courant, best.count(),
                error);
  }
}

void measure_scheme(const char* name, auto&& scheme) {
  const double courant = stable_courant_number(scheme);
  measure<linear>(name, scheme, courant);
  measure<burgers>(name, scheme, courant);
}

template <std::size_t N>
void measure_degree() {
  for (const char* name : {"lumped", "exact", "gauss"}) {
    example::with_scheme<N>(name, [&](auto&& scheme) { measure_scheme(name, scheme); });
  }
}

} // namespace

int main() {
  std::printf("problem,degree,scheme,elements,courant,seconds,error\n");
  measure_degree<2>();
  measure_degree<3>();
  measure_degree<5>();
  example::each_flux_reconstruction([]<class B, class Volume, class Lift>(const char* name, B, Volume, Lift) {
    measure_scheme(name, example::upwind_dg<B, Volume{}, Lift{}>{});
  });
}
