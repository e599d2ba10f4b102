// Defines status, describe.
#pragma once

#include <lobatto/detail/platform/target.hpp>

namespace lobatto {

/// The outcome of a call that checks run-time data. Nothing is written unless it is `ok`.
enum class status { ok, size_mismatch, overlap, invalid_jacobian, index_out_of_range };

inline namespace LOBATTO_ISA {

/// One line of English that names the cause of a `status`.
[[nodiscard]] constexpr const char* describe(status outcome) {
  switch (outcome) {
  case status::ok:
    return "ok";
  case status::size_mismatch:
    return "size mismatch: the ranges differ in their number of elements or storage order, have gaps, or hold indices with each element across the storage order";
  case status::overlap:
    return "overlap: the output shares memory with something that is read, or elements of a mesh lie on top of each other";
  case status::invalid_jacobian:
    return "invalid Jacobian: a Jacobian or a width is not positive and finite, or an element is collapsed or twisted";
  case status::index_out_of_range:
    return "index out of range: an index lies past the end of its values, or a link names no face of the mesh";
  }
  return "unknown status";
}

} // namespace LOBATTO_ISA
} // namespace lobatto
