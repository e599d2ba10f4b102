#include <support/data_checks.hpp>

#include <complex>
#include <experimental/simd>

using namespace lobatto;
using namespace test;

namespace {

/// Just the three operations that the library asks for, and no default constructor.
class dual {
public:
  constexpr dual(double value, double slope) : parts_{value, slope} {}
  constexpr double operator[](std::size_t k) const { return parts_[k]; }
  friend constexpr dual operator+(const dual& a, const dual& b) { return {a[0] + b[0], a[1] + b[1]}; }
  friend constexpr dual operator-(const dual& a, const dual& b) { return {a[0] - b[0], a[1] - b[1]}; }
  friend constexpr dual operator*(const dual& a, double b) { return {a[0] * b, a[1] * b}; }

private:
  std::array<double, 2> parts_;
};

template <class Pack>
Pack in_first_and_last_lane(double first, double last) {
  Pack pack{};
  pack[sizeof(Pack) / sizeof(double) - 1] = last;
  pack[0] = first;
  return pack;
}

} // namespace

TEST_CASE("operators take std::complex") {
  check_data_type([](double a, double b) { return std::complex{a, b}; }, 1);
}

TEST_CASE("operators take a user's number type") {
  check_data_type([](double a, double b) { return dual{a, b}; }, 1);
}

TEST_CASE("operators take lanes") {
  check_data_type(in_first_and_last_lane<lanes<double>>, lane_count<double> - 1);
}

#ifdef __cpp_lib_experimental_parallel_simd
TEST_CASE("operators take std::experimental::simd") {
  using simd = std::experimental::native_simd<double>;
  check_data_type(in_first_and_last_lane<simd>, simd::size() - 1);
}
#endif

TEST_CASE("apply takes std::array, C arrays and fixed spans, mixed") {
  const std::array expected{3.0, 0.0};
  const double c_in[2] = {2, 1};
  double c_out[2] = {};
  std::array<double, 2> out{};
  std::vector<double> storage{9, 2, 1, 9};
  inverse_mass<gll<1>>.apply(c_in, out);
  CHECK(out == expected);
  inverse_mass<gll<1>>.apply(std::array{2.0, 1.0}, c_out);
  CHECK(max_difference(c_out, expected) == 0);
  const std::span<double, 2> middle(&storage[1], 2);
  CHECK(inverse_mass<gll<1>>(middle) == expected);
  inverse_mass<gll<1>>.apply(middle, middle);
  CHECK(storage == std::vector<double>{9, 3, 0, 9});
}
