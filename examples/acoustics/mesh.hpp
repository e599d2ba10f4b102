#pragma once

// The periodic unit square. Elements in its middle have a lower degree than their neighbours.

#include <lobatto/lobatto.hpp>

#include <array>
#include <cstddef>
#include <stdexcept>
#include <vector>

namespace acoustics {

inline constexpr std::size_t low_degree = 3;
inline constexpr std::size_t high_degree = 4;

struct element {
  std::array<int, 2> corner; ///< in widths of an element
  std::size_t degree;
  std::size_t first_value;
};

struct mesh {
  int cells; ///< along a side
  std::vector<element> elements;
  std::size_t values = 0;

  explicit mesh(int per_side) : cells(per_side) {
    const auto in_middle = [&](int k) { return 4 * k >= cells && 4 * k < 3 * cells; };
    for (int k = 0; k < cells * cells; ++k) {
      const std::size_t degree = in_middle(k % cells) && in_middle(k / cells) ? low_degree : high_degree;
      elements.push_back({{k % cells, k / cells}, degree, values});
      values += (degree + 1) * (degree + 1);
    }
  }

  [[nodiscard]] double width() const { return 1.0 / cells; }

  /// The coordinate along `axis` of the point xi in [-1, 1].
  [[nodiscard]] double position(const element& e, std::size_t axis, double xi) const {
    return (e.corner[axis] + (1 + xi) / 2) / cells;
  }

  [[nodiscard]] const element& next_along(std::size_t axis, const element& e) const {
    std::array corner = e.corner;
    corner[axis] = (corner[axis] + 1) % cells;
    const int number = corner[0] + cells * corner[1];
    return elements[static_cast<std::size_t>(number)];
  }
};

/// Calls `f` with the element's basis.
void with_basis(const element& e, auto f) {
  if (!lobatto::with_degree<low_degree, high_degree>(e.degree, [&](auto degree) { f(lobatto::gll<degree>{}); })) {
    throw std::logic_error("an element's degree is out of range");
  }
}

template <class B, class Values>
auto values_of(Values& u, const element& e) {
  return lobatto::element_span<lobatto::nodes_in<B, 2>>(std::span(u).subspan(e.first_value), 0);
}

} // namespace acoustics
