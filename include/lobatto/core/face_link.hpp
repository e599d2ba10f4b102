// Defines face_link, hanging_face.
#pragma once

#include <array>
#include <cstddef>

namespace lobatto {

/// What lies beyond one face of an element. An element's faces are numbered 2 axis + side, the lower side first.
struct face_link {
  /// The element beyond. On the boundary it is -1, or any other negative number as a tag.
  int element = -1;
  /// That element's number for the face.
  int face = 0;
  /// Face node (i, j) is that element's (i, j) after these steps: 4 swaps i and j, then 1 reverses i, and 2 reverses j.
  int turn = 0;

  friend constexpr bool operator==(const face_link&, const face_link&) = default;
};

/// A large face that meets 2 small elements in 2-D, or 4 in 3-D. The host's mesh lists these for `link_hanging`.
template <std::size_t Dim>
struct hanging_face {
  static_assert(Dim == 2 || Dim == 3,
                "lobatto: faces hang in 2-D and in 3-D. In 1-D, link_faces joins any two widths.");

  /// The large element, and its number for the face.
  int element = -1;
  int face = 0;
  /// The small element on each part, with its turn as seen from the large face. Bit 0 of a part's number means the
  /// upper half along the face's axis i, and bit 1 along j.
  std::array<face_link, (Dim == 3 ? 4 : 2)> parts{};
};

} // namespace lobatto
