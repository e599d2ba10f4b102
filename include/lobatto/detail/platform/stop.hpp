#pragma once

// For a misuse that shows only at run time, in a function that has no status to return.

#include <lobatto/detail/platform/compiler.hpp>

#ifdef LOBATTO_HAS_CONSOLE
#include <cstdio>
#endif
#ifndef LOBATTO_GNU_BUILTINS
#include <cstdlib>
#endif

namespace lobatto::inline LOBATTO_ISA::detail {

/// Whether calls on one element check what costs time, as `assert` does.
#ifdef NDEBUG
inline constexpr bool is_debug_build = false;
#else
inline constexpr bool is_debug_build = true;
#endif

[[noreturn]] inline void stop([[maybe_unused]] const char* message) {
#ifdef LOBATTO_HAS_CONSOLE
  std::fputs(message, stderr);
#endif
#ifdef LOBATTO_GNU_BUILTINS
  __builtin_trap();
#else
  std::abort();
#endif
}

/// Stops the program, or a constant expression, unless the condition holds.
LOBATTO_INLINE void insist(bool holds, const char* message) {
  if (!holds) [[unlikely]] {
    detail::stop(message);
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
