// Defines status, describe.
#pragma once

#include <lobatto/detail/platform/target.hpp>

namespace lobatto {

/// The outcome of a call that checks run-time data. No value is written unless it is `ok`. Only `link_faces`, which
/// works in its output, marks that as unusable.
enum class status {
  ok,
  size_mismatch,
  overlap,
  invalid_jacobian,
  index_out_of_range,
  degree_out_of_range,
  invalid_mesh,
  missing_boundary
};

inline namespace LOBATTO_ISA {

/// One line of English that names the cause of a `status`.
[[nodiscard]] constexpr const char* describe(status outcome) {
  switch (outcome) {
  case status::ok:
    return "ok";
  case status::size_mismatch:
    return "size mismatch: the ranges differ in their number of elements or storage order, have gaps, or are matrices in which an element is not one contiguous row or column";
  case status::overlap:
    return "overlap: the output shares memory with something that is read";
  case status::invalid_jacobian:
    return "invalid Jacobian: a Jacobian or a width is not positive and finite, or an element is folded or collapsed";
  case status::index_out_of_range:
    return "index out of range: an index lies past the end of its values, or a link names no face of the mesh";
  case status::degree_out_of_range:
    return "degree out of range: it lies outside with_degree's Min and Max";
  case status::invalid_mesh:
    return "invalid mesh: elements do not meet face to face, or the corners are not in order, with x fastest (for Gmsh and VTK swap 2 with 3, and 6 with 7)";
  case status::missing_boundary:
    return "missing boundary: an element has a boundary face. Give surface_term an `outside`, or no_flux";
  }
  return "unknown status";
}

} // namespace LOBATTO_ISA
} // namespace lobatto
