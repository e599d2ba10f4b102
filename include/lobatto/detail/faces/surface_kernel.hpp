#pragma once

// The kernel of `surface_term`. It copies all of an element's faces into rows, one for each of its own fields, of the
// neighbours' and of the normal's. The flux then runs along the rows in whole packs, and its results are lifted.

#include <lobatto/core/face_link.hpp>
#include <lobatto/detail/faces/face_runs.hpp>
#include <lobatto/detail/faces/face_walk.hpp>
#include <lobatto/detail/fused/node_function.hpp>
#include <lobatto/detail/fused/terms.hpp>
#include <lobatto/operators/axes.hpp>

#include <array>
#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// No `outside` was given, so a boundary face is refused.
struct no_outside {};

struct zero_flux {};

/// The user's `outside` at one node, as a function that refuses packs.
template <class Outside>
struct outside_of_node {
  const Outside& outside;
  int tag;
  std::size_t node;

  template <class V, std::size_t Fields, class Normal>
    requires(!Pack<V>) &&
            std::is_invocable_v<const Outside&, const std::array<V, Fields>&, const Normal&, int, std::size_t>
  LOBATTO_INLINE auto operator()(const std::array<V, Fields>& own, const Normal& normal) const {
    return outside(own, normal, +tag, +node);
  }
};

/// One element of a mesh, after every check.
template <class Stored>
struct linked_element {
  std::span<Stored> mesh;
  std::size_t number;
  const face_link* links;
  /// In main memory, those of the next element; otherwise null.
  const face_link* next_links;
};

template <class B, std::size_t Dim, std::size_t Fields, class InverseMass, class Flux, class Outside>
class surface_kernel : part_store<Flux, Outside> {
  using T = typename B::value_type;

  static constexpr std::size_t n = B::size;
  static constexpr std::size_t nodes = nodes_in<B, Dim>;
  static constexpr std::size_t size = Fields * nodes;
  static constexpr std::size_t face_nodes = nodes / n;
  static constexpr std::size_t row = 2 * Dim * face_nodes;
  static constexpr std::size_t pitch = (row + lane_count<T> - 1) / lane_count<T> * lane_count<T>;

  template <std::size_t Axis>
  using across = face_runs<n, fold_first(fold::product, Axis, n, n), face_nodes>;

  template <side Side>
  using lift_formula = face_lift_formula<B, typename InverseMass::formula, Side>;

public:
  using part_store<Flux, Outside>::part_store;

  /// The flux at one place of the rows.
  template <class Segment, class V, class D>
  [[nodiscard]] LOBATTO_INLINE auto flux_at(const V* own, const V* other, const D* normals) const {
    return detail::call_at_nodes<Segment>(this->template part<0>(), column<Fields, Segment::count>(own),
                                          column<Fields, Segment::count>(other), column<Dim, Segment::count>(normals));
  }

  template <std::size_t Width, std::size_t Outputs, class Stored, class V, class D, class Factor>
  LOBATTO_OUT_OF_LINE void add(const linked_element<Stored>& element, V* out, const D* metric, Factor factor) const {
    const V* const u = detail::value_at(element.mesh, element.number * size);
    aligned_scratch<V, Width, (Fields + largest_of(Fields, Outputs)) * pitch> values(*u);
    aligned_scratch<D, Width, Dim * pitch> normal_rows(*metric);
    V* const other = values.values.at;
    V* const own = other + Fields * pitch; // and later the flux
    D* const normals = normal_rows.values.at;

    unroll<Dim>([&]<std::size_t Axis>(index_constant<Axis>) LOBATTO_INLINE_LAMBDA {
      LOBATTO_KEEP_LOOP
      for (std::size_t face = 2 * Axis, side = 0; side < 2; ++face, ++side) {
        look_ahead(element, face, metric);
        across<Axis>::template read<Width, Fields, pitch>(u, side, own + face * face_nodes);
        across<Axis>::template read<Width, Dim, pitch>(metric + Axis * Dim * nodes, side, normals + face * face_nodes,
                                                       side == 0 ? T{-1} : T{1});
      }
    });

    LOBATTO_KEEP_LOOP
    for (std::size_t face = 0, first = 0; face < 2 * Dim; ++face, first += face_nodes) {
      if (const face_link link = element.links[face]; link.element >= 0) {
        read_beyond<Width>(detail::value_at(element.mesh, static_cast<std::size_t>(link.element) * size), link,
                           other + first);
      } else {
        read_outside(element.number, face, link.element, own + first, normals + first, other + first);
      }
    }

    find_fluxes<Width, Outputs>(own, other, normals, element.next_links == nullptr ? nullptr : metric);
    for (std::size_t q = 0; std::is_same_v<Outside, zero_flux> && q < row; q += face_nodes) {
      for (std::size_t k = 0; element.links[q / face_nodes].element < 0 && k < Outputs * face_nodes; ++k) {
        own[k / face_nodes * pitch + q + k % face_nodes] = detail::zero_like(*u);
      }
    }

    unroll<Dim>([&]<std::size_t Axis>(index_constant<Axis>) LOBATTO_INLINE_LAMBDA {
      LOBATTO_KEEP_LOOP
      for (std::size_t c = 0; c < Outputs; ++c) {
        lift<Width, Axis, V>(own + c * pitch + 2 * Axis * face_nodes, out + c * nodes, factor);
      }
    });
  }

private:
  template <std::size_t Rows, std::size_t Count = 1, class V>
  static LOBATTO_INLINE auto column(const V* rows) {
    return detail::gather<Rows, std::array>(detail::strided<pitch, Count>(rows));
  }

  /// visit(the runs of that face, its side)
  static LOBATTO_INLINE void with_face(int face, auto visit) {
    unroll<Dim>([&]<std::size_t Axis>(index_constant<Axis>) LOBATTO_INLINE_LAMBDA {
      if (face / 2 == int{Axis}) {
        visit(across<Axis>{}, static_cast<std::size_t>(face % 2));
      }
    });
  }

  template <std::size_t Width, class V>
  static LOBATTO_INLINE void read_beyond(const V* u, face_link link, V* rows) {
    if (link.turn == 0 && is_large_core) {
      return with_face(link.face, [&]<class Runs>(Runs, std::size_t side) LOBATTO_INLINE_LAMBDA {
        Runs::template read<Width, Fields, pitch>(u, side, rows);
      });
    }
    const face_walk<n> walk(link.face, link.turn);
    for (std::size_t j = 0; j < (Dim == 3 ? n : 1); ++j) {
      repeat_steps<(Dim > 1 ? n : 1), 1, (is_large_core && n <= 8)>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
        const V* const from = u + walk.node(i, j);
        unroll<Fields>([&](std::size_t c) LOBATTO_INLINE_LAMBDA { rows[c * pitch + j * n + i] = from[c * nodes]; });
      });
    }
  }

  /// With `no_flux` the flux meets the element's own values on both sides, and is then dropped.
  template <class V, class D>
  constexpr void read_outside(std::size_t e, std::size_t face, int tag, const V* own, const D* normals, V* rows) const {
    const face_walk<n> walk(static_cast<int>(face));
    const auto& outside = this->template part<1>();
    for (std::size_t q = 0; q < face_nodes; ++q) {
      const auto state = [&]() LOBATTO_INLINE_LAMBDA {
        if constexpr (std::is_same_v<Outside, no_outside> || std::is_same_v<Outside, zero_flux>) {
          return column<Fields>(own + q);
        } else {
          return detail::call_at_nodes<segment<V, 1>>(outside_of_node<Outside>{outside, tag, e * nodes + walk.node(q)},
                                                      column<Fields>(own + q), column<Dim>(normals + q));
        }
      };
      constexpr bool fits = std::is_same_v<decltype(state()), std::array<V, Fields>>;
      static_assert(
          fits,
          "lobatto: surface_term's `outside` must take (own, normal, tag, node), with a const std::array of F values and one of Dim, and return a std::array of F values.");
      if constexpr (fits) {
        const std::array<V, Fields> beyond = state();
        unroll<Fields>([&](std::size_t c) LOBATTO_INLINE_LAMBDA { rows[c * pitch + q] = beyond[c]; });
      }
    }
  }

  /// The one place that calls the flux. Meanwhile it asks for half of the metric terms that follow `metric`, if any.
  template <std::size_t Width, std::size_t Outputs, class V, class D>
  LOBATTO_FLATTEN LOBATTO_OUT_OF_LINE void find_fluxes(V* own, const V* other, const D* normals,
                                                       const D* metric) const {
    each_segment<V, Width, row, false>([&]<class Segment>(Segment, std::size_t q) LOBATTO_INLINE_LAMBDA {
      if (can_look_ahead<V> && metric != nullptr) {
        prefetch_metric<Segment::count>(metric, row + q);
      }
      const auto flux = flux_at<Segment>(own + q, other + q, normals + q);
      unroll<Outputs>([&](std::size_t c) LOBATTO_INLINE_LAMBDA { Segment::store(own + c * pitch + q, flux[c]); });
    });
  }

  /// Adds the fluxes of an axis's two faces to one field. The lumped lift touches only the faces' own nodes.
  template <std::size_t Width, std::size_t Axis, class V, class Factor>
  static LOBATTO_INLINE void lift(const V* flux, V* out, const Factor& factor) {
    if constexpr (is_diagonal<InverseMass>) {
      unroll<2>([&]<std::size_t Side>(index_constant<Side>) LOBATTO_INLINE_LAMBDA {
        constexpr T entry = constant<diagonal_table<typename InverseMass::vectors>, Side*(n - 1)>;
        across<Axis>::template write<Width>(flux + Side * face_nodes, out, Side, detail::rescaled(factor, entry));
      });
    } else {
      using lower = formula_along<B, Dim, Axis, lift_formula<side::lower>>;
      using upper = formula_along<B, Dim, Axis, lift_formula<side::upper>>;
      detail::sweep_many_terms<Width>(out, factor, term<lower, V>{lower{}, flux},
                                      term<upper, V>{upper{}, flux + face_nodes});
    }
  }

  // In main memory an element asks for what the next will need, a little at a time: the faces beyond it, and the metric
  // terms that follow its own. Both are guesses, and a wrong one does no harm.

  /// The share of `Count` steps from number `first` on, of the 2 `row` that `add` takes.
  template <std::size_t Count, class D>
  static LOBATTO_INLINE void prefetch_metric(const D* metric, std::size_t first) {
    constexpr std::size_t bytes = Dim * Dim * nodes * sizeof(D);
    for (std::size_t k = 0; k * 2 * row < bytes * Count; k += cache_line_bytes) {
      detail::prefetch(metric, bytes + bytes * first / (2 * row) + k);
    }
  }

  template <class Stored, class D>
  static LOBATTO_INLINE void look_ahead(const linked_element<Stored>& element, std::size_t face, const D* metric) {
    constexpr std::size_t still_in_cache = 32;
    if (!can_look_ahead<D> || element.next_links == nullptr) {
      return;
    }
    const face_link link = element.next_links[face];
    const auto beyond = static_cast<std::size_t>(link.element);
    if (link.element >= 0 && element.number + 1 - beyond > still_in_cache) {
      with_face(link.face, [&]<class Runs>(Runs, std::size_t side) LOBATTO_INLINE_LAMBDA {
        Runs::template prefetch<Fields>(detail::value_at(element.mesh, 0), beyond * size, side);
      });
    }
    prefetch_metric<face_nodes>(metric, face * face_nodes);
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
