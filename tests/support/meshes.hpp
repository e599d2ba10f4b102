#pragma once

// Continuous elements by dense assembly in the oracle's precision.

#include "checks.hpp"

namespace test {

inline oracle::matrix assembled(const oracle::matrix& element, const numbers& widths, lobatto::ends kind) {
  using enum lobatto::ends;
  const std::size_t n = element.rows();
  const std::size_t last = widths.size() * (n - 1);
  const std::size_t first = kind == fixed || kind == fixed_left ? 1 : 0;
  const std::size_t size = last + (kind == lobatto::ends::free || kind == fixed_left ? 1 : 0) - first;
  oracle::matrix sum(size, size, numbers(size * size));
  for (std::size_t e = 0; e < widths.size(); ++e) {
    numbers picks(n * size);
    for (std::size_t i = 0; i < n; ++i) {
      const std::size_t node = kind == periodic ? (e * (n - 1) + i) % last : e * (n - 1) + i;
      if (node >= first && node - first < size) {
        picks[i * size + node - first] = 1;
      }
    }
    const oracle::matrix pick(n, size, picks);
    sum = sum - -widths[e] / 2 * (transpose(pick) * element * pick);
  }
  return sum;
}

} // namespace test
