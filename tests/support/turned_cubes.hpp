#pragma once

// Meshes of unit cubes, each of which may have any orientation.

#include <lobatto/lobatto.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <vector>

namespace test {

/// Every order of the axes, with each axis either way round.
template <std::size_t Dim>
inline constexpr std::size_t orientations = std::array<std::size_t, 4>{1, 2, 8, 48}[Dim];

template <std::size_t Dim>
struct turned_cubes {
  using point = std::array<double, Dim>;

  struct cube {
    point lowest;
    std::size_t orientation;
  };

  std::vector<cube> cubes;

  template <class B>
  [[nodiscard]] point position(std::size_t e, std::size_t node) const {
    std::array<std::size_t, 3> axes{0, 1, 2};
    for (std::size_t k = 0; k < cubes[e].orientation >> Dim; ++k) {
      std::next_permutation(axes.begin(), axes.begin() + Dim);
    }
    point x = cubes[e].lowest;
    for (std::size_t a = 0; a < Dim; ++a, node /= B::size) {
      const std::size_t i = (cubes[e].orientation >> a) % 2 == 0 ? node % B::size : B::degree - node % B::size;
      x[axes[a]] += (1 + static_cast<double>(B::nodes[i])) / 2;
    }
    return x;
  }

  [[nodiscard]] std::vector<int> corners() const {
    std::map<point, int> vertices;
    std::vector<int> all;
    for (std::size_t k = 0; k < cubes.size() << Dim; ++k) {
      const point x = position<lobatto::gll<1>>(k >> Dim, k % (1U << Dim));
      all.push_back(vertices.try_emplace(x, static_cast<int>(vertices.size())).first->second);
    }
    return all;
  }
};

} // namespace test
