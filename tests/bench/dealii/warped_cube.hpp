#pragma once

#include <deal.II/grid/grid_generator.h>
#include <deal.II/grid/grid_tools.h>

#include <cmath>

namespace bench {

/// About `side`^3 cells, refined from a coarse mesh as deal.II's are, and then sheared or warped. With a
/// `grading` they have many sizes.
inline void make_warped_cube(dealii::Triangulation<3>& mesh, unsigned side, bool is_affine, double grading = 0) {
  const unsigned levels = side >= 24 ? 3 : (side >= 12 ? 2 : 1);
  dealii::GridGenerator::subdivided_hyper_cube(mesh, (side + (1U << levels) / 2) >> levels);
  mesh.refine_global(levels);
  dealii::GridTools::transform(
      [=](dealii::Point<3> x) {
        for (unsigned d = 0; d < 3; ++d) {
          x[d] += grading * x[d] * x[d];
        }
        const double warp = 0.05 * std::sin(3 * x[0]) * std::sin(4 * x[1]) * std::sin(5 * x[2]);
        return x + (is_affine ? 0.2 * x[1] + 0.1 * x[2] : warp) * dealii::Point<3>(1, 0.5, -1);
      },
      mesh);
}

} // namespace bench
