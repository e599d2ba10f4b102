#pragma once

// The kernel of `surface_term`. It copies all of an element's faces into rows, one for each of its own fields, of the
// neighbours' and of the normal's. The flux then runs along the rows in whole packs, and its results are lifted.

#include <lobatto/detail/faces/face_checks.hpp>
#include <lobatto/detail/faces/mortar_rows.hpp>
#include <lobatto/detail/fused/node_function.hpp>
#include <lobatto/detail/fused/terms.hpp>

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
template <class Stored, class Table>
struct linked_element {
  std::span<Stored> mesh;
  Table table;
  std::size_t number;
  /// Whether the mesh is in main memory, and another element with links follows.
  bool looks_ahead;
};

template <class B, std::size_t Dim, std::size_t Fields, class Blend, class Flux, class Outside>
class surface_kernel : part_store<Flux, Outside> {
  using T = typename B::value_type;
  using faces = face_rows<B, Dim>;
  static constexpr std::size_t n = B::size;
  static constexpr std::size_t face_nodes = faces::face_nodes;
  static constexpr std::size_t row = faces::row;
  static constexpr std::size_t pitch = faces::pitch;

  template <std::size_t Axis>
  using across = typename faces::template across<Axis>;

  template <side Side>
  using lift_formula = face_lift_formula<B, typename Blend::back::formula, Side>;

public:
  using part_store<Flux, Outside>::part_store;
  using value_type = T;
  static constexpr std::size_t dimension = Dim;
  static constexpr std::size_t nodes = faces::nodes;
  static constexpr std::size_t size = Fields * nodes;
  static constexpr bool is_lumped = is_diagonal<typename Blend::back>;
  static constexpr status on_boundary = std::is_same_v<Outside, no_outside> ? status::missing_boundary : status::ok;

  /// How many values the flux returns; 0 after a message.
  template <class V, class D>
  static constexpr std::size_t count_outputs() {
    using result = decltype(std::declval<const surface_kernel&>().template flux_at<segment<V, 1>, V, D>(
        nullptr, nullptr, nullptr));
    static_assert(
        FixedSize<result>,
        "lobatto: surface_term's flux must take (own, other, normal), as two const std::arrays of F values and one of Dim, and return a std::array in the type of the values it gets.");
    if constexpr (FixedSize<result>) {
      return size_of<result>;
    }
    return 0;
  }

  /// `metric` is Dim^2 constants if the element `IsAffine`, and otherwise fields. In main memory it asks for all of
  /// `wanted` meanwhile.
  template <std::size_t Outputs, bool IsAffine, class V>
  LOBATTO_INLINE void add(const auto& element, V* out, const auto* metric, const auto& factor, auto wanted) const {
    if (width_for<V, T> > 1 && !std::is_constant_evaluated()) {
      return add_in_lanes<width_for<V, T>, Outputs, IsAffine>(element, out, metric, factor, wanted);
    }
    add_in_lanes<1, Outputs, IsAffine>(element, out, metric, factor, no_stream{});
  }

private:
  template <std::size_t Width, std::size_t Outputs, bool IsAffine, class Stored, class Table, class V, class D>
  LOBATTO_OUT_OF_LINE void add_in_lanes(const linked_element<Stored, Table>& element, V* out, const D* metric,
                                        auto factor, auto wanted) const {
    const V* const u = fields_of(element, element.number);
    const face_link* const links = element.table.of(element.number);
    aligned_scratch<V, Width, (Fields + largest_of(Fields, Outputs)) * pitch> values(*u);
    aligned_scratch<D, Width, Dim * pitch> normal_rows(*metric);
    V* const other = values.values.at;
    V* const own = other + Fields * pitch; // and later the flux
    D* const normals = normal_rows.values.at;
    auto ahead = wanted.template over<4 * row>(); // own faces, the neighbours', the flux and the lift
    const auto ask = [&]<std::size_t Share>(index_constant<Share>) LOBATTO_INLINE_LAMBDA {
      if (can_look_ahead<V> && element.looks_ahead) {
        ahead.template step<Share>();
      }
    };

    unroll<Dim>([&]<std::size_t Axis>(index_constant<Axis>) LOBATTO_INLINE_LAMBDA {
      LOBATTO_KEEP_LOOP
      for (std::size_t face = 2 * Axis, side = 0; side < 2; ++face, ++side) {
        if (can_look_ahead<V> && element.looks_ahead) {
          ask_beyond_next(element, face);
        }
        ask(index_constant<face_nodes>{});
        across<Axis>::template read<Width, Fields, pitch>(u, side, own + face * face_nodes);
        read_normals<Width, Axis, IsAffine>(metric, side, normals + face * face_nodes);
      }
    });
    LOBATTO_KEEP_LOOP
    for (std::size_t face = 0, first = 0; face < 2 * Dim; ++face, first += face_nodes) {
      const face_link link = links[face];
      ask(index_constant<face_nodes>{});
      if (link.element < 0) {
        read_outside(element.number, face, link.element, own + first, normals + first, other + first);
      } else if (!Table::has_hanging || link.face >= 0) {
        faces::template read<Width, Fields>(fields_of(element, link.element), link.face, link.turn, other + first);
      } else if constexpr (Table::has_hanging) {
        read_hanging<Width>(element, link, own + first, other + first);
      }
    }

    find_fluxes<Width, Outputs, row>(own, other, normals, ahead, element.looks_ahead);
    ahead.template skip<row>();
    for (std::size_t face = 0, first = 0; face < 2 * Dim; ++face, first += face_nodes) {
      if (std::is_same_v<Outside, zero_flux> && links[face].element < 0) {
        for (std::size_t k = 0; k < Outputs * face_nodes; ++k) {
          own[k / face_nodes * pitch + first + k % face_nodes] = detail::zero_like(*u);
        }
      }
      if constexpr (Table::has_hanging) {
        if (links[face].element >= 0 && links[face].face == large_side) {
          project_fluxes<Width, Outputs, V, D>(element, links[face], other + first, normals + first, own + first);
        }
      }
    }
    unroll<Dim>([&]<std::size_t Axis>(index_constant<Axis>) LOBATTO_INLINE_LAMBDA {
      LOBATTO_KEEP_LOOP
      for (std::size_t c = 0; c < Outputs; ++c) {
        ask(index_constant<(2 * face_nodes + Outputs - 1) / Outputs>{});
        lift<Width, Axis, V>(own + c * pitch + 2 * Axis * face_nodes, out + c * nodes, factor);
      }
    });
  }

  static LOBATTO_INLINE const auto* fields_of(const auto& element, auto number) {
    return detail::value_at(element.mesh, static_cast<std::size_t>(number) * size);
  }

  template <std::size_t Rows, std::size_t Count = 1, class V>
  static LOBATTO_INLINE auto column(const V* rows) {
    return detail::gather<Rows, std::array>(detail::strided<pitch, Count>(rows));
  }

  template <std::size_t Width, std::size_t Axis, bool IsAffine, class D>
  static LOBATTO_INLINE void read_normals(const D* metric, std::size_t side, D* rows) {
    const T outward = side == 0 ? -1 : 1;
    if constexpr (IsAffine) {
      unroll<Dim>([&](std::size_t d) LOBATTO_INLINE_LAMBDA {
        const D component = detail::times(metric[Axis * Dim + d], outward);
        each_segment<D, Width, face_nodes, is_large_core>(
            [&]<class Segment>(Segment, std::size_t q) LOBATTO_INLINE_LAMBDA {
              Segment::store(rows + d * pitch + q, detail::converted<typename Segment::data>(component));
            });
      });
    } else {
      across<Axis>::template read<Width, Dim, pitch>(metric + Axis * Dim * nodes, side, rows, outward);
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

  /// A small side gets the large element's values at its own nodes. A large side's flux is found later, from a copy of
  /// its own values, which meanwhile stand for its neighbour's.
  template <std::size_t Width, class V>
  static LOBATTO_INLINE void read_hanging(const auto& element, face_link mark, const V* own, V* rows) {
    if (mark.face == large_side) {
      for (std::size_t c = 0; c < Fields; ++c) {
        detail::write_values<Width, face_nodes, false>(own + c * pitch, rows + c * pitch, unscaled{});
      }
    } else {
      const hanging_face<Dim>& whole = element.table.hanging[static_cast<std::size_t>(mark.element)];
      mortar_rows<B, Dim>::template read_large<Width, Fields>(fields_of(element, whole.element), whole,
                                                              detail::part_of_mark(mark), rows);
    }
  }

  /// The flux of a large side: taken at the small faces' nodes, and projected back.
  template <std::size_t Width, std::size_t Outputs, class V, class D>
  LOBATTO_OUT_OF_LINE void project_fluxes(const auto& element, face_link mark, const V* own, const D* normals,
                                          V* flux) const {
    using mortar = mortar_rows<B, Dim>;
    const hanging_face<Dim>& whole = element.table.hanging[static_cast<std::size_t>(mark.element)];
    aligned_scratch<V, Width, (Fields + largest_of(Fields, Outputs)) * pitch> values(*own);
    aligned_scratch<D, Width, Dim * pitch> fine_normals(*normals);
    V* const parts = values.values.at;
    V* const large = parts + Fields * pitch; // and later the flux
    LOBATTO_KEEP_LOOP
    for (std::size_t k = 0; k < mortar::parts; ++k) {
      mortar::template read_part<Width, Fields>(fields_of(element, whole.parts[k].element), whole, k, parts);
    }
    mortar::template refine<Fields>(own, large);
    mortar::template refine<Dim>(normals, fine_normals.values.at);
    find_fluxes<Width, Outputs, mortar::size, V, D>(large, parts, fine_normals.values.at, no_stream{}, false);
    mortar::template project<Blend, Outputs, V>(large, flux);
  }

  /// The flux at one place of the rows.
  template <class Segment, class V, class D>
  [[nodiscard]] LOBATTO_INLINE auto flux_at(const V* own, const V* other, const D* normals) const {
    return detail::call_at_nodes<Segment>(this->template part<0>(), column<Fields, Segment::count>(own),
                                          column<Fields, Segment::count>(other), column<Dim, Segment::count>(normals));
  }

  /// The one place that calls the flux, on the first `Count` places of the rows.
  template <std::size_t Width, std::size_t Outputs, std::size_t Count, class V, class D>
  LOBATTO_FLATTEN LOBATTO_OUT_OF_LINE void find_fluxes(V* own, const V* other, const D* normals, auto ahead,
                                                       bool looks_ahead) const {
    each_segment<V, Width, Count, false>([&]<class Segment>(Segment, std::size_t q) LOBATTO_INLINE_LAMBDA {
      if (can_look_ahead<V> && looks_ahead) {
        ahead.template step<Segment::count>();
      }
      const auto flux = flux_at<Segment>(own + q, other + q, normals + q);
      unroll<Outputs>([&](std::size_t c) LOBATTO_INLINE_LAMBDA { Segment::store(own + c * pitch + q, flux[c]); });
    });
  }

  /// Adds the fluxes of an axis's two faces to one field. The lumped lift touches only the faces' own nodes.
  template <std::size_t Width, std::size_t Axis, class V, class Factor>
  static LOBATTO_INLINE void lift(const V* flux, V* out, const Factor& factor) {
    if constexpr (is_lumped && faces::has_ends) {
      unroll<2>([&]<std::size_t Side>(index_constant<Side>) LOBATTO_INLINE_LAMBDA {
        constexpr T entry = constant<diagonal_table<typename Blend::back::vectors>, Side*(n - 1)>;
        across<Axis>::template write<Width>(flux + Side * face_nodes, out, Side, detail::rescaled(factor, entry));
      });
    } else {
      using lower = formula_along<B, Dim, Axis, lift_formula<side::lower>>;
      using upper = formula_along<B, Dim, Axis, lift_formula<side::upper>>;
      detail::sweep_many_terms<Width>(out, factor, term<lower, V>{lower{}, flux},
                                      term<upper, V>{upper{}, flux + face_nodes});
    }
  }

  /// Asks for a face beyond the next element, unless that is close in number. Its link has not been checked, but a
  /// wrong guess does no harm.
  static LOBATTO_INLINE void ask_beyond_next(const auto& element, std::size_t face) {
    constexpr std::size_t still_in_cache = 32;
    const face_link link = element.table.of(element.number + 1)[face];
    const auto beyond = static_cast<std::size_t>(link.element);
    if (link.element >= 0 && element.number + 2 - beyond > still_in_cache) {
      faces::with_face(link.face, [&]<class Runs>(Runs, std::size_t side) LOBATTO_INLINE_LAMBDA {
        Runs::template prefetch<Fields>(detail::value_at(element.mesh, 0), beyond * size, side);
      });
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
