#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace bench {

using entries = std::vector<std::pair<std::string, std::function<void()>>>;

/// Nanoseconds for each node: the least of some rounds, in which each entry runs `in_a_row` times.
inline std::map<std::string, double> least_times(const entries& all, std::size_t nodes, int rounds, int in_a_row = 1) {
  std::map<std::string, double> least;
  for (int round = 0; round < rounds; ++round) {
    for (const auto& [name, run] : all) {
      for (int k = 0; k < in_a_row; ++k) {
        const auto start = std::chrono::steady_clock::now();
        run();
        const std::chrono::duration<double, std::nano> spent = std::chrono::steady_clock::now() - start;
        const double time = spent.count() / static_cast<double>(nodes);
        least[name] = round + k == 0 ? time : std::min(least[name], time);
      }
    }
  }
  return least;
}

} // namespace bench
