#pragma once

// A *row* holds one field's values on faces, one face after another. The rows of several fields are `pitch` apart.

#include <lobatto/core/face_link.hpp>
#include <lobatto/detail/faces/face_runs.hpp>
#include <lobatto/detail/faces/face_walk.hpp>
#include <lobatto/operators/axes.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Whether the nodes of two elements meet on a face, or would on a reversed one.
template <class B>
constexpr bool check_face_basis() {
  constexpr bool fits = is_lobatto<typename B::rule_type> ||
                        (std::is_same_v<typename B::rule_type, rule::gauss> && B::family::a == B::family::b);
  static_assert(fits, "lobatto: these nodes do not meet on a reversed face. Use gll<N> or gauss<N>.");
  return fits;
}

template <class B, std::size_t Dim>
struct face_rows {
  using T = typename B::value_type;
  static constexpr bool has_ends = is_lobatto<typename B::rule_type>;
  static constexpr std::size_t n = B::size;
  static constexpr std::size_t nodes = nodes_in<B, Dim>;
  static constexpr std::size_t face_nodes = nodes / n;
  static constexpr std::size_t row = 2 * Dim * face_nodes;
  static constexpr std::size_t pitch = (row + lane_count<T> - 1) / lane_count<T> * lane_count<T>;

  template <std::size_t Axis, std::size_t Layer = fold_first(fold::product, Axis, n, n)>
  using across =
      std::conditional_t<has_ends, face_runs<n, Layer, face_nodes>, face_sums<trace_formula<B>, Layer, face_nodes>>;

  /// The order of a face's own nodes, seen through a link with this turn. They lie as an element's lowest plane does.
  static LOBATTO_INLINE face_walk<n> turned(int turn) { return face_walk<n>(4, turn); }

  /// visit(the runs of that face, its side). Any number finds a face, so no compiler takes the rows for unwritten.
  static LOBATTO_INLINE void with_face(int face, auto visit) {
    unroll<Dim>([&]<std::size_t Axis>(index_constant<Axis>) LOBATTO_INLINE_LAMBDA {
      if ((Axis == 0 || face >= int{2 * Axis}) && (Axis + 1 == Dim || face < int{2 * Axis + 2})) {
        visit(across<Axis>{}, static_cast<std::size_t>(face % 2));
      }
    });
  }

  /// A face of the element with these fields, in the order of a neighbour whose link has this turn. Its lines along i
  /// go `Step` apart.
  template <std::size_t Width, std::size_t Fields, std::size_t Step = n, class V>
  static LOBATTO_INLINE void read(const V* fields, int face, int turn, V* rows) {
    const auto read_in_order = [&]<std::size_t Pitch>(V* to, index_constant<Pitch>) LOBATTO_INLINE_LAMBDA {
      with_face(face, [&]<class Runs>(Runs, std::size_t side)
                          LOBATTO_INLINE_LAMBDA { Runs::template read<Width, Fields, Pitch>(fields, side, to); });
    };
    if constexpr (Step == n && is_large_core) {
      if (turn == 0) {
        return read_in_order(rows, index_constant<pitch>{});
      }
    }
    if constexpr (has_ends) {
      pick<Fields, nodes, Step>(fields, face_walk<n>(face, turn), rows);
    } else {
      scratch<V, Fields * face_nodes> own(*fields);
      read_in_order(own.values.at, index_constant<face_nodes>{});
      pick<Fields, face_nodes, Step>(static_cast<const V*>(own.values.at), turned(turn), rows);
    }
  }

private:
  template <std::size_t Fields, std::size_t FromPitch, std::size_t Step, class V>
  static LOBATTO_INLINE void pick(const V* fields, const face_walk<n>& walk, V* rows) {
    for (std::size_t j = 0; j < (Dim == 3 ? n : 1); ++j) {
      repeat_steps<(Dim > 1 ? n : 1), 1, (is_large_core && n <= 8)>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
        const V* const from = fields + walk.node(i, j);
        unroll<Fields>([&](std::size_t c)
                           LOBATTO_INLINE_LAMBDA { rows[c * pitch + j * Step + i] = from[c * FromPitch]; });
      });
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
