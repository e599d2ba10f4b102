#pragma once

// All that the harness needs from the program around it. It uses no heap and no library, so that bare metal can run it.

#include <cstddef>
#include <span>

namespace harness {

/// One verdict. `count` is the number of elements.
void record(bool right, const char* kernel, const char* way, std::size_t count);

enum class use { input, output, data, scale, in_indices, out_indices, models };

/// The memory for one purpose. It starts and ends on a cache line. Trials that do not fit in it are left out.
std::span<std::byte> room(use purpose);

} // namespace harness
