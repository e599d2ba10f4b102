#include <support/catch.hpp>

#include <lobatto/lobatto.hpp>

#include <cmath>
#include <vector>

using namespace lobatto;

TEST_CASE("with_degree calls once with the degree as a constant, and not outside its range") {
  for (int n = -2; n <= 8; ++n) {
    std::vector<std::size_t> sizes;
    const bool called = with_degree<2, 6>(n, [&](auto degree) { sizes.push_back(gll<degree>::size); });
    CHECK(called == (n >= 2 && n <= 6));
    CHECK(sizes == (called ? std::vector{static_cast<std::size_t>(n + 1)} : std::vector<std::size_t>{}));
  }
  CHECK_FALSE(with_degree<2, 6>((1ULL << 32U) + 3, [](auto /*degree*/) {}));
  CHECK(with_degree<0, max_degree>(256, [](auto degree) { return degree == 0; }));
}

TEST_CASE("max_difference finds the largest difference, and never hides a NaN") {
  CHECK(max_difference(1.0, 3.5) == 2.5);
  CHECK(max_difference(std::array{1.0, -4.0, 2.0}, std::array{1.5, 4.0, 2.0}) == 8);
  for (std::size_t k = 0; k < 4; ++k) {
    const std::array<std::array<double, 2>, 2> clean{{{1, 2}, {3, 4}}};
    std::array<std::array<double, 2>, 2> spoilt{{{9, 9}, {9, 9}}};
    spoilt[k / 2][k % 2] = std::nan("");
    CHECK(std::isnan(max_difference(clean, spoilt)));
    CHECK(std::isnan(max_difference(spoilt, clean)));
  }
}
