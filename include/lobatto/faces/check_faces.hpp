// Defines face_check, check_faces.
#pragma once

#include <lobatto/detail/faces/face_checks.hpp>
#include <lobatto/detail/faces/face_geometry.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto {

/// What `check_faces` found: `ok`, or a fault and the first face that has it. `element` and `face` are -1 where the
/// fault has no such place.
struct face_check {
  status outcome = status::ok;
  int element = -1;
  int face = -1;
};

} // namespace lobatto

namespace lobatto::inline LOBATTO_ISA {

/// Checks links that a host made, against the coordinates x of the whole mesh. It gives `invalid_mesh` and the first
/// face whose link is not returned, whose nodes do not meet those beyond it up to one shift, or whose normals differ by
/// more than rounding. A folded element gives `invalid_jacobian`.
template <Basis B, std::size_t Dim, class Mesh, class Links, class Hanging = detail::no_hanging>
[[nodiscard]] constexpr face_check check_faces(const Mesh& x, const Links& links, const Hanging& hanging = {}) {
  using T = typename B::value_type;
  constexpr std::size_t size = Dim * nodes_in<B, Dim>;
  if constexpr (detail::check_face_basis<B>() && detail::check_space<Dim>() &&
                detail::check_mesh<const Mesh, T, size>() && detail::check_links<const Links, Dim, const face_link>() &&
                detail::check_hanging<Hanging, Dim>()) {
    static_assert(std::is_same_v<std::remove_const_t<detail::value_in<const Mesh>>, T>,
                  "lobatto: check_faces takes coordinates in the basis's T.");
    const auto table = detail::link_table_of<Dim>(links, hanging);
    const auto all = detail::span_of(x);
    const std::size_t count = detail::value_count(all) / size;
    if (!detail::holds_whole(x, size) || !detail::holds_whole(links, 2 * Dim) || table.linked() > count) {
      return {status::size_mismatch};
    }
    const auto coordinates_of = [&](int e) { return detail::value_at(all, static_cast<std::size_t>(e) * size); };
    for (int e = 0; static_cast<std::size_t>(e) < count; ++e) {
      if (!metric_terms<B, Dim>.accepts(coordinates_of(e))) {
        return {status::invalid_jacobian, e};
      }
    }
    for (int e = 0; static_cast<std::size_t>(e) < table.linked(); ++e) {
      const detail::face_geometry<B, Dim> own(coordinates_of(e));
      for (int face = 0; face < int{2 * Dim}; ++face) {
        if (!table.is_returned(static_cast<std::size_t>(e), static_cast<std::size_t>(face), count) ||
            !own.meets(e, face, table, coordinates_of)) {
          return {status::invalid_mesh, e, face};
        }
      }
    }
  }
  return {};
}

} // namespace lobatto::inline LOBATTO_ISA
