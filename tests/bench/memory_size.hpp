#pragma once

// The size of the jobs from main memory.

#include "contest.hpp"

#include <array>
#include <cstddef>
#include <vector>

namespace bench {

/// The side of the smallest cube of elements that has 2^22 nodes, and fills whole packs.
constexpr std::size_t side_in_memory(std::size_t degree) {
  std::size_t side = 2;
  while (power(side * (degree + 1), 3) < std::size_t{1} << 22U) {
    side += 2;
  }
  return side;
}

/// For `Fields` fields with `Data` values at each node, in packs of `Lanes` elements. Its times are per node.
template <std::size_t Degree, std::size_t Fields, std::size_t Data, std::size_t Lanes = 1>
contest memory_contest(const char* job, const std::vector<entry>& entries) {
  constexpr std::size_t nodes = power(Degree + 1, 3) * Lanes;
  const auto count = [](std::size_t /*elements*/) { return power(side_in_memory(Degree), 3) / Lanes; };
  return {job, Degree, Fields * nodes, entries, count, Fields, Data * nodes};
}

/// A state with a positive density and pressure, for the Euler contest.
template <std::size_t Degree>
const real* gas_in_memory() {
  static const std::vector<real> state = [] {
    constexpr std::size_t nodes = power(Degree + 1, 3);
    constexpr std::array<real, 5> typical{2, 0.3, -0.2, 0.1, 6};
    std::vector<real> all(5 * nodes * power(side_in_memory(Degree), 3));
    for (std::size_t k = 0; k < all.size(); ++k) {
      all[k] = typical[k / nodes % 5] * (1 + geometry[k] / 8);
    }
    return all;
  }();
  return state.data();
}

} // namespace bench
