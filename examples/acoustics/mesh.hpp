#pragma once

// The periodic unit square. Elements in its middle are split in four and have a lower degree than their neighbours.

#include <lobatto/lobatto.hpp>

#include <array>
#include <cstddef>
#include <stdexcept>
#include <vector>

namespace acoustics {

inline constexpr std::size_t fine_degree = 3;
inline constexpr std::size_t coarse_degree = 4;

struct element {
  std::array<int, 2> corner; ///< in widths of a fine element
  int width;                 ///< 1 or 2
  std::size_t degree;
  std::size_t first_value;
};

struct face {
  std::size_t element;
  lobatto::part part; ///< how much of the face the mortar covers
};

/// Joins the upper face of one element, along `axis`, to the lower face of the next.
struct mortar {
  std::size_t axis;
  std::array<face, 2> faces;
};

struct mesh {
  int cells; ///< fine widths along a side; a multiple of 8
  std::vector<element> elements;
  std::vector<mortar> mortars;
  std::size_t values = 0;

  explicit mesh(int fine_widths) : cells(fine_widths) {
    const auto in_middle = [&](int k) { return 4 * k >= cells && 4 * k < 3 * cells; };
    for (int y = 0; y < cells; ++y) {
      for (int x = 0; x < cells; ++x) {
        const bool fine = in_middle(x) && in_middle(y);
        if (fine || (x % 2 == 0 && y % 2 == 0)) {
          const std::size_t degree = fine ? fine_degree : coarse_degree;
          elements.push_back({{x, y}, fine ? 1 : 2, degree, values});
          values += (degree + 1) * (degree + 1);
        }
      }
    }
    for (std::size_t a = 0; a < elements.size(); ++a) {
      for (std::size_t b = 0; b < elements.size(); ++b) {
        join_if_adjacent(a, b, 0);
        join_if_adjacent(a, b, 1);
      }
    }
  }

  [[nodiscard]] double width(const element& e) const { return static_cast<double>(e.width) / cells; }
  /// The coordinate along `axis` of the point xi in [-1, 1].
  [[nodiscard]] double position(const element& e, std::size_t axis, double xi) const {
    return (e.corner[axis] + e.width * (1 + xi) / 2) / cells;
  }

private:
  void join_if_adjacent(std::size_t a, std::size_t b, std::size_t axis) {
    const element& below = elements[a];
    const element& above = elements[b];
    const int shift = above.corner[1 - axis] - below.corner[1 - axis];
    if ((below.corner[axis] + below.width) % cells == above.corner[axis] && shift < below.width &&
        -shift < above.width) {
      const lobatto::part half = shift == 0 ? lobatto::part::lower : lobatto::part::upper;
      mortars.push_back({axis,
                         {{{a, below.width > above.width ? half : lobatto::part::whole},
                           {b, above.width > below.width ? half : lobatto::part::whole}}}});
    }
  }
};

/// Calls `f` with the element's basis.
void with_basis(const element& e, auto f) {
  if (!lobatto::with_degree<fine_degree, coarse_degree>(e.degree, [&](auto degree) { f(lobatto::gll<degree>{}); })) {
    throw std::logic_error("an element has neither the fine nor the coarse degree, nor one between them");
  }
}

template <class B, class Values>
auto values_of(Values& u, const element& e) {
  return lobatto::element_span<lobatto::nodes_in<B, 2>>(std::span(u).subspan(e.first_value), 0);
}

} // namespace acoustics
