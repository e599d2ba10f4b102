#pragma once

// Kernels that call a function at the nodes: the library's own, or a user's.

#include "plain.hpp"
#include "routes.hpp"

namespace conformance {

inline void check_laplacians() {
  using namespace lobatto;
  check<way::batch>("a curved Laplacian", weighted_laplacian<B, dim>(), [](const real* in, const real* g, real* out) {
    plain::add_laplacian(
        in, plain::matrix_of(identity<B>), [&](std::size_t k, std::size_t q) { return g[k * nodes + q]; }, out);
  });
  check<way::indexed>("an affine Laplacian", affine_laplacian<B, dim>(), [](const real* in, const real* c, real* out) {
    plain::add_laplacian(in, plain::matrix_of(mass<B>), [&](std::size_t k, std::size_t /*q*/) { return c[k]; }, out);
  });
}

inline void check_curved_mass() {
  using namespace lobatto;
  using points = gauss<degree, real>;
  check<way::added>("a curved mass", inverse_weighted_mass<B, dim>(), [](const real* in, const real* j, real* out) {
    const plain::matrix back = plain::matrix_of(interpolation<points, B>);
    plain::field at_points{};
    plain::add_power(back.transposed(), in, at_points.data());
    for (std::size_t q = 0; q < nodes; ++q) {
      at_points[q] /= tensor_weights<points, dim>[q] * j[q];
    }
    plain::add_power(back, at_points.data(), out);
  });
}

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

template <way... Ways>
void check_physics() {
  using namespace lobatto;
  constexpr auto same = tensor_power<dim>(identity<B>);
  check<Ways...>("a user's function", pointwise<1>(each_field<2>(same), physics, same),
                 [](const real* in, const real* k, real* out) {
                   for (std::size_t q = 0; q < nodes; ++q) {
                     plain::add_at_node(out, q, 1, physics(std::array{in[q]}, std::array{k[q]}));
                   }
                 });
}

inline constexpr auto prepare = [](const auto& u) { return std::array{u[0], u[1], u[0] * u[1]}; };

inline constexpr auto two_point_flux = [](const auto& a, const auto& b, const auto& normal) {
  const auto mean = a[0] + b[0];
  return std::array{lobatto::math::select(mean < 0 || a[1] * b[1] > 0, mean, a[2] + b[2]) * normal.front(),
                    a[1] * b[1] * normal.back()};
};

inline void add_split_form(const real* in, const real* metric, real* out) {
  for (std::size_t k = 0; k < dim * nodes * n; ++k) {
    const std::size_t axis = k / n / nodes;
    const std::size_t q = k / n % nodes;
    const std::size_t i = q / stride(axis) % n;
    const std::size_t j = k % n;
    const std::size_t other = q + j * stride(axis) - i * stride(axis);
    std::array<real, dim> normal = plain::at_node<dim>(metric + axis * dim * nodes, q);
    for (std::size_t d = 0; d < dim; ++d) {
      normal[d] = (normal[d] + metric[(axis * dim + d) * nodes + other]) / 2;
    }
    plain::add_at_node(
        out, q, i == j ? 0 : 2 * plain::derivative.at(i, j),
        two_point_flux(prepare(plain::at_node<2>(in, q)), prepare(plain::at_node<2>(in, other)), normal));
  }
}

inline void add_determinant_in_2d(const real* x, const real* /*data*/, real* out) {
  const auto slopes_of_x = plain::gradient(x);
  const auto slopes_of_y = plain::gradient(x + nodes);
  for (std::size_t q = 0; q < nodes; ++q) {
    out[q] += slopes_of_x.front()[q] * slopes_of_y.back()[q] - slopes_of_x.back()[q] * slopes_of_y.front()[q];
  }
}

template <std::size_t Dim = dim>
void check_at_nodes() {
  using namespace lobatto;
  constexpr auto volume_term = split_form<B, Dim, 2>(prepare, two_point_flux);
  check_laplacians();
  check_curved_mass();
  check<way::batch>("split_form", volume_term, add_split_form);
  if constexpr (Dim == 1) {
    check_physics<way::batch, way::in_lanes>();
  } else if constexpr (Dim == 2) {
    check_physics<way::single>();
    check<way::added>("split_form", volume_term, add_split_form);
    check<way::single>("a determinant", jacobian_determinant<B, Dim>, add_determinant_in_2d);
  }
}

} // namespace conformance
