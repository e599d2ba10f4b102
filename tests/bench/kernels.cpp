// Whole kernels against plain loops and even-odd sweeps, for the degree LOBATTO_BENCH_DEGREE.

#include "../../examples/acoustics_3d/rate.hpp"
#include "checked.hpp"
#include "peers/even_odd.hpp"
#include "peers/plain_loops.hpp"
#include "physics.hpp"

#include <algorithm>
#include <cmath>

namespace bench {
namespace {

using namespace lobatto;

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;
constexpr std::size_t nodes = power(degree + 1, 3);
using B = gll<degree>;

std::size_t side_of_mesh(std::size_t elements) {
  return std::max<std::size_t>(2, static_cast<std::size_t>(std::lround(std::cbrt(elements))));
}

void add_contests() {
  enter({"kernel/acoustics",
         degree,
         4 * nodes,
         {{"lobatto",
           [](const real* in, real* out, std::size_t count) { acoustics_3d::rate<B>(in, out, side_of_mesh(count)); }},
          {"plain", [](const real* in, real* out,
                       std::size_t count) { plain::acoustics<degree>(in, out, side_of_mesh(count)); }}},
         [](std::size_t elements) { return power(side_of_mesh(elements), 3); }});

  constexpr auto G = gradient<B, 3>;
  constexpr auto laplace = pointwise<6>(transpose(G), diffusion{}, G);
  enter({"kernel/laplace",
         degree,
         nodes,
         {{"lobatto", batch<real>(laplace)},
          {"plain", each_element<real, nodes, 6 * nodes>(plain::laplace<degree, real>)}},
         with_data<1, 6>});
  enter({"kernel/laplace_lanes",
         degree,
         nodes * lane_count<real>,
         {{"lobatto", batch<lobatto::lanes<real>>(laplace)},
          {"even_odd", each_element<pack, nodes, 6 * nodes>(
                           even_odd_laplace<decltype(derivative<B>), decltype(transpose(derivative<B>))>)}},
         with_data<1, 6>});

  constexpr auto back = interpolation<gauss<degree>, B>;
  using forth = decltype(compose(inverse_mass<gauss<degree>>, transpose(back)));
  enter({"kernel/curved_lanes",
         degree,
         nodes * lane_count<real>,
         {{"lobatto", batch<lobatto::lanes<real>>(inverse_weighted_mass<B, 3>())},
          {"even_odd", each_element<pack, nodes, nodes>(even_odd_curved<forth, decltype(back)>)}},
         with_data<1, 1>});
}

[[maybe_unused]] const bool registered = (builders().push_back(add_contests), true);

} // namespace
} // namespace bench
