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

/// The library against the fastest of some peers. A mean below `least` suggests a regression: each is about four fifths
/// of what the suite's default degrees give on a Zen 5.
struct comparison {
  std::string job;
  std::vector<std::string> peers;
  double least;
};

inline std::vector<comparison> comparisons() {
  return {{"inverse_mass/1d", {"libxsmm", "eigen"}, 1.8},
          {"inverse_mass/2d", {"libxsmm", "eigen"}, 2},
          {"inverse_mass/3d", {"libxsmm", "eigen"}, 2},
          {"inverse_mass/3d_lanes", {"even_odd"}, 1.15},
          {"derivative/3d_x", {"libxsmm"}, 1.2},
          {"derivative/3d_y", {"libxsmm"}, 1.9},
          {"derivative/3d_z", {"libxsmm"}, 1.1},
          {"kernel/acoustics", {"plain"}, 1.7},
          {"kernel/laplace", {"libxsmm", "plain"}, 1.4},
          {"kernel/elasticity", {"libxsmm"}, 1.3},
          {"kernel/laplace_gauss", {"libxsmm"}, 1.25},
          {"kernel/diagonalised", {"libxsmm"}, 1.25},
          {"kernel/exp_lanes", {"xsimd"}, 0.9},
          {"kernel/log_lanes", {"xsimd"}, 1.05},
          {"kernel/laplace_lanes", {"even_odd"}, 0.9},
          {"kernel/curved_lanes", {"even_odd"}, 0.7},
          {"euler/volume", {"by_pairs", "across_lines"}, 1.45},
          {"euler/four_divisions", {"by_pairs", "across_lines"}, 1.3},
          {"memory/laplace", {"libxsmm", "even_odd_lanes"}, 1.1},
          {"memory/laplace_indexed", {"libxsmm"}, 1.1},
          {"memory/affine_indexed", {"libxsmm"}, 1.4},
          {"memory/elasticity", {"libxsmm"}, 1.3},
          {"memory/euler", {"across_lines"}, 1.5},
          {"memory/curved_lanes", {"even_odd"}, 0.85},
          {"dealii/on_nodes", {"tutorial", "merged"}, 1.4},
          {"dealii/over_integrated", {"tutorial", "merged"}, 1.2},
          {"dealii/affine", {"tutorial"}, 1.5},
          {"curved/cache", {"face_by_face", "cell_by_cell"}, 1.6},
          {"curved/cache_turned", {"dealii"}, 1.4},
          {"curved/memory", {"face_by_face", "cell_by_cell"}, 1.7},
          {"curved/memory", {"one_visit"}, 1},
          {"curved/memory_turned", {"dealii"}, 1.4},
          {"curved/memory_threads", {"dealii"}, 1.4},
          {"affine/cache", {"face_by_face", "cell_by_cell"}, 1.6},
          {"affine/cache_turned", {"dealii"}, 1.4},
          {"affine/cache_exact", {"dealii"}, 1.4},
          {"affine/memory", {"face_by_face", "cell_by_cell"}, 1.7},
          {"affine/memory", {"one_visit"}, 1.2},
          {"affine/memory_turned", {"dealii"}, 1.4},
          {"affine/memory_exact", {"dealii"}, 1.4},
          {"affine/memory_threads", {"dealii"}, 1.4},
          {"solve/1d", {"eigen"}, 9},
          {"solve/2d", {"iterative"}, 100}};
}

inline std::vector<comparison> comparisons_from_memory() {
  return {{"inverse_mass/1d", {"memcpy"}, 0.6}, {"inverse_mass/3d", {"memcpy"}, 0.3}};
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

inline void print_ratios(const timings& times, const std::vector<comparison>& all) {
  std::printf("\nThe best peer's time over lobatto's: the geometric mean over the degrees, and the worst\n");
  for (const auto& [job, peers, least] : all) {
    if (!times.contains(job)) {
      continue;
    }
    double log_sum = 0;
    double worst = std::numeric_limits<double>::infinity();
    for (const auto& [degree, entries] : times.at(job)) {
      double ratio = std::numeric_limits<double>::infinity();
      for (const std::string& peer : peers) {
        ratio = entries.contains(peer) ? std::min(ratio, entries.at(peer) / entries.at("lobatto")) : ratio;
      }
      log_sum += std::log(ratio);
      worst = std::min(worst, ratio);
    }
    const double mean = std::exp(log_sum / static_cast<double>(times.at(job).size()));
    std::printf("  %-24s %5.2f %5.2f  against %s%s", job.c_str(), mean, worst, peers[0].c_str(),
                peers.size() > 1 ? " and others" : "");
    std::printf(mean < least ? "; below %.2f, which suggests a regression\n" : "\n", least);
  }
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
