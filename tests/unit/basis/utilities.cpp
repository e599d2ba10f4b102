#include <string_view>
#include <support/catch.hpp>
#include <utility>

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
  CHECK(with_degree<0, max_degree>(256, [](auto /*degree*/) {}));
}

TEST_CASE("with_degree passes a status on") {
  const auto f = [](auto degree) { return degree == 2 ? status::ok : status::overlap; };
  CHECK(with_degree<2, 3>(2, f) == status::ok);
  CHECK(with_degree<2, 3>(3, f) == status::overlap);
  CHECK(with_degree<2, 3>(4, f) == status::degree_out_of_range);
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

TEST_CASE("element_span cuts one element out of any contiguous range") {
  std::vector<double> u{0, 1, 2, 3, 4, 5};
  STATIC_REQUIRE(std::is_same_v<decltype(element_span<2>(u, 0)), std::span<double, 2>>);
  STATIC_REQUIRE(std::is_same_v<decltype(element_span<2>(std::as_const(u), 0)), std::span<const double, 2>>);
  CHECK(element_span<2>(u, 2).data() == &u[4]);
  CHECK(element_span<3>(std::span(u), 1).data() == &u[3]);
  static constexpr std::array<std::array<int, 2>, 2> rows{{{1, 2}, {3, 4}}};
  STATIC_REQUIRE(element_span<2>(rows, 1)[1] == 4);
}

TEST_CASE("describe names each cause") {
  using std::string_view;
  STATIC_REQUIRE(string_view(describe(status::ok)) == "ok");
  CHECK(string_view(describe(status::size_mismatch)).starts_with("size mismatch: "));
  CHECK(string_view(describe(status::index_out_of_range)).starts_with("index out of range: "));
  CHECK(string_view(describe(status::overlap)).starts_with("overlap: "));
  CHECK(string_view(describe(status::invalid_jacobian)).starts_with("invalid Jacobian: "));
}
