// Defines link_hanging.
#pragma once

#include <lobatto/detail/faces/face_checks.hpp>

#include <cstddef>
#include <limits>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {

/// Marks both sides of each hanging face in `links`, after `link_faces` has left them on the boundary. `hanging` is a
/// range of `hanging_face<Dim>`; pass the same one to `apply_add` or `dg_mesh`. A face that is no boundary, or that is
/// listed twice, gives `invalid_mesh`, and the links stay as they were.
template <std::size_t Dim, class Hanging, class Links>
[[nodiscard]] constexpr status link_hanging(const Hanging& hanging, Links&& links) {
  if constexpr (detail::check_hanging<Hanging, Dim>() &&
                detail::check_links<std::remove_reference_t<Links>, Dim, face_link>()) {
    const auto table = detail::link_table_of<Dim>(links, hanging);
    if (!detail::holds_whole(links, 2 * Dim) || table.hanging.size() > (std::numeric_limits<int>::max)()) {
      return status::size_mismatch;
    }
    // visit(link, its mark) for the large side and the parts of each face.
    const auto each_side = [&](auto visit) {
      const auto link_of = [&](int element, int face) -> face_link& {
        return table.of(static_cast<std::size_t>(element))[face];
      };
      for (int number = 0; const hanging_face<Dim>& whole : table.hanging) {
        visit(link_of(whole.element, whole.face), face_link{number, detail::large_side, 0});
        for (std::size_t k = 0; k < whole.parts.size(); ++k) {
          visit(link_of(whole.parts[k].element, whole.parts[k].face), face_link{number, detail::mark_of_part(k), 0});
        }
        ++number;
      }
    };
    for (const hanging_face<Dim>& whole : table.hanging) {
      if (!detail::names_faces(whole, table.linked())) {
        return status::index_out_of_range;
      }
    }

    // A boundary link has no use for its turn, which meanwhile counts how often the face is listed.
    bool fits = true;
    const auto clear_count = [](face_link& link, face_link /*mark*/) { link.turn = link.element < 0 ? 0 : link.turn; };
    each_side(clear_count);
    each_side([&](face_link& link, face_link /*mark*/) { fits = fits && link.element < 0 && link.turn++ == 0; });
    each_side(clear_count);
    if (!fits) {
      return status::invalid_mesh;
    }
    each_side([](face_link& link, face_link mark) { link = mark; });
  }
  return status::ok;
}

} // namespace lobatto::inline LOBATTO_ISA
