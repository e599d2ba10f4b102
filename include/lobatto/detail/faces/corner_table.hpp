#pragma once

// The vertices of a mesh's elements and faces. A face has the number of its link: 2 Dim element + face.

#include <lobatto/core/face_link.hpp>
#include <lobatto/detail/data/ranges.hpp>
#include <lobatto/detail/faces/face_walk.hpp>
#include <lobatto/detail/numeric/real.hpp>
#include <lobatto/detail/simd/unroll.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A number from 0 to the largest `int`, in which no pattern of the vertex numbers shows.
template <class Vertex>
constexpr int scrambled(Vertex vertex) {
  auto bits = static_cast<std::uint64_t>(vertex) + 0x9E3779B97F4A7C15U;
  bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
  return static_cast<int>(bits >> (64 - std::numeric_limits<int>::digits));
}

template <std::size_t Dim, class Corner>
class corner_table {
  std::span<Corner> all_;

public:
  static constexpr int faces = 2 * Dim;
  static constexpr std::size_t corners = std::size_t{1} << Dim;

  using vertex = std::remove_const_t<typename entry_shape<Corner>::value>;
  using face_vertices = sequence<vertex, corners / 2>;

  constexpr explicit corner_table(std::span<Corner> all) : all_(all) {}

  [[nodiscard]] constexpr const vertex* of_element(int e) const {
    return detail::value_at(all_, static_cast<std::size_t>(e) * corners);
  }

  [[nodiscard]] constexpr face_vertices of_face(int k, int turn = 0) const {
    const vertex* const own = of_element(k / faces);
    const face_walk<2> walk(k % faces, turn);
    return detail::generate<vertex, corners / 2>([&](std::size_t q) { return own[walk.node(q)]; });
  }

  /// The same in any order of the vertices.
  static constexpr int hash(const face_vertices& face) {
    int all = 0;
    for (const vertex v : face.at) {
      all ^= detail::scrambled(v);
    }
    return all;
  }

  [[nodiscard]] constexpr bool has_vertices(int k, const face_vertices& face) const {
    bool has_all = true;
    for (const vertex own : of_face(k).at) {
      bool has = false;
      for (const vertex other : face.at) {
        has |= own == other;
      }
      has_all &= has;
    }
    return has_all;
  }

  /// The link to face k from one with these vertices. Its turn is out of range if their edges differ.
  [[nodiscard]] constexpr face_link link_to(int k, const face_vertices& face) const {
    face_link link{k / faces, k % faces, 0};
    for (; link.turn < int{turn_count<Dim>}; ++link.turn) {
      const face_vertices turned = of_face(k, link.turn);
      // Three corners fix the fourth, if the face has these vertices.
      if (turned.at[0] == face.at[0] && turned.at[corners / 4] == face.at[corners / 4] &&
          turned.at[corners / 8] == face.at[corners / 8]) {
        break;
      }
    }
    return link;
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
