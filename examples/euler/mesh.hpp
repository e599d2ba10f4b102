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

/// The periodic box [-1, 1]^Dim in K^Dim cells, bent by sines; K is at least 3. As a mesh generator might, it turns and
/// mirrors each cell in its own way. A cell is one element, or 2^Dim smaller ones if it lies in the refined band.
template <class B, std::size_t Dim>
struct warped_mesh {
  using point = std::array<double, Dim>;

  static constexpr std::size_t nodes = lobatto::nodes_in<B, Dim>;

  std::size_t K;
  std::size_t elements = 0;
  std::vector<lobatto::face_link> links;
  std::vector<lobatto::hanging_face<Dim>> hanging;
  std::vector<double> x;
  std::vector<double> metric;
  std::vector<double> jacobian;

  /// The band is the top `refined_layers` layers of cells.
  explicit warped_mesh(std::size_t per_side, double bend = 0.08, std::size_t refined_layers = 0)
      : K(per_side), whole_cells_((K - refined_layers) * (Dim == 2 ? K : K * K)) {
    std::vector<std::size_t> corners;
    for (std::size_t cell = 0; cell < cells(); ++cell) {
      for (std::size_t child = 0; child < (cell < whole_cells_ ? 1 : children); ++child, ++elements) {
        const piece own{cell, cell < whole_cells_ ? whole : child};
        add_corners(own, corners);
        // In 3-D, the normals of a hanging face agree only if the geometry has at most half the degree.
        Dim == 3 && refined_layers != 0 ? add_nodes<B::degree / 2>(own, bend) : add_nodes<B::degree>(own, bend);
      }
    }
    links.resize(elements * 2 * Dim);
    metric.resize(x.size() * Dim);
    jacobian.resize(x.size() / Dim);
    require(lobatto::link_faces<Dim>(corners, links));
    find_hanging_faces();
    require(lobatto::link_hanging<Dim>(hanging, links));
    require(lobatto::check_faces<B, Dim>(x, links, hanging).outcome);
    require(apply_batch(lobatto::metric_terms<B, Dim>, x, metric));
    require(apply_batch(lobatto::jacobian_determinant<B, Dim>, x, jacobian));
  }

  [[nodiscard]] auto for_stage() const { return lobatto::dg_mesh{links, metric, jacobian, hanging}; }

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
  static constexpr std::size_t children = std::size_t{1} << Dim;
  static constexpr std::size_t whole = children;

  /// Bit a of `child` says which half it takes along the cell's axis a.
  struct piece {
    std::size_t cell;
    std::size_t child;
  };

  std::size_t whole_cells_;

  [[nodiscard]] std::size_t cells() const { return Dim == 2 ? K * K : K * K * K; }

  /// A node's reference coordinates in its cell.
  template <class Nodes>
  static point in_cell(piece own, std::size_t node) {
    point r{};
    for (std::size_t axis = 0; axis < Dim; ++axis, node /= Nodes::size) {
      const double xi = Nodes::nodes[node % Nodes::size];
      r[axis] = own.child == whole ? xi : (xi + ((own.child >> axis) % 2 == 0 ? -1 : 1)) / 2;
    }
    return r;
  }

  /// A point's distance from the box's lower faces, in cells, before the bending.
  [[nodiscard]] point place(std::size_t cell, const point& r) const {
    const std::size_t orientation = cell * 2654435761U >> 8U;
    point at{};
    for (std::size_t axis = 0; axis < Dim; ++axis) {
      const std::size_t d = (orientation / 16 + axis * (orientation / 8 % 2 == 0 ? 1 : Dim - 1)) % Dim;
      at[d] = (1 + r[axis] * ((orientation >> axis) % 2 == 0 ? 1 : -1)) / 2;
    }
    for (std::size_t d = 0; d < Dim; ++d, cell /= K) {
      at[d] += static_cast<double>(cell % K);
    }
    return at;
  }

  void add_corners(piece own, std::vector<std::size_t>& corners) const {
    for (std::size_t corner = 0; corner < children; ++corner) {
      std::size_t& vertex = corners.emplace_back(0);
      for (const double steps : place(own.cell, in_cell<lobatto::gll<1>>(own, corner))) {
        vertex = vertex * 2 * K + static_cast<std::size_t>(2 * steps) % (2 * K);
      }
    }
  }

  /// The whole cell is a polynomial of this degree, so that small elements lie exactly against a large one.
  template <std::size_t Degree>
  void add_nodes(piece own, double bend) {
    using shape = lobatto::gll<Degree>;
    for (std::size_t d = 0; d < Dim; ++d) {
      std::array<double, lobatto::nodes_in<shape, Dim>> bent{};
      for (std::size_t q = 0; q < bent.size(); ++q) {
        const point steps = place(own.cell, in_cell<shape>({own.cell, whole}, q));
        const auto straight = [&](std::size_t a) { return 2 * steps[a % Dim] / static_cast<double>(K) - 1; };
        bent[q] = straight(d) + // the box's own faces stay flat
                  bend * std::sin(std::numbers::pi * straight(d)) * std::sin(std::numbers::pi * straight(d + 1) + 1);
      }
      for (std::size_t q = 0; q < nodes; ++q) {
        x.push_back(lobatto::evaluate<shape>(bent, in_cell<B>(own, q)));
      }
    }
  }

  /// If every cell were split, the links of its children would be the parts of its faces.
  void find_hanging_faces() {
    std::vector<std::size_t> corners;
    for (std::size_t k = 0; k < cells() * children; ++k) {
      add_corners({k / children, k % children}, corners);
    }
    std::vector<lobatto::face_link> split(cells() * children * 2 * Dim);
    require(lobatto::link_faces<Dim>(corners, split));
    for (std::size_t k = 0; k < whole_cells_ * 2 * Dim; ++k) {
      const std::size_t face = k % (2 * Dim);
      if (links[k].element < 0) {
        auto* part =
            hanging
                .emplace_back(lobatto::hanging_face<Dim>{static_cast<int>(k / (2 * Dim)), static_cast<int>(face), {}})
                .parts.data();
        for (std::size_t child = 0; child < children; ++child) {
          if ((child >> (face / 2)) % 2 == face % 2) {
            *part = split[(k - face) * children + child * 2 * Dim + face];
            part++->element -= static_cast<int>(whole_cells_ * (children - 1));
          }
        }
      }
    }
  }
};

} // namespace euler
