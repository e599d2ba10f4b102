// Defines link_faces.
#pragma once

#include <lobatto/basis/basis.hpp>
#include <lobatto/detail/faces/face_checks.hpp>
#include <lobatto/detail/faces/face_matcher.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA {

/// Finds what lies beyond each face of a mesh. `corners` has each element's 2^Dim vertex numbers, x fastest, and
/// `links` gets 2 Dim of `face_link` for each element. It takes O(E log E) for E elements, and no heap. A fault of
/// topology gives `invalid_mesh`, and leaves every link out of range.
template <std::size_t Dim, class Corners, class Links>
[[nodiscard]] constexpr status link_faces(const Corners& corners, Links&& links) {
  if constexpr (detail::check_space<Dim>() && detail::check_corners<const Corners, Dim>() &&
                detail::check_links<std::remove_reference_t<Links>, Dim, face_link>()) {
    if (!detail::has_room_for_links<Dim>(corners, links)) {
      return status::size_mismatch;
    }
    const detail::face_matcher<Dim, detail::stored_in<const Corners>, detail::stored_in<std::remove_reference_t<Links>>>
        matcher(detail::span_of(corners), detail::span_of(links));
    return matcher.link_all();
  } else {
    return status::size_mismatch;
  }
}

} // namespace lobatto::inline LOBATTO_ISA
