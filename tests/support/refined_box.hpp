#pragma once

// A periodic box of unit cubes, some of which are halved along every axis. Every element is turned or mirrored at
// random. Neighbours are found by coordinates alone.

#include "catch.hpp"
#include "turned_cubes.hpp"

#include <cmath>
#include <numbers>
#include <random>
#include <set>

namespace test {

template <std::size_t Dim>
struct refined_box : turned_cubes<Dim> {
  using point = std::array<double, Dim>;
  static constexpr std::size_t parts = std::size_t{1} << (Dim - 1);

  std::array<std::size_t, Dim> across;
  std::vector<lobatto::face_link> links;
  std::vector<lobatto::hanging_face<Dim>> hanging;

  /// `halved` names cubes by their numbers, x fastest.
  refined_box(std::array<std::size_t, Dim> cubes_across, const std::set<std::size_t>& halved, unsigned seed)
      : across(cubes_across) {
    std::minstd_rand random(seed);
    point lowest{};
    for (std::size_t number = 0; lowest.back() < static_cast<double>(across.back()); ++number) {
      for (std::size_t k = 0; k < (halved.contains(number) ? 2 * parts : 1); ++k) {
        point corner = lowest;
        for (std::size_t d = 0; d < Dim; ++d) {
          corner[d] += (k >> d) % 2 == 0 ? 0 : 0.5;
        }
        this->cubes.push_back({corner, (random() >> 8U) % orientations<Dim>, halved.contains(number) ? 0.5 : 1});
      }
      for (std::size_t d = 0; ++lowest[d] == static_cast<double>(across[d]) && d + 1 < Dim; ++d) {
        lowest[d] = 0;
      }
    }
    link();
  }

  [[nodiscard]] std::size_t size() const { return this->cubes.size(); }

  /// The reference point at (i, j) on a face, or that far outside it.
  static point on_face(std::size_t face, double i, double j, double outside = 0) {
    point r{};
    for (std::size_t a = 0; a < Dim; ++a) {
      r[a] = a == face / 2 ? (face % 2 == 0 ? -1 - outside : 1 + outside) : std::exchange(i, j);
    }
    return r;
  }

  /// Where a point of part k lies along one of the large face's axes.
  static double in_part(std::size_t k, std::size_t axis, double r) { return (r + ((k >> axis) % 2 == 0 ? -1 : 1)) / 2; }

  /// The element beyond part k of a face, and the reference point that it has for (i, j).
  [[nodiscard]] std::pair<std::size_t, point> beyond(std::size_t e, std::size_t face, std::size_t k, double i,
                                                     double j) const {
    point inside = this->to_space(e, on_face(face, in_part(k, 0, 0), in_part(k, 1, 0), 0.1));
    point x = this->to_space(e, on_face(face, i, j));
    for (std::size_t d = 0; d < Dim; ++d) {
      const double shift = std::floor(inside[d] / static_cast<double>(across[d])) * static_cast<double>(across[d]);
      inside[d] -= shift;
      x[d] -= shift;
    }
    std::size_t other = 0;
    while (!std::ranges::all_of(this->to_reference(other, inside), [](double r) { return std::abs(r) < 1; })) {
      ++other;
    }
    return {other, this->to_reference(other, x)};
  }

  [[nodiscard]] bool is_large_side(std::size_t e, std::size_t face) const {
    return this->cubes[beyond(e, face, 0, 0, 0).first].width < this->cubes[e].width;
  }

  /// For `link_periodic`, from the upper side to the lower.
  [[nodiscard]] std::vector<int> images(std::size_t d) const {
    const std::map<point, int> known = this->vertices();
    std::vector<int> image(known.size(), -1);
    for (const auto& [x, number] : known) {
      point opposite = x;
      opposite[d] -= static_cast<double>(across[d]);
      image[static_cast<std::size_t>(number)] = known.contains(opposite) ? known.at(opposite) : -1;
    }
    return image;
  }

  /// The coordinates of the box, bent by a periodic map. Each unit cube is a polynomial on the nodes of `Shape`, and
  /// its halves are parts of that.
  template <class B, class Shape>
  [[nodiscard]] std::vector<double> bent(double amount) const {
    std::vector<double> all;
    for (std::size_t k = 0; k < size() * Dim; ++k) {
      turned_cubes<Dim> whole{{{this->cubes[k / Dim].lowest, 0}}};
      std::ranges::for_each(whole.cubes[0].lowest, [](double& x) { x = std::floor(x); });
      std::array<double, lobatto::nodes_in<Shape, Dim>> shape{};
      for (std::size_t q = 0; q < shape.size(); ++q) {
        const point x = whole.template position<Shape>(0, q);
        double bulge = amount;
        for (std::size_t d = 0; d < Dim; ++d) {
          bulge *= std::sin(2 * std::numbers::pi * x[d] / static_cast<double>(across[d]) +
                            static_cast<double>(1 + (d + 1) * (k % Dim + 1)));
        }
        shape[q] = x[k % Dim] + bulge;
      }
      for (std::size_t q = 0; q < lobatto::nodes_in<B, Dim>; ++q) {
        all.push_back(lobatto::evaluate<Shape>(shape, whole.to_reference(0, this->template position<B>(k / Dim, q))));
      }
    }
    return all;
  }

  /// The link from part k of a face, or with no such part from the whole face, by where two of its points lie.
  [[nodiscard]] lobatto::face_link link_by_place(std::size_t e, std::size_t face, std::size_t k = parts) const {
    const double i = 0.25;
    const double j = 0.75;
    const auto [other, r] =
        k < parts ? beyond(e, face, k, in_part(k, 0, i), in_part(k, 1, j)) : beyond(e, face, 0, i, j);
    for (int its_face = 0; its_face < int{2 * Dim}; ++its_face) {
      for (int turn = 0; turn < (Dim == 3 ? 8 : 2); ++turn) {
        if (r == on_face(static_cast<std::size_t>(its_face), (turn >= 4 ? j : i) * (turn % 2 == 1 ? -1 : 1),
                         (turn >= 4 ? i : j) * (turn % 4 >= 2 ? -1 : 1))) {
          return {static_cast<int>(other), its_face, turn};
        }
      }
    }
    return {};
  }

private:
  void link() {
    links.resize(2 * Dim * size());
    REQUIRE(lobatto::link_faces<Dim>(this->corners(), links) == lobatto::status::ok);
    for (std::size_t k = 0; k < links.size(); ++k) {
      if (is_large_side(k / (2 * Dim), k % (2 * Dim))) {
        hanging.push_back({static_cast<int>(k / (2 * Dim)), static_cast<int>(k % (2 * Dim)), {}});
        for (std::size_t part = 0; part < parts; ++part) {
          hanging.back().parts[part] = link_by_place(k / (2 * Dim), k % (2 * Dim), part);
        }
      }
    }
    // First, so that a hanging face may lie across the box's ends.
    REQUIRE(lobatto::link_hanging<Dim>(hanging, links) == lobatto::status::ok);
    for (std::size_t d = 0; d < Dim; ++d) {
      REQUIRE(lobatto::link_periodic<Dim>(this->corners(), images(d), links) == lobatto::status::ok);
    }
  }
};

} // namespace test
