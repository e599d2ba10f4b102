// The hand-tuned loops for the Euler volume term, from main memory. This file is built with -ffast-math.

#include "memory_size.hpp"
#include "peers/plain_euler.hpp"

namespace bench {
namespace {

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;
constexpr std::size_t nodes = power(degree + 1, 3);

template <auto Kernel>
void each_element(const real* /*in*/, real* out, std::size_t count) {
  const real* const u = gas_in_memory<degree>();
  for (std::size_t e = 0; e < count; ++e) {
    Kernel(u + e * 5 * nodes, geometry + e * 9 * nodes, out + e * 5 * nodes);
  }
}

void add_contests() {
  enter(memory_contest<degree, 5, 9>(
      "memory/euler", {{"by_pairs", each_element<plain::euler_by_pairs<degree>>, {}, 0, 1e-10},
                       {"across_lines", each_element<plain::euler_across_lines<degree>>, {}, 0, 1e-10}}));
}

[[maybe_unused]] const bool registered = (builders().push_back(add_contests), true);

} // namespace
} // namespace bench
