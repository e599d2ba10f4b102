#pragma once

// The harness's memory as static arrays, unless CONFORMANCE_FENCED says that harness/fenced.cpp is linked. A program
// first states `array_bytes`, the size of its largest input or output, and `model_bytes`.

#include "report.hpp"

#ifndef CONFORMANCE_FENCED

namespace conformance {

template <use Purpose, std::size_t Bytes>
alignas(64) inline std::byte static_room[Bytes / 64 * 64 + 1024];

} // namespace conformance

// NOLINTNEXTLINE(misc-definitions-in-headers): each program is one source
std::span<std::byte> harness::room(use purpose) {
  using namespace conformance;
  const std::span<std::byte> rooms[] = {
      static_room<use::input, array_bytes>,          static_room<use::output, array_bytes>,
      static_room<use::data, 3 * array_bytes / 2>,   static_room<use::scale, array_bytes / 2>,
      static_room<use::in_indices, array_bytes / 2>, static_room<use::out_indices, array_bytes>,
      static_room<use::models, model_bytes>};
  return rooms[static_cast<std::size_t>(purpose)];
}

#endif
