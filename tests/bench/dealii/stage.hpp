#pragma once

// One Runge-Kutta stage of DG acoustics on hexahedra, with upwind fluxes, rigid walls and the lumped mass:
//
//     k = keep k + step du/dt,    next = u + reach k
//
// Each element holds p, v_x, v_y and v_z. This header knows neither deal.II nor the library.

#include <array>
#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace bench::stage {

inline constexpr double keep = 0.5;
inline constexpr double reach = 0.25;
inline constexpr double step = 0.125;

/// Its small elements are not turned against the large one.
struct split_face {
  int element;
  int face;
  std::array<int, 4> parts;
};

struct mesh {
  std::vector<int> corners;     ///< eight vertex numbers for each element
  std::vector<double> vertices; ///< x, y and z of each vertex
  std::vector<split_face> hanging;
  bool is_affine = false;
};

struct vectors {
  std::span<const double> u;
  std::span<double> k;
  std::span<double> next;
};

/// For the four fields of one element, from J du/dt and `factor` times `scale`, which is step / J.
template <std::size_t Nodes>
void update(const double* __restrict u, const double* __restrict rate, const double* __restrict scale,
            double* __restrict k, double* __restrict next, double factor = 1) {
  for (std::size_t first = 0; first < 4 * Nodes; first += Nodes) {
    for (std::size_t q = 0; q < Nodes; ++q) {
      k[first + q] = keep * k[first + q] + factor * scale[q] * rate[first + q];
      next[first + q] = u[first + q] + reach * k[first + q];
    }
  }
}

/// Runs the stage on the elements from `first` to before `last`.
using runner = std::function<void(const vectors&, std::size_t first, std::size_t last)>;

runner by_apply_stage(std::size_t degree, const mesh& cells);
/// A loop that calls the volume term and `surface_term` on each element, and then `update`.
runner by_one_visit(std::size_t degree, const mesh& cells);
/// Three passes over the whole mesh: the volume term, a scalar loop that takes each face once, and the update.
runner by_scalar_faces(std::size_t degree, const mesh& cells);

// By `apply_stage` on an affine mesh, where these two are one scheme.
runner with_exact_mass(std::size_t degree, const mesh& cells);
runner on_gauss_nodes(std::size_t degree, const mesh& cells);
std::vector<double> to_gauss_nodes(std::size_t degree, std::span<const double> values);

/// The degrees of the race.
using degrees = std::index_sequence<STAGE_DEGREES>;

} // namespace bench::stage
