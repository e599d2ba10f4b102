// The modes at their highest degree, and at the corners of their other arguments.

#include <support/mode_checks.hpp>

using namespace lobatto;
using namespace test;

TEST_CASE("the highest pair is nearly equal, and stays orthogonal") {
  constexpr auto values = laplacian_modes<gll<32>, ends::free, std::ratio<1>>.eigenvalues;
  CHECK(values[32] / values[31] < 1 + 1e-4);
  check_modes<gll<32>, ends::free, std::ratio<1>>();
}

TEST_CASE("an eigenvalue far below the others keeps its digits") {
  check_modes<lobatto_of<jacobi_halves<16, -1>, 32, long double>, ends::fixed_right>();
}

TEST_CASE("shares near their limit and far above 1") {
  check_modes<gll<8>, ends::free, std::ratio<-8887, 10000>>();
  check_modes<lobatto_of<jacobi_halves<16, 16>, 9>, ends::fixed, std::ratio<1000>>();
}
