// The manual's stable steps for upwind DG with a third-order Runge-Kutta method, by von Neumann's test.

#include <support/catch.hpp>

#include <lobatto/lobatto.hpp>

#include <complex>
#include <numbers>

namespace {

using namespace lobatto;
using complex = std::complex<double>;

/// Whether u_t + u_x = 0 stays bounded at this dt / h, whatever the phase from one element to the next.
template <class B>
bool is_stable(const auto& volume, const auto& faces, double courant) {
  using element = std::array<complex, B::size>;
  for (int wave = 0; wave <= 64; ++wave) {
    const complex from_left = std::polar(1.0, -std::numbers::pi * wave / 64);
    element u{1};
    for (int step = 0; step < 3000; ++step) {
      element stage = u;
      for (const double share : {1.0 / 3, 0.5, 1.0}) {
        element next = u;
        apply_sum_add(next, 2 * courant * share, volume, stage, faces,
                      std::array{from_left * stage.back(), -stage.back()});
        stage = next;
      }
      u = stage;
    }
    if (!(std::abs(u[0]) < 10)) {
      return false;
    }
  }
  return true;
}

template <std::size_t N>
void check(double exact, double lumped) {
  using B = gll<N>;
  CAPTURE(N);
  CHECK(is_stable<B>(weak_derivative<B>, lift<B>, exact));
  CHECK_FALSE(is_stable<B>(weak_derivative<B>, lift<B>, exact + 0.0015));
  CHECK(is_stable<B>(lumped_weak_derivative<B>, lumped_lift<B>, lumped));
  CHECK_FALSE(is_stable<B>(lumped_weak_derivative<B>, lumped_lift<B>, lumped + 0.0015));
}

} // namespace

TEST_CASE("the stable steps are those of the manual") {
  check<1>(0.409, 1.062);
  check<2>(0.209, 0.449);
  check<3>(0.130, 0.254);
  check<4>(0.089, 0.167);
  check<5>(0.066, 0.120);
  check<6>(0.051, 0.091);
  check<7>(0.040, 0.071);
}
