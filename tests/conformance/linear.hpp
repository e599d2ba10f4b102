#pragma once

// Fixed matrices: on a line, as tensor products and in sums.

#include "element.hpp"

namespace conformance {

/// Two elements side by side, which a batch takes as one more axis. It stands for std::complex.
struct pair {
  using value_type = conformance::real;

  value_type first;
  value_type second;

  [[nodiscard]] constexpr value_type real() const { return first; }
  [[nodiscard]] constexpr value_type imag() const { return second; }
  friend constexpr pair operator+(pair a, pair b) { return {a.first + b.first, a.second + b.second}; }
  friend constexpr pair operator-(pair a, pair b) { return {a.first - b.first, a.second - b.second}; }
  friend constexpr pair operator*(pair a, value_type c) { return {a.first * c, a.second * c}; }
};

/// A derivative and a lift, whose inputs lie one after the other.
template <std::size_t Axis>
void check_sum() {
  static constexpr auto volume = lobatto::along<B, dim, Axis>(lobatto::weak_derivative<B>);
  static constexpr auto faces = lobatto::along<B, dim, Axis>(lobatto::lift<B>);
  const auto run = [](const arrays<real>& given) {
    for (std::size_t e = 0; e < given.count; ++e) {
      const auto in = lobatto::element_span<nodes + faces.cols>(given.in, e);
      apply_sum(lobatto::element_span<nodes>(given.out, e), given.scale[e], volume, in.template first<nodes>(), faces,
                in.template last<faces.cols>());
    }
    return lobatto::status::ok;
  };
  const model plain = joined_model(
      sharing::output, {along<Axis>(lobatto::weak_derivative<B>).plain, along<Axis>(lobatto::lift<B>).plain});
  check<real>({"apply_sum", plain, 0, 1}, {{{"one element", false, scaling::each_element}, run}});
}

template <std::size_t Dim = dim>
void check_linear() {
  using namespace lobatto;
  check<by::batch_scaled>("a diagonal", power(lumped_mass<B>));
  check<by::batch, by::batch_add_scaled>("the inverse mass", power(inverse_mass<B>));
  check_in_lanes<by::batch>("the inverse mass in lanes", power(inverse_mass<B>));
  check<by::batch_scaled>("a derivative", power(derivative<B>));
  check<by::batch>("an interpolation", power(interpolation<B, gauss<n, real>>));
  check_sum<0>();
  if constexpr (Dim == 1) {
    check<by::batch_scaled, by::scattering>("the mass", leaf(mass<B>));
    check_on<pair, real, by::batch>("the mass in pairs", leaf(mass<B>));
    check<by::batch_add_scaled>("a matrix without symmetry", leaf(derivative<radau<degree, real>>));
    check<by::batch>("a trace", leaf(trace<B>));
  } else {
    check<by::batch>("a derivative along x", conformance::along<0>(derivative<B>));
    check<by::batch>("a lift along the last axis", conformance::along<Dim - 1>(lift<B>));
    check_sum<Dim - 1>();
  }
}

} // namespace conformance
