// The harness's verdicts, as Catch2's.

#include "platform.hpp"

#include <support/catch.hpp>

void harness::record(bool right, const char* kernel, const char* way, std::size_t count) {
  if (right) {
    SUCCEED();
  } else {
    FAIL_CHECK(kernel << ": " << way << ", " << count << " elements");
  }
}
