#pragma once

#include <lobatto/lobatto.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <stdexcept>
#include <vector>

namespace euler {

using lobatto::element_span;

/// The periodic box [-1, 1]^Dim in K^Dim elements, bent by sines.
template <class B, std::size_t Dim>
struct warped_mesh {
  using point = std::array<double, Dim>;

  static constexpr std::size_t nodes = lobatto::nodes_in<B, Dim>;

  std::size_t K;
  std::size_t elements = stride(Dim);
  std::vector<double> x = std::vector<double>(elements * Dim * nodes);
  std::vector<double> metric = std::vector<double>(elements * Dim * Dim * nodes);
  std::vector<double> jacobian = std::vector<double>(elements * nodes);

  explicit warped_mesh(std::size_t per_side) : K(per_side) {
    for (std::size_t k = 0; k < elements * nodes; ++k) {
      const point bent = warp(straight_position(k / nodes, k % nodes));
      for (std::size_t d = 0; d < Dim; ++d) {
        x[(k / nodes * Dim + d) * nodes + k % nodes] = bent[d];
      }
    }
    if (apply_batch(lobatto::metric_terms<B, Dim>, x, metric) != lobatto::status::ok ||
        apply_batch(lobatto::jacobian_determinant<B, Dim>, x, jacobian) != lobatto::status::ok) {
      throw std::logic_error("the mesh's arrays do not fit");
    }
  }

  /// The next element along an axis.
  [[nodiscard]] std::size_t above(std::size_t e, std::size_t axis) const {
    return e / stride(axis) % K == K - 1 ? e - (K - 1) * stride(axis) : e + stride(axis);
  }

  [[nodiscard]] point position(std::size_t e, std::size_t node) const {
    point at{};
    for (std::size_t d = 0; d < Dim; ++d) {
      at[d] = x[(e * Dim + d) * nodes + node];
    }
    return at;
  }

  /// The node's share of an integral.
  [[nodiscard]] double volume(std::size_t e, std::size_t node) const {
    return lobatto::tensor_weights<B, Dim>[node] * jacobian[e * nodes + node];
  }

private:
  [[nodiscard]] std::size_t stride(std::size_t axis) const { return axis == 0 ? 1 : K * stride(axis - 1); }

  [[nodiscard]] point straight_position(std::size_t e, std::size_t node) const {
    point at{};
    for (std::size_t d = 0; d < Dim; ++d, e /= K, node /= B::size) {
      at[d] = (2 * static_cast<double>(e % K) + 1 + B::nodes[node % B::size]) / static_cast<double>(K) - 1;
    }
    return at;
  }

  /// The box's own faces stay flat.
  static point warp(const point& straight) {
    point bent = straight;
    for (std::size_t d = 0; d < Dim; ++d) {
      bent[d] +=
          0.08 * std::sin(std::numbers::pi * straight[d]) * std::sin(std::numbers::pi * straight[(d + 1) % Dim] + 1);
    }
    return bent;
  }
};

} // namespace euler
