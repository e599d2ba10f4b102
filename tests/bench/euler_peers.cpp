// The hand-tuned loops for the Euler volume term. This file alone is built with -ffast-math.

#include "euler_flow.hpp"
#include "peers/plain_euler.hpp"

namespace bench {

namespace {

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;
constexpr std::size_t nodes = power(degree + 1, 3);

template <auto Kernel>
void each_element(const euler_flow& flow, real* out) {
  for (std::size_t e = 0; e < power(elements_per_side(degree), 3); ++e) {
    Kernel(flow.u + e * 5 * nodes, flow.metric + e * 9 * nodes, out + e * 5 * nodes);
  }
}

void add_contests() {
  enter(euler_contest<degree>("euler/volume", "by_pairs", each_element<plain::euler_by_pairs<degree>>));
  enter(euler_contest<degree>("euler/volume", "across_lines", each_element<plain::euler_across_lines<degree>>));
}

[[maybe_unused]] const bool registered = (builders().push_back(add_contests), true);

} // namespace

} // namespace bench
