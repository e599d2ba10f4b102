// The hand-tuned loops for the Euler volume term, from main memory. This file is built with -ffast-math.

#include "memory_size.hpp"
#include "peers/plain_euler.hpp"
#include "peers/streaming.hpp"

namespace bench {
namespace {

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;
constexpr std::size_t nodes = power(degree + 1, 3);

template <bool Ahead>
void across_lines(const real* /*in*/, real* out, std::size_t count) {
  constexpr std::size_t pauses = 3 * (degree + 1) * degree / 2;
  const real* u = gas_in_memory<degree>();
  const real* metric = geometry;
  for (std::size_t e = 0; e < count; ++e, u += 5 * nodes, metric += 9 * nodes, out += 5 * nodes) {
    std::size_t part = 0;
    plain::euler_across_lines<degree, plain::divisions::two>(u, metric, out, [&] {
      if constexpr (Ahead) {
        ask_for<5 * nodes, pauses>(u, part);
        ask_for<9 * nodes, pauses>(metric, part);
        ask_for<5 * nodes, pauses>(out, part++);
      }
    });
  }
}

void add_contests() {
  enter(memory_contest<degree, 5, 9>("memory/euler", {{"across_lines", across_lines<false>, {}, 0, 1e-10},
                                                      {"across_lines", across_lines<true>, {}, 0, 1e-10}}));
}

[[maybe_unused]] const bool registered = (builders().push_back(add_contests), true);

} // namespace
} // namespace bench
