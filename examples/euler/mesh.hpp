#pragma once

#include "../support/require.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <vector>

namespace euler {

using example::require;
using lobatto::element_span;

/// The periodic box [-1, 1]^Dim in K^Dim elements, bent by sines; K is at least 3. As a mesh generator might, it turns
/// and mirrors each element in its own way.
template <class B, std::size_t Dim>
struct warped_mesh {
  using point = std::array<double, Dim>;

  static constexpr std::size_t nodes = lobatto::nodes_in<B, Dim>;

  std::size_t K;
  std::size_t elements = Dim == 2 ? K * K : K * K * K;
  std::vector<lobatto::face_link> links = std::vector<lobatto::face_link>(elements * 2 * Dim);
  std::vector<double> x = std::vector<double>(elements * Dim * nodes);
  std::vector<double> metric = std::vector<double>(elements * Dim * Dim * nodes);
  std::vector<double> jacobian = std::vector<double>(elements * nodes);

  explicit warped_mesh(std::size_t per_side, double bend = 0.08) : K(per_side) {
    std::vector<std::size_t> corners(elements << Dim);
    for (std::size_t k = 0; k < corners.size(); ++k) {
      for (const double steps : place<lobatto::gll<1>>(k >> Dim, k)) {
        corners[k] = corners[k] * K + static_cast<std::size_t>(steps) % K;
      }
    }
    for (std::size_t k = 0; k < x.size(); ++k) {
      const point steps = place<B>(k / nodes / Dim, k);
      const auto straight = [&](std::size_t d) { return 2 * steps[d % Dim] / static_cast<double>(K) - 1; };
      const std::size_t d = k / nodes % Dim; // the box's own faces stay flat
      x[k] = straight(d) +
             bend * std::sin(std::numbers::pi * straight(d)) * std::sin(std::numbers::pi * straight(d + 1) + 1);
    }
    require(lobatto::link_faces<Dim>(corners, links));
    require(apply_batch(lobatto::metric_terms<B, Dim>, x, metric));
    require(apply_batch(lobatto::jacobian_determinant<B, Dim>, x, jacobian));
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
  /// A node's distance from the box's lower faces, in elements, before the bending.
  template <class Nodes>
  [[nodiscard]] point place(std::size_t e, std::size_t node) const {
    const std::size_t orientation = e * 2654435761U >> 8U;
    point at{};
    for (std::size_t axis = 0; axis < Dim; ++axis, node /= Nodes::size) {
      const std::size_t d = (orientation / 16 + axis * (orientation / 8 % 2 == 0 ? 1 : Dim - 1)) % Dim;
      at[d] = (1 + Nodes::nodes[node % Nodes::size] * ((orientation >> axis) % 2 == 0 ? 1 : -1)) / 2;
    }
    for (std::size_t d = 0; d < Dim; ++d, e /= K) {
      at[d] += static_cast<double>(e % K);
    }
    return at;
  }
};

} // namespace euler
