#pragma once

// The state that all entries of the Euler contests start from: a smooth flow on a warped periodic mesh.

#include "contest.hpp"

#include <cstddef>

namespace bench {

struct euler_flow {
  const real* u;
  const real* metric;
};

/// For each degree, once the library's side has made it.
inline euler_flow flows[25] = {};

/// The contests take the cube of this many elements: a few thousand nodes, in whole packs.
constexpr std::size_t elements_per_side(std::size_t degree) {
  return degree <= 3 ? 4 : 2;
}

/// A contest with one entry, `run(flow, out)`. Its times are per node.
template <std::size_t Degree, class Run>
contest euler_contest(const char* job, const char* name, Run run) {
  constexpr std::size_t nodes = power(Degree + 1, 3);
  const routine whole = [run](const real* /*in*/, real* out, std::size_t /*count*/) { run(flows[Degree], out); };
  contest match{job, Degree, 5 * nodes, {{name, whole, {}, 0, 1e-10}}};
  match.count = [](std::size_t /*elements*/) { return power(elements_per_side(Degree), 3); };
  match.values_per_unit = 5;
  return match;
}

} // namespace bench
