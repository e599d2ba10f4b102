// Defines link_periodic.
#pragma once

#include <lobatto/basis/basis.hpp>
#include <lobatto/detail/faces/face_checks.hpp>
#include <lobatto/detail/faces/periodic_matcher.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// Joins two opposite sides of a mesh, after `link_faces`; call it once for each periodic direction. `image[v]` is the
/// vertex that v stands for on the opposite side, or negative. Each boundary face whose vertices all have images is
/// linked with the face of those images, both ways. If that is not on the boundary, the status is `invalid_mesh`, and
/// the links stay as they were.
template <std::size_t Dim, class Corners, class Images, class Links>
[[nodiscard]] constexpr status link_periodic(const Corners& corners, const Images& image, Links&& links) {
  constexpr bool are_numbers = requires {
    requires detail::Index<std::remove_const_t<detail::stored_in<const Images>>>;
    requires std::is_signed_v<detail::stored_in<const Images>>;
  };
  static_assert(
      are_numbers,
      "lobatto: the images must be a contiguous range of signed integers, one for each vertex. Write -1 for a vertex that has none.");
  if constexpr (are_numbers && detail::check_space<Dim>() && detail::check_corners<const Corners, Dim>() &&
                detail::check_links<std::remove_reference_t<Links>, Dim, face_link>()) {
    if (!detail::has_room_for_links<Dim>(corners, links) || !detail::is_dense(image)) {
      return status::size_mismatch;
    }
    const auto vertices = detail::span_of(corners);
    const auto images = detail::span_of(image);
    const auto all = detail::span_of(links);
    bool in_range = true;
    for (std::size_t k = 0; k < detail::value_count(vertices); ++k) {
      in_range = in_range && detail::as_unsigned(*detail::value_at(vertices, k)) < images.size();
    }
    for (const auto vertex : images) {
      in_range = in_range && (vertex < 0 || detail::as_unsigned(vertex) < images.size());
    }
    for (std::size_t k = 0; k < detail::value_count(all); ++k) {
      const face_link link = *detail::value_at(all, k);
      in_range = in_range && link.face >= detail::mark_of_part(3) && link.face < int{2 * Dim} &&
                 detail::as_unsigned(link.turn) < detail::turn_count<Dim>;
    }
    using matcher = detail::periodic_matcher<Dim, detail::stored_in<const Corners>, detail::stored_in<const Images>,
                                             detail::stored_in<std::remove_reference_t<Links>>>;
    return in_range ? matcher(vertices, images, all).link_all() : status::index_out_of_range;
  } else {
    return status::size_mismatch;
  }
}

} // namespace lobatto::inline LOBATTO_ISA
