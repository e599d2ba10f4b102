#pragma once

#include <lobatto/lobatto.hpp>

#include <cstdio>
#include <cstdlib>

namespace example {

/// Stops the program, and says why, unless a batch succeeded.
inline void require(lobatto::status outcome) {
  if (outcome != lobatto::status::ok) {
    std::fprintf(stderr, "%s\n", describe(outcome));
    std::abort();
  }
}

} // namespace example
