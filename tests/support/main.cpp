// Catch2 2 is one header, whose main is compiled here. Catch2 3 brings its own.

#ifdef __wasm__
// This standard library has no files, which Catch2 needs only for options that the tests do not use.
#include <fstream>
#include <sstream>

namespace std {
struct no_file : stringstream {
  explicit no_file(const char* = "") { setstate(failbit); }
  void open(const char*) {}
  static bool is_open() { return false; }
};
} // namespace std

// Debian's run-time library for 128-bit integers asks for these, and its C library has none.
extern "C" {
unsigned long __stack_chk_guard = 0x5AA5C33C;
void __stack_chk_fail() {
  __builtin_trap();
}
}

#define ifstream no_file
#define ofstream no_file
#endif

#define CATCH_CONFIG_MAIN
#include "catch.hpp"
