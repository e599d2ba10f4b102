// The manual's table of stable forms, by long runs of 2-D acoustics on coarse and strongly curved meshes. And what a
// scheme on hanging faces keeps.

#include "../../examples/euler/mesh.hpp"
#include "../../examples/support/runge_kutta.hpp"

#include <support/catch.hpp>

#include <functional>

namespace {

using namespace lobatto;
using example::require;
using field = std::vector<double>;

enum class form { split, paired, weak };

/// Minus the flux of (p, v) along a normal.
constexpr auto inflow = [](const auto& u, const auto& x, const auto& y) {
  return std::array{-(u[1] * x + u[2] * y), -u[0] * x, -u[0] * y};
};

template <class B, form Form, class Share>
struct sound {
  static constexpr std::size_t nodes = nodes_in<B, 2>;
  static constexpr auto same = tensor_power<2>(identity<B>);

  euler::warped_mesh<B, 2> mesh;
  double damping = 1; ///< 1 is the upwind flux, and 0 the central one

  static constexpr auto divergence() {
    if constexpr (std::is_same_v<Share, share::lumped>) {
      return lumped_weak_divergence<B, 2>;
    } else {
      return weak_divergence<B, 2>;
    }
  }

  static constexpr auto volume() {
    if constexpr (Form == form::split) {
      return split_form<B, 2, 3>([](const auto& u) { return u; },
                                 [](const auto& a, const auto& b, const auto& n) {
                                   return inflow(std::array{a[0] + b[0], a[1] + b[1], a[2] + b[2]}, 0.5 * n[0],
                                                 0.5 * n[1]);
                                 });
    } else if constexpr (Form == form::paired) {
      return pointwise<4>(
          block_diagonal(divergence(), each_field<2>(same)),
          [](const auto& u, const auto& m) {
            return std::array{m[0] * u[2] + m[1] * u[3], m[2] * u[2] + m[3] * u[3], -(m[0] * u[0] + m[2] * u[1]),
                              -(m[1] * u[0] + m[3] * u[1])};
          },
          block_diagonal(gradient<B, 2>, each_field<2>(same)));
    } else {
      return pointwise<4>(
          each_field<3>(divergence()),
          [](const auto& u, const auto& m) {
            const auto r = inflow(u, -m[0], -m[1]);
            const auto s = inflow(u, -m[2], -m[3]);
            return std::array{r[0], s[0], r[1], s[1], r[2], s[2]};
          },
          each_field<3>(same));
    }
  }

  void operator()(const field& u, field& rate) const {
    const auto flux = [this](const auto& own, const auto& other, const auto& n) {
      const auto area = math::sqrt(n[0] * n[0] + n[1] * n[1]);
      const auto own_speed = own[1] * n[0] + own[2] * n[1];
      const auto other_speed = other[1] * n[0] + other[2] * n[1];
      const auto push = (Form == form::paired ? 1.0 : 0.0) * own[0] -
                        0.5 * (own[0] + other[0] + damping * (own_speed - other_speed) / area);
      return std::array{-0.5 * (own_speed + other_speed + damping * area * (own[0] - other[0])), push * n[0],
                        push * n[1]};
    };
    require(apply_stage(volume(), surface_term<B, 2, 3, Share>(flux), mesh.for_stage(), u, rate,
                        [](const auto& value, const auto& /*u*/) { return value; }));
  }

  [[nodiscard]] field rough() const {
    field u(mesh.elements * 3 * nodes);
    std::ranges::generate(u, [k = 0.0]() mutable { return ++k, std::sin(k * k); });
    return u;
  }

  /// The integral of term(the value's number).
  [[nodiscard]] double integral(auto term) const {
    double sum = 0;
    for (std::size_t k = 0; k < mesh.elements * 3 * nodes; ++k) {
      sum += mesh.volume(k / nodes / 3, k % nodes) * term(k);
    }
    return sum;
  }

  /// The energy at t = 200 over that at the start.
  [[nodiscard]] double gain() const {
    field u = rough();
    const auto square = [&](std::size_t k) { return u[k] * u[k]; };
    const double before = integral(square);
    example::advance(u, 200, 0.004, std::cref(*this));
    return integral(square) / before;
  }

  /// Of the pressure. On Lobatto nodes the velocity has an order less, with no hanging face too.
  [[nodiscard]] double wave_error() const {
    const auto wave = [&](std::size_t k, double time) {
      const std::array x = mesh.position(k / nodes / 3, k % nodes);
      return std::sin(std::numbers::pi * (x[0] + x[1] - std::numbers::sqrt2 * time)) *
             (k / nodes % 3 == 0 ? std::numbers::sqrt2 : 1);
    };
    field u = rough();
    std::ranges::generate(u, [&, k = std::size_t{0}]() mutable { return wave(k++, 0); });
    example::advance(u, 0.5, 0.02 / static_cast<double>(mesh.K), std::cref(*this));
    return std::sqrt(
        integral([&](std::size_t k) { return k / nodes % 3 == 0 ? std::pow(u[k] - wave(k, 0.5), 2) : 0; }));
  }
};

template <class B, form Form, class Share>
double gain(double damping, std::size_t refined_layers = 0) {
  return sound<B, Form, Share>{euler::warped_mesh<B, 2>(3, 0.2, refined_layers), damping}.gain();
}

template <class B, class Share>
void check_hanging(double least_order) {
  using scheme = sound<B, form::weak, Share>;
  const auto on = [](std::size_t per_side) { return scheme{euler::warped_mesh<B, 2>(per_side, 0.08, per_side / 3)}; };
  const scheme dg = on(3);
  field rate = dg.rough();
  dg(field(rate.size(), 1), rate);
  CHECK(std::ranges::all_of(rate, [](double x) { return std::abs(x) < 1e-12; }));
  dg(dg.rough(), rate);
  CHECK(std::abs(dg.integral([&](std::size_t k) { return rate[k] * static_cast<double>(1 + k / scheme::nodes % 3); })) <
        1e-12);
  CHECK(std::log2(on(12).wave_error() / on(24).wave_error()) > least_order);
}

} // namespace

TEST_CASE("the proved forms gain no energy, with no damping either") {
  CHECK(gain<gll<3>, form::split, share::lumped>(0) < 1);
  for (const std::size_t refined_layers : {0U, 1U}) {
    CHECK(gain<gll<3>, form::paired, share::lumped>(0, refined_layers) < 1);
    CHECK(gain<gauss<3>, form::paired, share::exact>(0, refined_layers) < 1);
  }
}

TEST_CASE("the weak form of every field blows up without damping") {
  CHECK(gain<gll<3>, form::weak, share::exact>(0) > 1e6);
  CHECK(gain<gll<3>, form::weak, share::lumped>(0) > 1e6);
  CHECK(gain<gauss<3>, form::weak, share::exact>(0) > 1e6);
}

TEST_CASE("with the exact mass on Lobatto nodes, the pair needs the upwind flux's damping") {
  CHECK(gain<gll<3>, form::paired, share::exact>(0) > 1e6);
  CHECK(gain<gll<3>, form::paired, share::exact>(1) < 1);
}

TEST_CASE("on hanging faces a scheme keeps a free stream, conserves, and converges at its order") {
  check_hanging<gll<3>, share::exact>(3.8);
  check_hanging<gll<3>, share::lumped>(3); // that projection is exact only below degree N
  check_hanging<gauss<3>, share::exact>(3.8);
}
