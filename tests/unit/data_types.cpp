#include <support/checks.hpp>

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

double component(const std::complex<double>& z, std::size_t k) {
  return k == 0 ? z.real() : z.imag();
}
double component(const auto& v, std::size_t k) {
  return v[k];
}

/// Components 0 and `last` of a V, which `make` builds from two numbers, each get what a scalar would.
template <class Make>
void check_data_type(Make make, std::size_t last) {
  const auto check = [&]<std::size_t Size>(const std::array<double, Size>& /*shape*/, auto function) {
    const auto a = narrow<double, Size>(random_values(Size, 1));
    const auto b = last == 0 ? a : narrow<double, Size>(random_values(Size, 2));
    const auto result = function([&]<std::size_t... Index>(std::index_sequence<Index...>) {
      return std::array{make(a[Index], b[Index])...};
    }(std::make_index_sequence<Size>{}));
    const auto from_a = function(a);
    const auto from_b = function(b);
    for (std::size_t i = 0; i < result.size(); ++i) {
      CHECK(max_difference(component(result[i], 0), from_a[i]) < 1e-13);
      CHECK(max_difference(component(result[i], last), from_b[i]) < 1e-13);
    }
  };
  using B = gll<3>;
  const std::array<double, 4> line{};
  check(line, mass<B>);
  check(line, inverse_mass<B>);
  check(line, lumped_mass<B>);
  check(line, inverse_lumped_mass<B>);
  check(line, derivative<B>);
  check(line, antiderivative<B>);
  check(line, trace<B>);
  check(line, inverse_weighted_mass<B, 1>(std::array{1.0, 2.0, 3.0, 4.0}));
  check(line,
        [](const auto& u) { return std::array{evaluate<B>(u, 0.3), evaluate_derivative<B>(u, 0.3), integrate<B>(u)}; });
  check(line, [](const auto& u) {
    return flux_difference<B>(u, [](const auto& x, const auto& y) { return (x + y) * 0.5; });
  });
  check(std::array<double, 16>{}, tensor(inverse_mass<B>, interpolation<B, gll<4>>));
  check(std::array<double, 16>{}, tensor_power<2>(lumped_mass<B>));
  check(std::array<double, 12>{}, tensor(mass<gll<1>>, mass<gll<2>>, mass<gll<1>>));
}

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

TEST_CASE("operators take std::experimental::simd") {
  using simd = std::experimental::native_simd<double>;
  check_data_type(in_first_and_last_lane<simd>, simd::size() - 1);
}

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
