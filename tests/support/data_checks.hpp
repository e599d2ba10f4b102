#pragma once

// Every public function on a data type other than the scalar.

#include "checks.hpp"

#include <complex>

namespace test {

inline double component(const std::complex<double>& z, std::size_t k) {
  return k == 0 ? z.real() : z.imag();
}
double component(const auto& v, std::size_t k) {
  if constexpr (requires { v.coeff(0); }) {
    return v.coeff(static_cast<std::ptrdiff_t>(k));
  } else {
    return v[k];
  }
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
      CHECK(lobatto::max_difference(component(result[i], 0), from_a[i]) < 1e-13);
      CHECK(lobatto::max_difference(component(result[i], last), from_b[i]) < 1e-13);
    }
  };
  using namespace lobatto;
  using namespace lobatto::memberwise;
  using B = gll<3>;
  const std::array<double, 4> line{};
  check(line, mass<B>);
  check(line, inverse_mass<B>);
  check(line, lumped_mass<B>);
  check(line, inverse_lumped_mass<B>);
  check(line, derivative<B>);
  check(line, antiderivative<B>);
  check(line, trace<B>);
  check(line, inverse_weighted_mass<B, 1>(at_gauss_nodes(std::array{1.0, 2.0, 3.0, 4.0})));
  check(line,
        [](const auto& u) { return std::array{evaluate<B>(u, 0.3), evaluate_derivative<B>(u, 0.3), integrate<B>(u)}; });
  check(line, [](const auto& u) {
    static constexpr double half = 0.5; // an expression may refer to it
    return flux_difference<B>(u, [](const auto& x, const auto& y) { return (x + y) * half; });
  });
  check(std::array<double, 16>{}, tensor(inverse_mass<B>, interpolation<B, gll<4>>));
  check(std::array<double, 16>{}, tensor_power<2>(lumped_mass<B>));
  using L = gll<1>;
  check(line, inverse_assembled_mass<gll<2>, 2, ends::periodic, std::ratio<1, 2>>);
  check(line, [](const auto& u) { return evaluate_gradient<L>(u, std::array{0.3, 0.4}); });
  check(line, pointwise(weak_divergence<L, 2>, [](const auto& d) { return std::array{d[1], d[0]}; }, gradient<L, 2>));
  check(line, [](const auto& u) {
    auto out = u;
    const auto face = face_trace<L, 2, 1, side::upper>(u);
    apply_sum(out, 2, along<L, 2, 0>(derivative<L>), u, face_lift<L, 2, 0, side::lower>, face);
    tensor(mass<L>, derivative<L>).apply_add(u, out, 0.5);
    return out;
  });
  check(std::array<double, 12>{}, tensor(mass<gll<1>>, mass<gll<2>>, mass<gll<1>>));
}

} // namespace test
