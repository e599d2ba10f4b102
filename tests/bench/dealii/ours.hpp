#pragma once

// The library's side of the race. It knows nothing of deal.II.

#include <array>
#include <cstddef>
#include <span>

namespace bench {

/// Where the Laplacian is integrated: on the N + 1 nodes, on N + 2 Gauss points, or exactly on affine cells.
enum class job { on_nodes, over_integrated, affine };

/// v += K u
void add_laplacian(job kind, std::size_t degree, std::span<const int> numbers, std::span<const double> factors,
                   std::span<const double> u, std::span<double> v);

inline constexpr std::size_t least_degree = std::array{LAPLACIAN_DEGREES}.front();
inline constexpr std::size_t most_degree = std::array{LAPLACIAN_DEGREES}.back();

} // namespace bench
