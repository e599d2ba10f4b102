// The hand-tuned loops for the Euler volume term. This file alone is built with -ffast-math.

#include "euler_flow.hpp"
#include "peers/plain_euler.hpp"

namespace bench {

namespace {

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;
constexpr std::size_t nodes = power(degree + 1, 3);

template <plain::divisions Form>
void add_peers(const char* job) {
  const auto add = [job](const char* name, auto kernel) {
    enter(euler_contest<degree>(job, name, [kernel](const euler_flow& flow, real* out) {
      for (std::size_t e = 0; e < power(elements_per_side(degree), 3); ++e) {
        kernel(flow.u + e * 5 * nodes, flow.metric + e * 9 * nodes, out + e * 5 * nodes);
      }
    }));
  };
  add("by_pairs", [](auto... arrays) { plain::euler_by_pairs<degree, Form>(arrays...); });
  add("across_lines", [](auto... arrays) { plain::euler_across_lines<degree, Form>(arrays..., [] {}); });
}

void add_contests() {
  add_peers<plain::divisions::two>("euler/volume");
  add_peers<plain::divisions::four>("euler/four_divisions");
}

[[maybe_unused]] const bool registered = (builders().push_back(add_contests), true);

} // namespace

} // namespace bench
