// Defines face_link.
#pragma once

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

} // namespace lobatto
