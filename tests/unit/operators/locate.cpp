// locate in the thin, sheared and graded cells that line a wall.

#include <support/checks.hpp>

#include <cmath>
#include <random>

using namespace lobatto;

namespace {

template <class B, std::size_t Dim>
struct cell {
  using T = typename B::value_type;
  using point = std::array<T, Dim>;
  static constexpr std::size_t nodes = nodes_in<B, Dim>;

  std::array<T, Dim * nodes> x{};

  explicit cell(auto map) {
    for (std::size_t k = 0; k < x.size(); ++k) {
      std::array<double, Dim> r{};
      for (std::size_t a = 0, rest = k; a < Dim; ++a, rest /= B::size) {
        r[a] = B::nodes[rest % B::size];
      }
      x[k] = static_cast<T>(map(r)[k / nodes]);
    }
  }

  [[nodiscard]] point at(const point& r) const {
    point place{};
    for (std::size_t d = 0; d < Dim; ++d) {
      place[d] = evaluate<B>(element_span<nodes>(x, d), r);
    }
    return place;
  }

  /// Whether the point at r is found, at an r that maps back to it.
  [[nodiscard]] bool finds(const point& r) const {
    const auto found = locate<B>(x, at(r));
    return found && max_difference(at(*found), at(r)) < 128 * std::numeric_limits<T>::epsilon();
  }
};

/// Cells on a curved wall, turned in the plane. The last axis leaves the wall; in 3-D the middle one may be thin too.
template <class B, std::size_t Dim>
void sweep_cells(int count, double most_aspect) {
  using T = typename B::value_type;
  std::mt19937 engine(1);
  const auto draw = [&](double least, double most) {
    return least + (most - least) * static_cast<double>(engine()) / 0x1p32;
  };
  int missed = 0;
  int invented = 0;
  for (int trial = 0; trial < count; ++trial) {
    const double thickness = std::pow(most_aspect, draw(-1, 0)) / 2;
    const double width = trial % 2 == 0 ? 1 : std::pow(thickness, draw(0, 1));
    const double shear = draw(-1, 1) * std::pow(100, draw(-1, 0));
    const double grading =
        trial % 5 == 0 ? 0.5 : draw(-0.45, 0.45); // at 0.5 the nodes' gaps are 1 to 3, and J is 0 on the wall
    const double curvature = draw(-0.4, 0.4);
    const double angle = trial % 3 == 0 ? 0 : draw(0, 6.28);
    const cell<B, Dim> wall([&](std::array<double, Dim> r) {
      const double along = r[0] + shear * r[Dim - 1];
      const double across = curvature * along * along + thickness * (r[Dim - 1] + grading * r[Dim - 1] * r[Dim - 1]);
      r[Dim / 2] = width * r[Dim / 2] + 0.1 * along * along;
      r[0] = std::cos(angle) * along - std::sin(angle) * across;
      r[Dim - 1] = std::sin(angle) * along + std::cos(angle) * across;
      return r;
    });
    for (int k = 0; k < 20; ++k) {
      std::array<T, Dim> r{};
      std::ranges::generate(r, [&] { return static_cast<T>(std::clamp(draw(-1.2, 1.2), -1.0, 1.0)); });
      missed += wall.finds(r) ? 0 : 1;
      r[Dim - 1] = static_cast<T>(1 + 1e3 * std::numeric_limits<T>::epsilon() / thickness);
      invented += r[Dim - 1] < 1.2F && locate<B>(wall.x, wall.at(r)) ? 1 : 0;
    }
  }
  CHECK(missed == 0);
  CHECK(invented == 0);
}

constexpr int cells = 100;

} // namespace

TEST_CASE("locate misses no point, for any shear, grading and aspect to a million") {
  sweep_cells<gll<2>, 2>(4 * cells, 1e6);
  sweep_cells<gauss<5>, 2>(cells, 1e6);
  sweep_cells<gll<2>, 3>(cells, 1e6);
  sweep_cells<gll<3, float>, 2>(2 * cells, 1e6);
}

TEST_CASE("locate follows a thin cell along its curve") {
  const cell<gll<2>, 2> wing([](std::array<double, 2> r) {
    const double x = r[0] + r[1] / 16;
    return std::array{x, x * x / 4 + r[1] / 1024};
  });
  for (int k = 0; k < 225; ++k) {
    const int row = k / 15;
    const std::array r{(k % 15 - 7) / 8.0, (row - 7) / 8.0};
    CHECK(max_difference(locate<gll<2>>(wing.x, wing.at(r)).value_or(std::array{9.0, 9.0}), r) < 1e-12);
  }
}

TEST_CASE("a thin cell in float is not a singular one") {
  using B = gll<2, float>;
  const cell<B, 2> sliver([](std::array<double, 2> r) { return std::array{r[0] - r[1] / 4096, r[0] + r[1] / 4096}; });
  const auto at = [](float s) { return std::array{0.25F - s / 4096, 0.25F + s / 4096}; };
  CHECK(max_difference(locate<B>(sliver.x, at(1.0F / 64)).value_or(at(0)), std::array{0.25F, 1.0F / 64}) < 1e-3F);
  CHECK_FALSE(locate<B>(sliver.x, at(65.0F / 64)));
}

TEST_CASE("locate returns no r that does not map to the point") {
  constexpr std::array x{-0.807F, 0.230F,  0.661F,  -0.719F, 0.184F,  1.208F, -1.047F, -0.012F, 0.750F,
                         -1.038F, -1.234F, -1.363F, 0.115F,  -0.153F, 0.345F, 0.639F,  0.670F,  0.838F};
  CHECK_FALSE(locate<gll<2, float>>(x, std::array{0.66826F, 0.82462F}));
}
