// What a pack and a mask do, as a user's function meets them.

#include <support/checks.hpp>

#include <bit>
#include <cmath>

using namespace lobatto;

namespace {

using pack = lanes<double>;
using mask = decltype(pack{} < pack{});

static_assert(sizeof(pack) == lane_count<double> * sizeof(double) && alignof(pack) == sizeof(pack));
static_assert(std::is_trivially_copyable_v<pack> && std::is_trivially_default_constructible_v<pack>);
static_assert(std::bit_cast<std::array<double, lane_count<double>>>(pack{0.5}).back() == 0.5);
static_assert(std::numeric_limits<pack>::max() == std::numeric_limits<double>::max());
static_assert(!std::is_constructible_v<bool, mask> && !std::is_constructible_v<double, pack>);
static_assert(!std::is_constructible_v<bool, decltype(lanes<long double>{} < 1)>, "not with one lane either");

constexpr double last_lane_of_a_sum() {
  pack v = 3;
  v += math::select(v > 2 && !(v > 3), v * v, 0) + (v != 0);
  return math::any(v < 0) ? 0 : v[lane_count<double> - 1];
}

static_assert(last_lane_of_a_sum() == 13);
static_assert(inverse_mass<gll<1>>(std::array<pack, 2>{2, 1})[0][lane_count<double> - 1] == 3);

/// f at the nodes 1, 2, 3 and 4, and at many more: on packs of several widths.
template <class F>
void check_at_nodes(F f, double (*expected)(double)) {
  using B = gll<22>;
  std::array<double, B::size> u{};
  for (std::size_t q = 0; q < u.size(); ++q) {
    u[q] = static_cast<double>(q) - 2;
  }
  const auto found = pointwise(identity<B>, [f](const auto& x) { return std::array{f(x[0])}; }, identity<B>)(u);
  CHECK(std::ranges::equal(found, u, [&](double y, double x) { return max_difference(y, expected(x)) < 1e-14; }));
}

} // namespace

TEST_CASE("packs: a number fills every lane, and a mask counts 1 or 0") {
  check_at_nodes([]<class V>(V u) { return V{0.5} * u; }, [](double u) { return u / 2; });
  check_at_nodes([]<class V>(V u) { return std::array<V, 2>{u, 0.5}[1]; }, [](double /*u*/) { return 0.5; });
  check_at_nodes([](auto u) { return (u > 0.0) * u; }, [](double u) { return u > 0 ? u : 0; });
  check_at_nodes([](auto u) { return u < 1 || u > 2; }, [](double u) { return u < 1 || u > 2 ? 1.0 : 0.0; });
  check_at_nodes([on = true](auto u) { return on && u > 2; }, [](double u) { return u > 2 ? 1.0 : 0.0; });
  check_at_nodes([]<class V>(V u) { return math::min(u, std::numeric_limits<V>::max()); }, [](double u) { return u; });
}

TEST_CASE("packs: their functions are found without a namespace") {
  const auto f = [](auto u) {
    using std::abs, std::exp, std::log, std::max, std::min, std::sqrt;
    return sqrt(abs(u)) + log(1 + exp(min(u, 0.0))) + max(u, -u) + max(1.0, u);
  };
  check_at_nodes(f, f);
}

TEST_CASE("packs: a list has one number for each lane") {
  const auto rising = []<std::size_t... K>(std::index_sequence<K...>) { return pack{(K + 1)...}; };
  CHECK(rising(std::make_index_sequence<lane_count<double>>{})[lane_count<double> - 1] == lane_count<double>);
}
