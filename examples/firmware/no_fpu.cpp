// What a core without floating-point hardware pays: for the inverse mass matrix in fixed point and in float, and for a
// square root. Fails unless the results agree.

#include "../../tools/board/board.hpp"
#include "q16.hpp"

#include <lobatto/lobatto.hpp>

#include <cmath>

namespace {

using basis = lobatto::gll<7, float>;
constexpr auto inverse = lobatto::inverse_mass<basis>;

std::array<float, basis::size> load;
std::array<float, basis::size> solution;
std::array<q16, basis::size> fixed_load;
std::array<q16, basis::size> fixed_solution;
volatile float square = 7.3F;
volatile float our_root;
volatile float newlibs_root;

} // namespace

bool board::run() {
  for (std::size_t i = 0; i < basis::size; ++i) {
    load[i] = basis::weights[i] * (1 + basis::nodes[i]);
    fixed_load[i] = {static_cast<std::int32_t>(load[i] * 65536)};
  }
  write_cost("the inverse mass in Q16.16", [] { inverse.apply(fixed_load, fixed_solution); });
  write_cost("the inverse mass in float", [] { inverse.apply(load, solution); });
  write_cost("math::sqrt", [] { our_root = lobatto::math::sqrt(float{square}); });
  write_cost("newlib's sqrtf", [] { newlibs_root = std::sqrt(square); });

  bool agree = our_root == newlibs_root;
  for (std::size_t i = 0; i < basis::size; ++i) {
    agree = agree && lobatto::max_difference(static_cast<float>(fixed_solution[i].raw) / 65536, solution[i]) < 1e-3F;
  }
  return agree;
}
