// The manual's table of quadratures and mass matrices: advection on a periodic 2-D mesh of turned elements.

#include "../../examples/euler/mesh.hpp"
#include "../../examples/support/runge_kutta.hpp"

#include <support/catch.hpp>

#include <cstdio>
#include <functional>
#include <numeric>

namespace {

using namespace lobatto;
using example::require;
using field = std::vector<double>;
using B = gll<3>;
using points = gauss<3>;
using finer = gll<4>; // its rule is as exact as that of `points`

constexpr std::array wind{1.0, 0.6};
constexpr double duration = 0.5;

field applied(const auto& op, const field& in, const auto&... data) {
  field out(in.size() / op.cols * op.rows);
  require(apply_batch(op, in, out, data...));
  return out;
}

field combined(field a, const field& b, auto operation) {
  std::ranges::transform(a, b, a.begin(), operation);
  return a;
}

template <class From, class To>
constexpr auto moved = tensor_power<2>(interpolation<From, To>);

enum class rule_of_load { on_nodes, interpolated, gauss };
enum class mass_matrix { lumped, exact, weighted };

class advection {
  static constexpr auto flux = [](const auto& u, const auto& m) {
    return std::array{u[0] * (wind[0] * m[0] + wind[1] * m[1]), u[0] * (wind[0] * m[2] + wind[1] * m[3])};
  };
  static constexpr auto upwind = [](const auto& own, const auto& other, const auto& normal) {
    const auto speed = wind[0] * normal[0] + wind[1] * normal[1];
    return std::array{speed * math::select(speed > 0.0, own[0], other[0])};
  };

  euler::warped_mesh<B, 2> mesh_;
  field metric_at_points_ = applied(moved<B, points>, mesh_.metric);
  field finer_metric_ = applied(moved<B, finer>, mesh_.metric);
  field jacobian_at_points_ = applied(gauss_jacobian<B, 2>, mesh_.x);

  template <class On, class Share>
  [[nodiscard]] field faces(const field& u, const field& metric) const {
    constexpr std::size_t nodes = nodes_in<On, 2>;
    field out(u.size());
    for (std::size_t e = 0; e < mesh_.elements; ++e) {
      require(surface_term<On, 2, 1, Share>(upwind).apply_add(u, mesh_.links, e, element_span<nodes>(out, e),
                                                              element_span<4 * nodes>(metric, e), -1));
    }
    return applied(tensor_power<2>(blended_mass<On, Share>), out);
  }

  template <class On>
  static field volume(const field& u, const field& metric) {
    const auto term = pointwise<4>(lumped_weak_divergence<On, 2>, flux, moved<B, On>);
    return applied(compose(transpose(moved<B, On>), tensor_power<2>(lumped_mass<On>), term), u, metric);
  }

public:
  advection(std::size_t per_side, double bend) : mesh_(per_side, bend) {}

  [[nodiscard]] field face_load(rule_of_load rule, const field& u) const {
    if (rule == rule_of_load::gauss) {
      return applied(transpose(moved<B, finer>),
                     faces<finer, std::ratio<1>>(applied(moved<B, finer>, u), finer_metric_));
    }
    return rule == rule_of_load::on_nodes ? faces<B, std::ratio<1>>(u, mesh_.metric)
                                          : faces<B, std::ratio<0>>(u, mesh_.metric);
  }

  [[nodiscard]] field volume_load(rule_of_load rule, const field& u) const {
    if (rule == rule_of_load::interpolated) {
      const auto term = pointwise<4>(weak_divergence<B, 2>, flux, tensor_power<2>(identity<B>));
      return applied(compose(tensor_power<2>(mass<B>), term), u, mesh_.metric);
    }
    return rule == rule_of_load::on_nodes ? volume<B>(u, mesh_.metric) : volume<points>(u, metric_at_points_);
  }

  [[nodiscard]] field solve(mass_matrix kind, const field& load) const {
    if (kind == mass_matrix::weighted) {
      return applied(inverse_weighted_mass<B, 2>(), load, at_gauss_nodes(jacobian_at_points_));
    }
    return combined(kind == mass_matrix::lumped ? applied(tensor_power<2>(inverse_lumped_mass<B>), load)
                                                : applied(tensor_power<2>(inverse_mass<B>), load),
                    mesh_.jacobian, std::divides{});
  }

  template <class On>
  [[nodiscard]] field wave(double time) const {
    constexpr std::size_t nodes = nodes_in<On, 2>;
    const field x = applied(moved<B, On>, mesh_.x);
    field u(x.size() / 2);
    for (std::size_t k = 0; k < u.size(); ++k) {
      const double* const at = &x[k + k / nodes * nodes];
      u[k] = std::sin(std::numbers::pi * (at[0] + at[nodes] - (wind[0] + wind[1]) * time));
    }
    return u;
  }
};

struct scheme {
  rule_of_load volume;
  rule_of_load faces;
  mass_matrix inverse;
  double bend = 0.08;

  [[nodiscard]] field load(const advection& dg, const field& u) const {
    return combined(dg.volume_load(volume, u), dg.face_load(faces, u), std::plus{});
  }

  [[nodiscard]] double error(std::size_t per_side) const {
    const advection dg(per_side, bend);
    field u = dg.wave<B>(0);
    example::advance(u, duration, 0.05 / static_cast<double>(per_side),
                     [&](const field& in, field& out) { out = dg.solve(inverse, load(dg, in)); });
    const field misfit = combined(applied(moved<B, finer>, u), dg.wave<finer>(duration), std::minus{});
    const field weighted = applied(tensor_power<2>(mass<finer>), misfit);
    return std::sqrt(std::inner_product(misfit.begin(), misfit.end(), weighted.begin(), 0.0)) /
           static_cast<double>(per_side);
  }

  [[nodiscard]] double order() const {
    const double finest = error(24);
    const double found = std::log2(error(12) / finest);
    std::printf("error %.1e, order %.2f\n", finest, found);
    return found;
  }
};

using enum rule_of_load;

constexpr std::array sound{scheme{on_nodes, on_nodes, mass_matrix::lumped},
                           scheme{on_nodes, on_nodes, mass_matrix::weighted},
                           scheme{interpolated, interpolated, mass_matrix::exact, 0},
                           scheme{interpolated, interpolated, mass_matrix::exact},
                           scheme{interpolated, interpolated, mass_matrix::weighted},
                           scheme{rule_of_load::gauss, rule_of_load::gauss, mass_matrix::weighted}};

} // namespace

TEST_CASE("each quadrature with its own mass matrix converges at order N + 1") {
  for (const scheme& one : sound) {
    CHECK(one.order() > B::degree + 0.8);
  }
}

TEST_CASE("faces that are weighted at the Lobatto nodes lose an order beside a better volume term") {
  CHECK(scheme{rule_of_load::gauss, on_nodes, mass_matrix::weighted}.order() < B::degree + 0.3);
  CHECK(scheme{interpolated, on_nodes, mass_matrix::weighted}.order() < B::degree + 0.3);
}

TEST_CASE("on curved elements each keeps a free stream, and conserves the sum") {
  for (const scheme& one : sound) {
    const advection dg(3, one.bend);
    field u = dg.wave<B>(0);
    const field drift = one.load(dg, field(u.size(), 1));
    CHECK(std::ranges::all_of(drift, [](double x) { return std::abs(x) < 1e-14; }));
    for (std::size_t k = 0; k < u.size(); ++k) {
      u[k] += std::sin(static_cast<double>(k * k));
    }
    const field load = one.load(dg, u);
    CHECK(std::abs(std::accumulate(load.begin(), load.end(), 0.0)) < 1e-13);
    CHECK(std::ranges::max(load) > 0.1);
  }
}
