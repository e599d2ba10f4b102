#include <support/mode_checks.hpp>

using namespace lobatto;
using namespace test;

namespace {

using sphere = lobatto_of<jacobi_halves<0, 4>, 8>;

static_assert(laplacian_modes<gll<1>>.eigenvalues == std::array{0.0, 3.0});
static_assert(laplacian_modes<gll<2>, ends::fixed>.eigenvalues == std::array{2.5});
static_assert(max_difference(laplacian_modes<sphere>.eigenvalues[1], 5.0476821396) < 1e-10);

struct heavy : gll<2> {
  static constexpr std::array weights{1.0 / 3, 4.0 / 3 + 1e-13, 1.0 / 3};
};

static_assert(identities::diagonalisation<gll<2>> && !identities::diagonalisation<heavy>);

} // namespace

TEST_CASE("the modes match the oracle for every rule, end and share") {
  check_modes<sphere>();
  check_modes<gauss<0>>();
  check_modes<gll<2>>();
  check_modes<gll<7, float>, ends::fixed, std::ratio<1>>();
  check_modes<gll<4, long double>, ends::fixed_left, std::ratio<4, 5>>();
  check_modes<gauss_of<chebyshev, 3>>();
  check_modes<radau_right<3>, ends::fixed_right>();
}

TEST_CASE("on a symmetric basis each mode is exactly even or odd") {
  constexpr auto s = laplacian_modes<gll<7, float>, ends::fixed, std::ratio<1>>.from_modes.matrix();
  for (std::size_t k = 0; k < s.size(); ++k) {
    const float parity = s.front()[k] / s.back()[k];
    CHECK(std::abs(parity) == 1);
    for (std::size_t i = 0; i < s.size(); ++i) {
      CHECK(s[i][k] == parity * s[s.size() - 1 - i][k]);
    }
  }
}
