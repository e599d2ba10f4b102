#pragma once

// What the library asks of a mesh's corners and links.

#include <lobatto/core/face_link.hpp>
#include <lobatto/detail/data/indexed_view.hpp>
#include <lobatto/detail/faces/face_walk.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// `Link` is const if they are only read.
template <class Links, std::size_t Dim, class Link>
constexpr bool check_links() {
  constexpr bool fits =
      requires { requires std::is_same_v<value_in<Links>, Link> || std::is_same_v<value_in<Links>, face_link>; };
  static_assert(
      fits,
      "lobatto: the links must be a contiguous range of face_link, such as a std::vector, and writable for link_faces.");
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
  static_assert(
      ContiguousRange<Mesh>,
      "lobatto: surface_term needs the whole mesh's values as a contiguous range. Pass a std::vector or a std::span.");
  if constexpr (ContiguousRange<Mesh>) {
    return check_value_type<std::remove_const_t<value_in<Mesh>>, T>() && check_arrays<Mesh, Size>();
  }
  return false;
}

/// Whether each link of an element is on the boundary, or names a face among `count` elements.
template <std::size_t Dim>
LOBATTO_INLINE bool are_in_range(const face_link* links, std::size_t count) {
  bool in_range = true;
  for (const face_link* link = links; link != links + 2 * Dim; ++link) {
    in_range &=
        link->element < 0 || (detail::as_unsigned(link->element) < count && detail::as_unsigned(link->face) < 2 * Dim &&
                              detail::as_unsigned(link->turn) < turn_count<Dim>);
  }
  return in_range;
}

} // namespace lobatto::inline LOBATTO_ISA::detail
