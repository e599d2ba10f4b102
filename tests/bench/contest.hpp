#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <string>
#include <vector>

namespace bench {

using real = LOBATTO_BENCH_REAL;

/// Applies an operator to `count` elements, out of place.
using routine = std::function<void(const real* in, real* out, std::size_t count)>;

/// One way to do a contest's job. Entries with the same name are forms of one peer, whose best time counts.
struct entry {
  std::string name;
  routine run;
  /// What it must agree with before it is timed; empty means the contest's first entry.
  routine reference = {};
  std::size_t offset = 0;                                     ///< bytes by which its arrays start later
  real tolerance = 64 * std::numeric_limits<real>::epsilon(); ///< of the largest value
  /// If it keeps its result in a layout of its own: copies that out for the check.
  std::function<void(real* out)> finish = {};
  bool is_checked = true;
};

struct contest {
  std::string job;
  std::size_t degree;
  std::size_t element_size; ///< in values of `real`, all lanes counted
  std::vector<entry> entries;
  /// From the number of elements that would fill the batch to the number to use.
  std::size_t (*count)(std::size_t) = [](std::size_t elements) { return elements; };
  double values_per_unit = 1; ///< times are per this many values
  std::size_t data_size = 0;  ///< of an element, if `geometry` must be longer than the jobs in cache need
  bool adds = false;          ///< whether its entries add to the output
};

inline std::vector<contest>& contests() {
  static std::vector<contest> all;
  return all;
}

/// Adds a contest. If another compiler's build has added it already, this one's entries are further forms.
inline void enter(const contest& match) {
  for (contest& known : contests()) {
    if (known.job == match.job && known.degree == match.degree) {
      known.entries.insert(known.entries.end(), match.entries.begin(), match.entries.end());
      return;
    }
  }
  contests().push_back(match);
}

/// Values from 1 to 3, `most_data` for each value of the input: Jacobians and geometric factors.
inline const real* geometry = nullptr;
inline constexpr std::size_t most_data = 21;

/// One for each degree that is linked in; each adds its contests when called.
inline std::vector<void (*)()>& builders() {
  static std::vector<void (*)()> all;
  return all;
}

constexpr std::size_t power(std::size_t base, std::size_t exponent) {
  return exponent == 0 ? 1 : base * power(base, exponent - 1);
}

} // namespace bench
