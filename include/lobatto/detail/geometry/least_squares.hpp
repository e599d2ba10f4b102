#pragma once

#include <lobatto/detail/geometry/at_node.hpp>

#include <array>
#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// The s with the least |A s - b|^2 + |damping s|^2, by Gram and Schmidt. The normal equations would square the
/// condition number, which for a thin cell is its aspect ratio. `columns` are A's, and then b.
template <class T, std::size_t Dim>
constexpr std::array<T, Dim> damped_least_squares(const std::array<std::array<T, Dim>, Dim + 1>& columns, T damping) {
  T extended[Dim + 1][2 * Dim];
  for (std::size_t k = 0; k < (Dim + 1) * Dim; ++k) {
    extended[k / Dim][k % Dim] = columns[k / Dim][k % Dim];
    extended[k / Dim][Dim + k % Dim] = k / Dim == k % Dim ? damping : 0;
  }
  T shares[Dim][Dim + 1];
  for (std::size_t a = 0; a < Dim; ++a) {
    const T square = detail::inner<2 * Dim>(extended[a], extended[a]);
    for (std::size_t b = a + 1; b <= Dim; ++b) {
      shares[a][b] = detail::inner<2 * Dim>(extended[a], extended[b]) / square;
      for (std::size_t k = 0; k < 2 * Dim; ++k) {
        extended[b][k] -= shares[a][b] * extended[a][k];
      }
    }
  }
  std::array<T, Dim> s{};
  for (std::size_t a = Dim; a-- != 0;) {
    s[a] = shares[a][Dim];
    for (std::size_t b = a + 1; b < Dim; ++b) {
      s[a] -= shares[a][b] * s[b];
    }
  }
  return s;
}

} // namespace lobatto::inline LOBATTO_ISA::detail
