#pragma once

// One Runge-Kutta stage of DG acoustics on curved hexahedra, with upwind fluxes, rigid walls and the lumped mass:
//
//     k = keep k + step du/dt,    next = u + reach k
//
// Each element holds p, v_x, v_y and v_z. This header knows neither deal.II nor the library.

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace bench::stage {

inline constexpr double keep = 0.5;
inline constexpr double reach = 0.25;
inline constexpr double step = 0.125;

struct mesh {
  std::vector<int> corners;     ///< eight vertex numbers for each element
  std::vector<double> vertices; ///< x, y and z of each vertex
};

struct vectors {
  std::span<const double> u;
  double* k;
  double* next;
};

/// For the four fields of one element, from J du/dt and step / J.
template <std::size_t Nodes>
void update(const double* __restrict u, const double* __restrict rate, const double* __restrict scale,
            double* __restrict k, double* __restrict next) {
  for (std::size_t first = 0; first < 4 * Nodes; first += Nodes) {
    for (std::size_t q = 0; q < Nodes; ++q) {
      k[first + q] = keep * k[first + q] + scale[q] * rate[first + q];
      next[first + q] = u[first + q] + reach * k[first + q];
    }
  }
}

enum class method {
  one_visit,     ///< the library's: `block_diagonal` and `surface_term` on each element
  two_operators, ///< the same with a volume term for p and another for v
  scalar_faces   ///< three passes: the two operators, a scalar loop that takes each face once, and the update
};

/// Runs the stage on the elements from `first` to before `last`; `scalar_faces` takes only the whole mesh.
using runner = std::function<void(const vectors&, std::size_t first, std::size_t last)>;

runner prepare(std::size_t degree, const mesh& cells, method how);

/// The degrees of the race.
using degrees = std::index_sequence<STAGE_DEGREES>;

} // namespace bench::stage
