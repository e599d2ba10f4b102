#pragma once

// What the library asks of a mesh's corners and links.

#include <lobatto/core/face_link.hpp>
#include <lobatto/core/status.hpp>
#include <lobatto/detail/data/checks.hpp>
#include <lobatto/detail/data/indexed_view.hpp>
#include <lobatto/detail/faces/face_walk.hpp>

#include <cstddef>
#include <limits>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// `Link` is const if they are only read.
template <class Links, std::size_t Dim, class Link>
constexpr bool check_links() {
  constexpr bool fits =
      requires { requires std::is_same_v<value_in<Links>, Link> || std::is_same_v<value_in<Links>, face_link>; };
  static_assert(
      fits,
      "lobatto: the links must be a contiguous range of face_link, such as a std::vector, and writable for a call that makes them.");
  if constexpr (fits) {
    return check_arrays<Links, 2 * Dim>();
  }
  return false;
}

template <class Corners, std::size_t Dim>
constexpr bool check_corners() {
  constexpr bool fits = requires { requires Index<std::remove_const_t<value_in<Corners>>>; };
  static_assert(
      fits, "lobatto: the corners must be a contiguous range of integers, with 2^Dim vertex numbers for each element.");
  if constexpr (fits) {
    return check_arrays<Corners, std::size_t{1} << Dim>();
  }
  return false;
}

template <class Mesh, class T, std::size_t Size>
constexpr bool check_mesh() {
  static_assert(ContiguousRange<Mesh>,
                "lobatto: the whole mesh's values must be a contiguous range. Pass a std::vector or a std::span.");
  if constexpr (ContiguousRange<Mesh>) {
    return check_value_type<std::remove_const_t<value_in<Mesh>>, T>() && check_arrays<Mesh, Size>();
  }
  return false;
}

/// Stands for the hanging faces of a mesh that has none.
struct no_hanging {};

template <class Hanging, std::size_t Dim>
constexpr bool check_hanging() {
  if constexpr (!std::is_same_v<Hanging, no_hanging>) {
    constexpr bool fits =
        requires { requires std::is_same_v<std::remove_const_t<stored_in<const Hanging>>, hanging_face<Dim>>; };
    static_assert(fits,
                  "lobatto: the hanging faces must be a contiguous range of hanging_face<Dim>, such as a std::vector.");
    return fits;
  }
  return true;
}

/// `link_hanging` marks a face by a link whose `element` is its number in the list of hanging faces. `face` is this on
/// the large side, and one less for each part.
inline constexpr int large_side = -2;

constexpr int mark_of_part(std::size_t k) {
  return large_side - 1 - static_cast<int>(k);
}

constexpr int part_of_mark(face_link link) {
  return large_side - 1 - link.face;
}

/// Whether a link names a face among `count` elements.
template <std::size_t Dim>
LOBATTO_INLINE bool names_a_face(face_link link, std::size_t count) {
  return detail::as_unsigned(link.element) < count && detail::as_unsigned(link.face) < 2 * Dim &&
         detail::as_unsigned(link.turn) < turn_count<Dim>;
}

template <std::size_t Dim>
constexpr bool names_faces(const hanging_face<Dim>& whole, std::size_t count) {
  bool all = detail::names_a_face<Dim>({whole.element, whole.face, 0}, count);
  for (const face_link& part : whole.parts) {
    all = all && detail::names_a_face<Dim>(part, count);
  }
  return all;
}

/// A mesh's links, and its hanging faces if it has any.
template <std::size_t Dim, class Link, class Hanging>
struct link_table {
  static constexpr bool has_hanging = !std::is_same_v<Hanging, no_hanging>;

  std::span<Link> links;
  Hanging hanging;

  /// How many elements have links.
  [[nodiscard]] LOBATTO_INLINE std::size_t linked() const { return detail::value_count(links) / (2 * Dim); }

  [[nodiscard]] LOBATTO_INLINE auto* of(std::size_t e) const { return detail::value_at(links, 2 * Dim * e); }

  /// The fault of one face of element e, among `count` elements. `on_boundary` is the outcome for a boundary face.
  [[nodiscard]] LOBATTO_INLINE status fault_of(std::size_t e, std::size_t face, std::size_t count,
                                               status on_boundary) const {
    const face_link link = of(e)[face];
    if (detail::names_a_face<Dim>(link, count)) [[likely]] {
      return status::ok;
    }
    return link.element < 0 ? (is_marked() ? on_boundary : status::invalid_mesh) : fault_of_mark(e, face, count);
  }

  [[nodiscard]] LOBATTO_INLINE status fault_of(std::size_t e, std::size_t count, status on_boundary) const {
    for (std::size_t face = 0; face < 2 * Dim; ++face) {
      if (const status found = fault_of(e, face, count, on_boundary); found != status::ok) {
        return found;
      }
    }
    return status::ok;
  }

  /// Whether a face has no fault, and the other side's link leads back to it. A ghost has no links to return.
  [[nodiscard]] constexpr bool is_returned(std::size_t e, std::size_t face, std::size_t count) const {
    const face_link link = of(e)[face];
    const auto has_link = [&](int element, int its_face, face_link expected) {
      return detail::as_unsigned(element) >= linked() || of(static_cast<std::size_t>(element))[its_face] == expected;
    };
    if (fault_of(e, face, count, status::ok) != status::ok) {
      return false;
    }
    if constexpr (has_hanging) {
      if (link.element >= 0 && link.face < 0) {
        const hanging_face<Dim>& whole = hanging[static_cast<std::size_t>(link.element)];
        bool all = has_link(whole.element, whole.face, {link.element, large_side, 0});
        for (std::size_t k = 0; k < whole.parts.size(); ++k) {
          all = all && has_link(whole.parts[k].element, whole.parts[k].face, {link.element, mark_of_part(k), 0});
        }
        return all;
      }
    }
    return has_link(link.element, link.face, {static_cast<int>(e), static_cast<int>(face), inverse_turn(link.turn)});
  }

private:
  /// Whether `link_hanging` has seen the list. Otherwise its faces would pass for boundary.
  [[nodiscard]] LOBATTO_INLINE bool is_marked() const {
    if constexpr (has_hanging) {
      if (!hanging.empty() && detail::names_a_face<Dim>({hanging[0].element, hanging[0].face, 0}, linked())) {
        return of(static_cast<std::size_t>(hanging[0].element))[hanging[0].face].face == large_side;
      }
    }
    return true;
  }

  [[nodiscard]] constexpr status fault_of_mark(std::size_t e, std::size_t face,
                                               [[maybe_unused]] std::size_t count) const {
    const face_link link = of(e)[face];
    if (link.face > large_side || link.face < mark_of_part((std::size_t{1} << (Dim - 1)) - 1)) {
      return status::index_out_of_range;
    }
    if constexpr (has_hanging) {
      if (detail::as_unsigned(link.element) < hanging.size()) {
        const hanging_face<Dim>& whole = hanging[static_cast<std::size_t>(link.element)];
        const face_link listed = link.face == large_side ? face_link{whole.element, whole.face, 0}
                                                         : whole.parts[static_cast<std::size_t>(part_of_mark(link))];
        if (detail::as_unsigned(listed.element) == e && detail::as_unsigned(listed.face) == face) {
          return detail::names_faces(whole, count) ? status::ok : status::index_out_of_range;
        }
      }
    }
    return status::invalid_mesh;
  }
};

template <std::size_t Dim, class Links, class Hanging = no_hanging>
LOBATTO_INLINE auto link_table_of(Links& links, [[maybe_unused]] const Hanging& hanging = {}) {
  if constexpr (std::is_same_v<Hanging, no_hanging>) {
    return link_table<Dim, stored_in<Links>, no_hanging>{detail::span_of(links), {}};
  } else {
    return link_table<Dim, stored_in<Links>, std::span<const hanging_face<Dim>>>{detail::span_of(links),
                                                                                 detail::span_of(hanging)};
  }
}

/// Whether corners and links are those of the same elements, and an `int` can number the faces.
template <std::size_t Dim>
constexpr bool has_room_for_links(const auto& corners, const auto& links) {
  constexpr std::size_t size = std::size_t{1} << Dim;
  const std::size_t count = detail::value_count(detail::span_of(corners)) / size;
  return detail::holds_elements(corners, count, size) && detail::holds_elements(links, count, 2 * Dim) &&
         count <= static_cast<std::size_t>((std::numeric_limits<int>::max)()) / (2 * Dim);
}

/// Whether a range is whole elements of `size` values.
template <class Range>
LOBATTO_INLINE bool holds_whole(const Range& range, std::size_t size) {
  return detail::holds_elements(range, detail::value_count(detail::span_of(range)) / size, size);
}

} // namespace lobatto::inline LOBATTO_ISA::detail
