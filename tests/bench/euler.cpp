// The split form with Ranocha's flux, for the degree LOBATTO_BENCH_DEGREE. Its peers are in euler_peers.cpp.

#include "../../examples/euler/solver.hpp"
#include "checked.hpp"
#include "euler_flow.hpp"

#include <cmath>
#include <vector>

namespace bench {

namespace {

using namespace lobatto;

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;
using B = gll<degree>;
using gas = euler::gas<3>;
using packs = std::vector<lanes<real>>;

constexpr auto volume = split_form<B, 3, 5>(gas::prepare{}, gas::ranocha{});

/// The usual form of the flux, operation for operation as the peers have it, with its four divisions where the
/// example's has two.
struct peers_prepare {
  template <class V>
  std::array<V, 7> operator()(const std::array<V, 5>& u) const {
    const V inverse = 1 / u[0];
    const V p = 0.4 * (u[4] - 0.5 * inverse * gas::dot(&u[1], &u[1]));
    return {u[0], u[1] * inverse, u[2] * inverse, u[3] * inverse, p, math::log(u[0]), math::log(p)};
  }
};

struct peers_flux {
  template <class V>
  static euler::fraction<V> log_mean(V x, V y, V log_ratio) {
    const V f = (y - x) * (y - x) / ((x + y) * (x + y));
    return {math::select(f < 1e-4, x + y, y - x),
            math::select(f < 1e-4, 2 + f * (2.0 / 3 + f * (2.0 / 5 + f * (2.0 / 7))), log_ratio)};
  }

  template <class V>
  std::array<V, 5> operator()(const std::array<V, 7>& a, const std::array<V, 7>& b, const std::array<V, 3>& n) const {
    const V va = gas::dot(&a[1], n.data());
    const V vb = gas::dot(&b[1], n.data());
    const auto rho = log_mean(a[0], b[0], b[5] - a[5]);
    const auto beta = log_mean(a[0] * b[4], b[0] * a[4], (b[5] + a[6]) - (a[5] + b[6]));
    const V mass = rho.top / rho.bottom * 0.5 * (va + vb);
    const V half = 0.5 * mass;
    const V p = 0.5 * (a[4] + b[4]);
    const V energy = 0.5 * gas::dot(&a[1], &b[1]) + a[4] * b[4] * beta.bottom / beta.top * (1 / 0.4);
    return {mass, half * (a[1] + b[1]) + p * n[0], half * (a[2] + b[2]) + p * n[1], half * (a[3] + b[3]) + p * n[2],
            mass * energy + 0.5 * (a[4] * vb + b[4] * va)};
  }
};

constexpr std::size_t elements = power(elements_per_side(degree), 3);
constexpr std::size_t bundles = (elements + lane_count<real> - 1) / lane_count<real>;

struct problem {
  euler::solver<B, 3> solver{4, 1};
  euler::solution u = solver.sample([](const std::array<double, 3>& x) {
    const double wave = std::sin(std::numbers::pi * (x[0] + x[1] + x[2]));
    return gas::from_primitive(2 + wave, {0.3 * wave, -0.2, 0.1 + x[0] * x[0]}, 3 - wave * x[1]);
  });
  packs u_in_lanes = packs(bundles * volume.cols);
  packs metric_in_lanes = packs(bundles * volume.data_size);
  packs result = u_in_lanes;
};

template <class Op>
void on_elements(const euler_flow& flow, real* out) {
  require_ok(apply_batch(Op{}, std::span(flow.u, elements * Op::cols), std::span(out, elements * Op::rows),
                         std::span(flow.metric, elements * Op::data_size)));
}

void add_contests() {
  static problem given;
  flows[degree] = {given.u.data(), given.solver.mesh.metric.data()};
  require_ok(to_lanes<volume.cols>(std::span(given.u).first(elements * volume.cols), given.u_in_lanes));
  require_ok(to_lanes<volume.data_size>(std::span(given.solver.mesh.metric).first(elements * volume.data_size),
                                        given.metric_in_lanes));

  enter(euler_contest<degree>("euler/volume", "lobatto", on_elements<decltype(volume)>));
  enter(euler_contest<degree>("euler/four_divisions", "lobatto",
                              on_elements<decltype(split_form<B, 3, 5>(peers_prepare{}, peers_flux{}))>));

  contest in_lanes =
      euler_contest<degree>("euler/volume", "lobatto_lanes", [](const euler_flow& /*flow*/, real* /*out*/) {
        require_ok(apply_batch(volume, given.u_in_lanes, given.result, given.metric_in_lanes));
      });
  in_lanes.entries[0].finish = [](real* out) {
    require_ok(from_lanes<volume.rows>(given.result, std::span(out, elements * volume.rows)));
  };
  enter(in_lanes);
}

[[maybe_unused]] const bool registered = (builders().push_back(add_contests), true);

} // namespace

} // namespace bench
