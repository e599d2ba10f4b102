#pragma once

// What a program of the suite is built for, and how it tells of its results.

#include "../../tools/board/board.hpp"
#include "../harness/ways.hpp"
#include "../support/claims.hpp"

#include <lobatto/lobatto.hpp>

#include <cstdint>

#ifndef CONFORMANCE_REAL
#define CONFORMANCE_REAL float
#endif

namespace conformance {

using real = CONFORMANCE_REAL;
using pack = lobatto::lanes<real>;

inline constexpr std::size_t width = lobatto::lane_count<real>;
inline constexpr real epsilon = std::numeric_limits<real>::epsilon();
inline constexpr real not_a_number = lobatto::detail::not_a_number<real>;
inline constexpr real infinity = lobatto::detail::infinity<real>;

using namespace harness;
using lobatto::detail::is_nan;
using lobatto::detail::magnitude;

inline std::uint32_t passed = 0;
inline std::uint32_t failed = 0;

inline bool conclude() {
  board::write(passed);
  board::write(" right, ");
  board::write(failed);
  board::write(" wrong\n");
  return passed != 0 && failed == 0;
}

} // namespace conformance

// NOLINTNEXTLINE(misc-definitions-in-headers): each program is one source
void harness::record(bool right, const char* kernel, const char* way, std::size_t count) {
  ++(right ? conformance::passed : conformance::failed);
  if (!right) {
    for (const char* text : {"wrong: ", kernel, ", ", way, ", "}) {
      board::write(text);
    }
    board::write(static_cast<std::uint32_t>(count));
    board::write("\n");
  }
}
