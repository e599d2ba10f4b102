// The functions of `math` at run time, with each special value in each lane, against what the compiler works out for
// single numbers. It needs no library, so that bare metal can run it. docs/conformance.md says how.

#include "report.hpp"

namespace conformance {
namespace {

namespace math = lobatto::math;
using limits = std::numeric_limits<real>;

// Their results are no subnormal numbers, which some packs take for 0. Those that -ffast-math rules out come last.
constexpr std::array<real, 19> special{
    0,   1,    2,     3,    -2,           real{0.5},     real{-0.75}, -real{0},  real{1.5},   50,
    100, -200, -2000, 2000, real{1e-20F}, limits::max(), infinity,    -infinity, not_a_number};

/// Both signs and many sizes, with digits in every place; and then the special values.
constexpr auto arguments = [] {
  constexpr std::size_t ordinary = 48;
  std::array<real, ordinary + special.size()> all{};
  real x = 79;
  for (std::size_t k = 0; k < all.size(); ++k, x = x * -5 / 7) {
    all[k] = k < ordinary ? x : special[k - ordinary];
  }
  return all;
}();

constexpr std::size_t count = arguments.size() - (keeps_nan ? 0 : 4);

/// Each is within 2 ulp of the true exp or log.
bool is_close(real found, real expected) {
  if (is_nan(expected) || magnitude(expected) > limits::max()) {
    return !keeps_nan || (is_nan(expected) ? is_nan(found) : found == expected);
  }
  return !is_nan(found) && magnitude(found - expected) <= 4 * epsilon * magnitude(expected);
}

/// Lane k of trial t, such that every two arguments meet in neighbouring lanes.
constexpr std::size_t argument_of(std::size_t t, std::size_t k) {
  return (t + k * (t / count)) % count;
}

/// run(values) replaces `size` values by their results.
[[gnu::noinline]] void compare(const char* name, const char* route, std::size_t size, void (*run)(real*),
                               const std::array<real, arguments.size()>& expected) {
  for (std::size_t t = 0; t < count * count; ++t) {
    std::array<real, 2 * width + 1> values{};
    for (std::size_t k = 0; k < size; ++k) {
      values[k] = arguments[argument_of(t, k)];
    }
    run(values.data());
    for (std::size_t k = 0; k < size; ++k) {
      if (!is_close(values[k], expected[argument_of(t, k)])) {
        return record(false, name, route, argument_of(t, k));
      }
    }
  }
  record(true, name, route, 0);
}

template <class F, class V>
void run_on(real* values) {
  const V results = F{}(lobatto::detail::from_each_lane<V>([&](std::size_t k) { return values[k]; }));
  for (std::size_t k = 0; k < lobatto::detail::lanes_in<V>; ++k) {
    values[k] = lobatto::detail::lane_at(results, k);
  }
}

template <class F>
void run_at_nodes(real* values) {
  constexpr auto same = lobatto::identity<lobatto::gll<2 * width, real>>;
  const std::span<real, same.rows> u(values, same.rows);
  lobatto::pointwise(same, [](const auto& x) { return std::array{F{}(x[0])}; }, same).apply(u, u);
}

/// On numbers, inside a kernel, and on the user's own packs of each width.
template <class F>
void check(const char* name, F /*f*/) {
  static constexpr auto expected = [] {
    auto results = arguments;
    for (real& x : results) {
      x = F{}(x);
    }
    return results;
  }();
  compare(name, "on a number", 1, run_on<F, real>, expected);
  compare(name, "in pointwise", 2 * width + 1, run_at_nodes<F>, expected);
  lobatto::detail::unroll<4>([&]<std::size_t Halvings>(lobatto::detail::index_constant<Halvings>) {
    constexpr std::size_t lanes = width >> Halvings;
    // 32-bit x86 keeps a pack of 8 bytes in an MMX register.
    if constexpr (lanes > 1 && (lanes * sizeof(real) >= 16 || sizeof(void*) == 8)) {
      compare(name, "on a pack", lanes, run_on<F, lobatto::detail::packs::simd<real, lanes>>, expected);
    }
  });
}

/// `any` of a pack that has the number x in one lane.
template <class V = pack>
constexpr V found_anywhere(V x) {
  return math::per_lane(
      [](real lane) {
        const auto one = lobatto::detail::from_each_lane<V>(
            [&](std::size_t k) { return k + 1 == lobatto::detail::lanes_in<V> ? lane : 0; });
        return math::any(one > 1) ? real{1} : real{0};
      },
      x);
}

} // namespace
} // namespace conformance

bool board::run() {
  using namespace conformance;
  check("exp", [](auto x) { return math::exp(x); });
  check("log", [](auto x) { return math::log(x); });
  check("sqrt", [](auto x) { return math::sqrt(x); });
  check("abs", [](auto x) { return math::abs(x); });
  check("min", [](auto x) { return math::min(x, 1); });
  check("max", [](auto x) { return math::max(1, x); });
  check("min and max", [](auto x) { return math::min(math::max(-3, x), 1) + math::max(1, math::min(5, x)); });
  check("select by <", [](auto x) { return math::select(x < 1, 2, x); });
  check("select by !=", [](auto x) { return math::select(x != x, 7, x); });
  check("per_lane", [](auto x) { return math::per_lane([](real v) { return v != v || v > 2 ? 7 : v; }, x); });
  check("select by ||", [](auto x) { return math::select(x < 1 || x > 2, x, 0); });
  check("select by && and !", [](auto x) { return math::select(x >= 1 && !(x >= 50), x, -1); });
  check("a mask as a number", [](auto x) { return decltype(x){3} + (x == 2 || x < 0); });
  check("any", [](auto x) { return found_anywhere(x); });
  return conclude();
}
