#pragma once

// Plane strain in a solid of density 1 on the square [-1, 1]^2, by continuous elements. For every test function v,
//
//     integral of v . u_tt = - integral of grad v : stress(grad u) + integral over the edges of v . traction(u_t)

#include "../support/require.hpp"

#include <lobatto/lobatto.hpp>

#include <cmath>
#include <numbers>
#include <stdexcept>
#include <vector>

namespace elastic {

using namespace lobatto;
using example::require;
using B = gll<4>;
using vector = std::vector<double>;

constexpr std::size_t nodes = nodes_in<B, 2>;
constexpr double lambda = 1;
constexpr double mu = 1;
constexpr double p_speed = std::numbers::sqrt3; // sqrt(lambda + 2 mu)
constexpr double s_speed = 1;                   // sqrt(mu)

// d is du_x/dr, du_x/ds, du_y/dr and du_y/ds. The data are J grad r, J grad s and w/J.
constexpr auto stress = [](const auto& d, const auto& data) {
  const auto& [r_x, r_y, s_x, s_y, weight] = data;
  const auto xx = d[0] * r_x + d[1] * s_x; // J du_x/dx, by the chain rule
  const auto yy = d[2] * r_y + d[3] * s_y;
  const auto xy = d[0] * r_y + d[1] * s_y + d[2] * r_x + d[3] * s_x;
  const auto stress_xx = weight * (lambda * (xx + yy) + 2 * mu * xx);
  const auto stress_yy = weight * (lambda * (xx + yy) + 2 * mu * yy);
  const auto stress_xy = weight * mu * xy;
  return std::array{stress_xx * r_x + stress_xy * r_y, stress_xx * s_x + stress_xy * s_y,
                    stress_xy * r_x + stress_yy * r_y, stress_xy * s_x + stress_yy * s_y};
};
constexpr auto slopes = each_field<2>(gradient<B, 2>);
constexpr auto elasticity = pointwise<5>(transpose(slopes), stress, slopes);

// Lysmer and Kuhlemeyer's dashpots. The data are the edge's normal, whose length is that of the line element.
constexpr auto drag = [](const auto& velocity, const auto& normal) {
  const auto length = math::sqrt(normal[0] * normal[0] + normal[1] * normal[1]);
  const auto head_on = (p_speed - s_speed) * (velocity[0] * normal[0] + velocity[1] * normal[1]) / length;
  return std::array{s_speed * length * velocity[0] + head_on * normal[0],
                    s_speed * length * velocity[1] + head_on * normal[1]};
};
constexpr auto absorption = pointwise<2>(each_field<2>(lumped_mass<B>), drag, each_field<2>(identity<B>));

/// K x K curved elements. A vector of the mesh holds u_x and u_y of one node after another.
struct solid {
  vector coordinates;            ///< for each element: x at its nodes, and then y
  std::vector<int> numbers;      ///< for each element: the places of u_x at its nodes, and then of u_y
  vector data;                   ///< for each element: the five fields that `stress` takes
  std::vector<int> edge_numbers; ///< for each edge of the boundary, as `numbers`
  vector edge_normals;           ///< for each such edge: the two fields that `drag` takes
  vector mass;                   ///< lumped, for each place in a vector

  explicit solid(std::size_t K) : mass(2 * (K * B::degree + 1) * (K * B::degree + 1)) {
    for (std::size_t e = 0; e < K * K; ++e) {
      add_element(K, {e % K, e / K});
    }
  }

private:
  void add_element(std::size_t K, std::array<std::size_t, 2> cell) {
    std::array<double, 2 * nodes> x{};
    std::array<int, 2 * nodes> own{};
    for (std::size_t q = 0; q < nodes; ++q) {
      const double a = (2 * static_cast<double>(cell[0]) + 1 + B::nodes[q % B::size]) / static_cast<double>(K) - 1;
      const double b = (2 * static_cast<double>(cell[1]) + 1 + B::nodes[q / B::size]) / static_cast<double>(K) - 1;
      const double warp = 0.08 * std::sin(std::numbers::pi * a) * std::sin(std::numbers::pi * b);
      const std::size_t node =
          cell[0] * B::degree + q % B::size + (cell[1] * B::degree + q / B::size) * (K * B::degree + 1);
      x[q] = a + warp;
      x[nodes + q] = b + warp;
      own[q] = static_cast<int>(2 * node);
      own[nodes + q] = own[q] + 1;
    }
    coordinates.insert(coordinates.end(), x.begin(), x.end());
    numbers.insert(numbers.end(), own.begin(), own.end());

    const auto metric = metric_terms<B, 2>(x);
    const auto jacobian = jacobian_determinant<B, 2>(x);
    data.insert(data.end(), metric.begin(), metric.end());
    for (std::size_t q = 0; q < nodes; ++q) {
      data.push_back(tensor_weights<B, 2>[q] / jacobian[q]);
    }
    for (std::size_t field = 0; field < 2; ++field) {
      require(
          apply_batch_add(tensor_power<2>(lumped_mass<B>), jacobian, indexed(mass, element_span<nodes>(own, field))));
    }

    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (std::size_t k = 0; (cell[axis] == 0 || cell[axis] == K - 1) && k < 2 * B::size; ++k) {
        const std::size_t end = cell[axis] == 0 ? 0 : B::degree;
        const std::size_t q = axis == 0 ? end + B::size * (k % B::size) : k % B::size + B::size * end;
        edge_numbers.push_back(own[k / B::size * nodes + q]);
        edge_normals.push_back(metric[(2 * axis + k / B::size) * nodes + q]);
      }
    }
  }
};

/// A place in the mesh: its element's numbers, and the value there of each node's polynomial.
struct place {
  std::span<const int, 2 * nodes> numbers;
  std::array<double, nodes> shapes;
};

inline place find(const solid& mesh, const std::array<double, 2>& point) {
  for (std::size_t e = 0; e < mesh.numbers.size() / (2 * nodes); ++e) {
    if (const auto r = locate<B>(element_span<2 * nodes>(mesh.coordinates, e), point)) {
      place found{element_span<2 * nodes>(mesh.numbers, e), {}};
      const auto along_r = cardinal_values<B>((*r)[0]);
      const auto along_s = cardinal_values<B>((*r)[1]);
      for (std::size_t q = 0; q < nodes; ++q) {
        found.shapes[q] = along_r[q % B::size] * along_s[q / B::size];
      }
      return found;
    }
  }
  throw std::out_of_range("the point lies outside the mesh");
}

} // namespace elastic
