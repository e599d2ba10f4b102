// The Euler volume term from main memory. The peers are in memory_peers.cpp.

#include "../../examples/euler/physics.hpp"
#include "checked.hpp"
#include "memory_size.hpp"
#include "peers/streaming.hpp"

namespace bench {
namespace {

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;
using gas = euler::gas<3>;
constexpr auto volume = lobatto::split_form<lobatto::gll<degree>, 3, 5>(gas::prepare{}, gas::ranocha{});

void add_contests() {
  const routine ours = [](const real* /*in*/, real* out, std::size_t count) {
    batch<real>(volume)(gas_in_memory<degree>(), out, count);
  };
  const entry floor{.name = "floor", .run = streaming<volume.rows / 5, 5, 9>, .is_checked = false};
  enter(memory_contest<degree, 5, 9>("memory/euler", {{"lobatto", ours, {}, 0, 1e-10}, floor}));
}

[[maybe_unused]] const bool registered = (builders().push_back(add_contests), true);

} // namespace
} // namespace bench
