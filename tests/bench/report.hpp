#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <fstream>
#include <limits>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace bench {

/// Nanoseconds per value, by job, degree and entry.
using timings = std::map<std::string, std::map<std::size_t, std::map<std::string, double>>>;

/// A bound on peer time / library time; with several peers the fastest counts.
struct target {
  std::string job;
  std::vector<std::string> peers;
  double mean;
  double each;
  std::size_t from_degree = 1;
  std::string own = "lobatto";
};

inline std::vector<target> cache_targets() {
  return {{"inverse_mass/1d", {"libxsmm", "eigen"}, 2, 1.3, 2},
          {"inverse_mass/1d", {"libxsmm"}, 3, 1.3, 2},
          {"inverse_mass/1d_lanes", {"lumped"}, 1 / 1.3, 0},
          {"inverse_mass/3d", {"libxsmm"}, 2.5, 1.5},
          {"inverse_mass/3d_lanes", {"even_odd"}, 0, 1},
          {"inverse_mass/3d_lanes", {"even_odd"}, 0, 1.5, 7},
          {"derivative/1d", {"libxsmm"}, 0, 1},
          {"derivative/3d_x", {"libxsmm"}, 0, 1},
          {"derivative/3d_y", {"libxsmm"}, 0, 1},
          {"derivative/3d_z", {"libxsmm"}, 0, 1},
          {"kernel/acoustics", {"plain"}, 2, 0.9},
          {"kernel/laplace", {"plain"}, 3, 1.5},
          {"kernel/laplace", {"libxsmm"}, 1.8, 1.15},
          {"kernel/elasticity", {"libxsmm"}, 1.5, 1.15},
          {"kernel/laplace_gauss", {"libxsmm"}, 1.5, 1.15},
          {"kernel/diagonalised", {"libxsmm"}, 1.8, 1.2},
          {"kernel/exp_lanes", {"xsimd"}, 0, 1 / 1.2, 0},
          {"kernel/log_lanes", {"xsimd"}, 0, 1 / 1.2, 0},
          {"kernel/laplace_lanes", {"even_odd"}, 1.25, 1},
          {"kernel/curved_lanes", {"even_odd"}, 1.1, 1},
          {"euler/volume", {"by_pairs", "across_lines"}, 1.8, 1.3},
          {"euler/volume", {"by_pairs", "across_lines"}, 1.8, 1.3, 1, "lobatto_peers_flux"},
          {"euler/volume", {"by_pairs", "across_lines"}, 2.3, 0, 1, "lobatto_lanes"},
          {"euler/volume", {"by_pairs", "across_lines"}, 1, 0, 1, "lobatto_whole_rate"},
          {"memory/laplace", {"libxsmm"}, 1.7, 1.35},
          {"memory/laplace", {"even_odd_lanes"}, 1.3, 0},
          {"memory/laplace", {"even_odd_lanes"}, 1.3, 0, 1, "lobatto_lanes"},
          {"memory/laplace_indexed", {"libxsmm"}, 1.7, 1.35},
          {"memory/affine_indexed", {"libxsmm"}, 2, 1.35},
          {"memory/elasticity", {"libxsmm"}, 1.5, 1.35},
          {"memory/laplace", {"libxsmm", "libxsmm_ahead"}, 0, 0},
          {"memory/laplace_indexed", {"libxsmm", "libxsmm_ahead"}, 0, 0},
          {"memory/affine_indexed", {"libxsmm", "libxsmm_ahead"}, 0, 0},
          {"memory/elasticity", {"libxsmm", "libxsmm_ahead"}, 0, 0},
          {"memory/euler", {"by_pairs", "across_lines"}, 0, 0},
          {"memory/curved_lanes", {"even_odd"}, 0, 0},
          {"memory/curved_lanes", {"even_odd"}, 0, 0, 1, "lobatto_unchecked"},
          {"solve/1d", {"eigen"}, 10, 5},
          {"solve/2d", {"iterative"}, 0, 20},
          {"apply/1d", {"batch"}, 0, 0.5, 7},
          {"apply/2d", {"batch"}, 0, 0.5},
          {"apply/3d", {"batch"}, 0, 0.5},
          {"batch_of_1/1d", {"apply"}, 0, 0.4},
          {"batch_of_1/2d", {"apply"}, 0, 0.4},
          {"batch_of_1/3d", {"apply"}, 0, 0.4},
          {"batch_of_7/1d", {"apply"}, 0, 0.4},
          {"batch_of_7/2d", {"apply"}, 0, 0.4},
          {"batch_of_7/3d", {"apply"}, 0, 0.4},
          {"five_fields/1d", {"scalars"}, 0, 1 / 1.5},
          {"five_fields/2d", {"scalars"}, 0, 1 / 1.5},
          {"five_fields/3d", {"scalars"}, 0, 1 / 1.5},
          {"unaligned/1d", {"aligned"}, 0, 0.8},
          {"unaligned/2d", {"aligned"}, 0, 0.8},
          {"unaligned/3d", {"aligned"}, 0, 0.8}};
}

inline std::vector<target> memory_targets() {
  return {{"inverse_mass/1d", {"memcpy"}, 0, 1 / 1.2}, {"inverse_mass/3d", {"memcpy"}, 0, 1 / 1.2}};
}

inline void print_times(const timings& times) {
  std::printf("\nns per value; in brackets, that time over lobatto's (above 1: lobatto is faster)\n");
  for (const auto& [job, degrees] : times) {
    std::printf("\n%s\n", job.c_str());
    for (const auto& [degree, entries] : degrees) {
      const double own = entries.at("lobatto");
      std::printf("  N=%-2zu lobatto %.4f", degree, own);
      for (const auto& [name, time] : entries) {
        if (name != "lobatto") {
          std::printf("  %s %.4f (%.2f)", name.c_str(), time, time / own);
        }
      }
      std::printf("\n");
    }
  }
}

inline void print_target(const timings& times, const target& goal) {
  if (!times.contains(goal.job)) {
    return;
  }
  double log_sum = 0;
  double count = 0;
  double worst = std::numeric_limits<double>::infinity();
  for (const auto& [degree, entries] : times.at(goal.job)) {
    double ratio = std::numeric_limits<double>::infinity();
    for (const std::string& peer : goal.peers) {
      if (!entries.contains(peer)) {
        return; // it runs in another suite
      }
      ratio = std::min(ratio, entries.at(peer) / entries.at(goal.own));
    }
    if (degree >= goal.from_degree) {
      log_sum += std::log(ratio);
      count += 1;
      worst = std::min(worst, ratio);
    }
  }
  if (count == 0) {
    return;
  }
  const auto print_bound = [](const char* label, double value, double bound) {
    std::printf("  %s %.2f", label, value);
    if (bound > 0) {
      std::printf(" (target %.2f: %s)", bound, value >= bound ? "met" : "MISSED");
    }
  };
  std::printf("  %-22s %s, N>=%zu vs %-9s", goal.job.c_str(), goal.own.c_str(), goal.from_degree,
              goal.peers.size() > 1 ? "best peer" : goal.peers[0].c_str());
  print_bound("mean", std::exp(log_sum / count), goal.mean);
  print_bound("worst", worst, goal.each);
  std::printf("\n");
}

inline void write_csv(const timings& times, const std::string& path) {
  std::ofstream file(path);
  file << "job,degree,entry,ns_per_value\n";
  for (const auto& [job, degrees] : times) {
    for (const auto& [degree, entries] : degrees) {
      for (const auto& [name, time] : entries) {
        file << job << ',' << degree << ',' << name << ',' << time << '\n';
      }
    }
  }
  if (!file.flush()) {
    throw std::runtime_error("cannot write " + path);
  }
}

} // namespace bench
