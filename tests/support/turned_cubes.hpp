#pragma once

// Meshes of cubes, each of which may have any orientation.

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
    double width = 1;
  };

  std::vector<cube> cubes;

  /// The direction in space of one of the element's own axes.
  [[nodiscard]] std::size_t direction(std::size_t e, std::size_t axis) const {
    std::array<std::size_t, 3> axes{0, 1, 2};
    for (std::size_t k = 0; k < cubes[e].orientation >> Dim; ++k) {
      std::next_permutation(axes.begin(), axes.begin() + Dim);
    }
    return axes[axis];
  }

  [[nodiscard]] double sign(std::size_t e, std::size_t axis) const {
    return (cubes[e].orientation >> axis) % 2 == 0 ? 1 : -1;
  }

  [[nodiscard]] point to_space(std::size_t e, const point& r) const {
    point x = cubes[e].lowest;
    for (std::size_t a = 0; a < Dim; ++a) {
      x[direction(e, a)] += (1 + sign(e, a) * r[a]) / 2 * cubes[e].width;
    }
    return x;
  }

  [[nodiscard]] point to_reference(std::size_t e, const point& x) const {
    point r{};
    for (std::size_t a = 0; a < Dim; ++a) {
      r[a] = sign(e, a) * (2 * (x[direction(e, a)] - cubes[e].lowest[direction(e, a)]) / cubes[e].width - 1);
    }
    return r;
  }

  template <class B>
  [[nodiscard]] point position(std::size_t e, std::size_t node) const {
    point r{};
    for (std::size_t a = 0; a < Dim; ++a, node /= B::size) {
      r[a] = static_cast<double>(B::nodes[node % B::size]);
    }
    return to_space(e, r);
  }

  [[nodiscard]] std::map<point, int> vertices() const {
    std::map<point, int> known;
    for (std::size_t k = 0; k < cubes.size() << Dim; ++k) {
      known.try_emplace(position<lobatto::gll<1>>(k >> Dim, k % (1U << Dim)), static_cast<int>(known.size()));
    }
    return known;
  }

  [[nodiscard]] std::vector<int> corners() const {
    const std::map<point, int> known = vertices();
    std::vector<int> all(cubes.size() << Dim);
    for (std::size_t k = 0; k < all.size(); ++k) {
      all[k] = known.at(position<lobatto::gll<1>>(k >> Dim, k % (1U << Dim)));
    }
    return all;
  }
};

} // namespace test
