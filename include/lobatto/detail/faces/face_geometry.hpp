#pragma once

// Whether the two sides of a face agree on its place and its normal.

#include <lobatto/detail/faces/face_checks.hpp>
#include <lobatto/detail/faces/mortar_rows.hpp>
#include <lobatto/geometry/metric.hpp>

#include <array>
#include <cstddef>
#include <span>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class B, std::size_t Dim>
class face_geometry {
  using T = typename B::value_type;
  using faces = face_rows<B, Dim>;
  static constexpr std::size_t nodes = faces::nodes;
  static constexpr std::size_t pitch = faces::pitch;

  /// Dim rows of coordinates, and then Dim of the normal.
  using rows = std::array<T, 2 * Dim * pitch>;

  const T* x_;
  std::array<T, Dim * Dim * nodes> metric_;
  T reach_ = 0; ///< the largest coordinate
  T width_ = 0; ///< the largest distance from the first node along an axis

  /// The fields that go into the rows for one face. Its normal points outwards, times `factor`.
  [[nodiscard]] constexpr std::array<T, 2 * Dim * nodes> fields_for(int face, T factor) const {
    std::array<T, 2 * Dim * nodes> fields{};
    for (std::size_t k = 0; k < Dim * nodes; ++k) {
      fields[k] = x_[k];
      fields[Dim * nodes + k] =
          metric_[static_cast<std::size_t>(face / 2) * Dim * nodes + k] * (face % 2 == 0 ? -factor : factor);
    }
    return fields;
  }

  [[nodiscard]] constexpr rows on_face(int face, int turn, T factor) const {
    rows found{};
    faces::template read<1, 2 * Dim>(fields_for(face, factor).data(), face, turn, found.data());
    return found;
  }

  /// On their first `count` nodes. A normal is made of slopes, which magnify the rounding of the coordinates.
  static constexpr bool agree(const rows& a, const rows& b, std::size_t count, T reach, T width) {
    const T of_places = 64 * epsilon<T> * reach;
    const T of_normals = Dim == 1 ? 4 * epsilon<T> : of_places * B::size * B::size * (Dim == 3 ? width : 1);
    bool all = true;
    for (std::size_t first = 0; first < Dim * pitch; first += pitch) {
      for (std::size_t k = first; k < first + count; ++k) {
        all = all && magnitude((a[k] - a[first]) - (b[k] - b[first])) <= of_places &&
              magnitude(a[Dim * pitch + k] - b[Dim * pitch + k]) <= of_normals;
      }
    }
    return all;
  }

public:
  constexpr explicit face_geometry(const T* x)
      : x_(x), metric_(metric_terms<B, Dim>(std::span<const T, Dim * nodes>(x, Dim * nodes))) {
    for (std::size_t k = 0; k < Dim * nodes; ++k) {
      reach_ = largest_of(reach_, magnitude(x[k]));
      width_ = largest_of(width_, magnitude(x[k] - x[k - k % nodes]));
    }
  }

  /// For this element, number e, and a link that is returned. Of two elements with links, the first compares them.
  template <class Table>
  [[nodiscard]] constexpr bool meets(int e, int face, const Table& table, auto coordinates_of) const {
    const face_link link = table.of(static_cast<std::size_t>(e))[face];
    if (link.element < 0 || (link.face >= 0 && link.element < e)) {
      return true;
    }
    if constexpr (Table::has_hanging) {
      if (link.face < 0) {
        const hanging_face<Dim>& whole = table.hanging[static_cast<std::size_t>(link.element)];
        const bool is_left_to_large = link.face != large_side && detail::as_unsigned(whole.element) < table.linked();
        return is_left_to_large || face_geometry(coordinates_of(whole.element)).meets_parts(whole, coordinates_of);
      }
    }
    const face_geometry other(coordinates_of(link.element));
    return agree(on_face(face, 0, 1), other.on_face(link.face, link.turn, -1), faces::face_nodes,
                 largest_of(reach_, other.reach_), largest_of(width_, other.width_));
  }

  /// All the parts must have the same shift. A small face's area element is its share of the large one's.
  template <std::size_t SameDim>
  [[nodiscard]] constexpr bool meets_parts(const hanging_face<SameDim>& whole, auto coordinates_of) const {
    using mortar = mortar_rows<B, Dim>;
    rows large{};
    rows parts{};
    T reach = reach_;
    mortar::template refine<2 * Dim>(static_cast<const T*>(on_face(whole.face, 0, 1).data()), large.data());
    for (std::size_t k = 0; k < mortar::parts; ++k) {
      const face_geometry part(coordinates_of(whole.parts[k].element));
      const auto fields = part.fields_for(whole.parts[k].face, -T{mortar::parts});
      mortar::template read_part<1, 2 * Dim>(fields.data(), whole, k, parts.data());
      reach = largest_of(reach, part.reach_);
    }
    return agree(large, parts, mortar::size, reach, width_);
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
