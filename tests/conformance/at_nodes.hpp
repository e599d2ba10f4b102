#pragma once

// Kernels that call a function at the nodes: the library's own, or a user's.

#include "element.hpp"

namespace conformance {

/// Compound conditions, one that is used twice, and all of `math`.
inline constexpr auto physics = [](const auto& u, const auto& k) {
  namespace math = lobatto::math;
  constexpr real half = 0.5;
  const auto x = u[0];
  const auto is_low = x < -half;
  const auto switched = math::select(is_low || x > half, x + 1, 0) + math::select(!is_low && k[0] >= 1, k[0], x);
  const auto smooth = math::log(1 + math::exp(x)) + math::sqrt(math::abs(x));
  return std::array{switched + math::min(x, 0) + math::max(0, x) * k[0], math::select(is_low, smooth, -smooth)};
};

inline constexpr auto prepare = [](const auto& u) { return std::array{u[0], u[1], u[0] * u[1]}; };

inline constexpr auto two_point_flux = [](const auto& a, const auto& b, const auto& normal) {
  const auto mean = a[0] + b[0];
  return std::array{lobatto::math::select(mean < 0 || a[1] * b[1] > 0, mean, a[2] + b[2]) * normal.front(),
                    a[1] * b[1] * normal.back()};
};

/// With the sign that makes the volume positive.
inline model oriented(const model& determinant) {
  return make_model(nodes, determinant.cols, determinant.stages, [determinant](values x, values data, number* out) {
    const field j(nodes);
    determinant.add(x, data, j.data());
    long double volume = 0;
    for (std::size_t q = 0; q < nodes; ++q) {
      volume += j[q].a * lobatto::tensor_weights<B, dim>[q];
    }
    for (std::size_t q = 0; q < nodes; ++q) {
      out[q] += j[q] * (volume < 0 ? -1 : 1);
    }
  });
}

template <std::size_t Dim = dim>
void check_at_nodes() {
  check<by::batch>("a curved Laplacian", weighted_laplacian<B, Dim>());
  check<by::scattering>("an affine Laplacian", affine_laplacian<B, Dim>());
  check<by::batch_add_scaled>("a curved mass", curved_mass<B, Dim, true>());

  const auto as_it_is = power(lobatto::identity<B>);
  const auto function = pointwise<1, 1, 0, real>(each_field<2>(as_it_is), physics, as_it_is);
  const auto volume_term = split_form<B, Dim, 2, real>(prepare, two_point_flux);
  check<by::batch>("split_form", volume_term);
  if constexpr (Dim == 1) {
    check<by::batch>("a user's function", function);
    check_in_lanes<by::batch>("a user's function in lanes", function);
  } else if constexpr (Dim == 2) {
    check<by::apply>("a user's function", function);
    check<by::batch_add_scaled>("split_form", volume_term);
    check<by::apply>("a determinant", twin{lobatto::jacobian_determinant<B, Dim>, oriented(determinant_model<B>())});
  }
}

} // namespace conformance
