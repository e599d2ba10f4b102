#pragma once

// The *mortar* of a hanging face: the nodes of all its small faces, as one grid with 2n along each of the large face's
// axes. It fits in a row.

#include <lobatto/detail/data/ranges.hpp>
#include <lobatto/detail/faces/face_rows.hpp>
#include <lobatto/operators/mortar.hpp>

#include <cstddef>
#include <span>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class B, std::size_t Dim>
class mortar_rows {
  using faces = face_rows<B, Dim>;
  using lower_half = typename mortar_formulas<B, B, part::lower>::forth;
  using halves =
      stack_formula<arrangement::one_below_another, lower_half, typename mortar_formulas<B, B, part::upper>::forth>;

  static constexpr std::size_t n = B::size;

  /// A 1-D matrix along each axis of the face, in each of some rows, in place too.
  template <class Formula, std::size_t Rows, class V>
  static LOBATTO_OUT_OF_LINE void on_rows(const V* from, V* to) {
    constexpr auto op = lobatto::tensor_power<Dim - 1>(dense<Formula>{});
    LOBATTO_KEEP_LOOP
    for (std::size_t c = 0; c < Rows; ++c) {
      op.run(from + c * faces::pitch, to + c * faces::pitch, unscaled{});
    }
  }

public:
  static constexpr std::size_t parts = std::size_t{1} << (Dim - 1);
  static constexpr std::size_t size = parts * faces::face_nodes;

  /// From the large face's nodes to the mortar's, by interpolation.
  template <std::size_t Rows, class V>
  static constexpr void refine(const V* large, V* mortar) {
    on_rows<halves, Rows>(large, mortar);
  }

  /// The way back: the projection in the mass matrix of a `blend`.
  template <class Blend, std::size_t Rows, class V>
  static constexpr void project(const V* from, V* to) {
    using mass = typename Blend::forth::formula;
    using weighed = product<transposed<halves>, stack_formula<arrangement::along_diagonal, mass, mass>>;
    on_rows<scaled<product<typename Blend::back::formula, weighed>, 1, 2>, Rows>(from, to);
  }

  /// The face of the small element with these fields, into its part of the mortar.
  template <std::size_t Width, std::size_t Fields, class V>
  static LOBATTO_INLINE void read_part(const V* fields, const hanging_face<Dim>& whole, std::size_t k, V* mortar) {
    faces::template read<Width, Fields, 2 * n>(fields, whole.parts[k].face, whole.parts[k].turn,
                                               mortar + k % 2 * n + k / 2 * 2 * n * n);
  }

  /// The values of the large element with these fields at the nodes of part k, in the small element's order. Reversing
  /// the face makes any part the lower one.
  template <std::size_t Width, std::size_t Fields, class V>
  static LOBATTO_OUT_OF_LINE void read_large(const V* fields, const hanging_face<Dim>& whole, int k, V* rows) {
    aligned_scratch<V, Width, Fields * faces::pitch> room(*fields);
    V* const mirrored = room.values.at;
    faces::template read<Width, Fields>(fields, whole.face, k, mirrored);
    on_rows<lower_half, Fields>(static_cast<const V*>(mirrored), mirrored);
    const face_walk<n> from = faces::turned(k);
    const face_walk<n> to = faces::turned(whole.parts[static_cast<std::size_t>(k)].turn);
    for (std::size_t j = 0; j < (Dim == 3 ? n : 1); ++j) {
      for (std::size_t i = 0; i < n; ++i) {
        unroll<Fields>([&](std::size_t c) LOBATTO_INLINE_LAMBDA {
          rows[c * faces::pitch + to.node(i, j)] = mirrored[c * faces::pitch + from.node(i, j)];
        });
      }
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
