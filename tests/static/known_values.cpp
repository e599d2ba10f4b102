// Values that can be worked out by hand, several of which other libraries got wrong.

#include <lobatto/lobatto.hpp>

using namespace lobatto;

namespace {

template <std::size_t Rows, std::size_t Cols = Rows>
using matrix = std::array<std::array<double, Cols>, Rows>;

static_assert(gll<2>::nodes == std::array{-1.0, 0.0, 1.0});
static_assert(gll<2>::weights == std::array{1.0 / 3, 4.0 / 3, 1.0 / 3});
static_assert(gll<4>::p_n == std::array{1.0, -3.0 / 7, 3.0 / 8, -3.0 / 7, 1.0});
static_assert(gll<4>::h_n == 2.0 / 9 && gll<4>::gamma_n == 0.5 && gll<4>::alpha == -10.0 / 9 && gll<4>::beta == 2.5);
static_assert(gauss<3>::alpha == 0 && gauss<3>::beta == 0 && radau<3>::alpha == 0 && radau<3>::beta == 0);
static_assert(gauss<0>::nodes[0] == 0 && gauss<0>::weights[0] == 2 && radau<0>::nodes[0] == -1);
static_assert(radau<1>::nodes == std::array{-1.0, 1.0 / 3} && radau<1>::weights == std::array{0.5, 1.5});

static_assert(mass<gll<1>>.matrix() == matrix<2>{{{2.0 / 3, 1.0 / 3}, {1.0 / 3, 2.0 / 3}}});
static_assert(inverse_mass<gll<1>>.matrix() == matrix<2>{{{2, -1}, {-1, 2}}});
static_assert(mass<gll<2>>.matrix()[0][0] == 4.0 / 15);

static_assert(max_difference(integrate<gll<3>>([](double x) { return x * x * x * x * x; }, 0, 1), 1.0 / 6) < 1e-16);
static_assert(max_difference(integrate<gll<3>>([](double x) { return x * x * x * x * x * x; }), 26.0 / 75) <
              2e-16); // not 2/7

constexpr std::array x_squared{1.0, 0.0, 1.0};
static_assert(derivative<gll<2>>(x_squared) == std::array{-2.0, 0.0, 2.0});
static_assert(evaluate_derivative<gll<2>>(x_squared, -1) == -2 && evaluate_derivative<gll<2>>(x_squared, 0) == 0 &&
              evaluate_derivative<gll<2>>(x_squared, 1) == 2);
static_assert(max_difference(to_modal<gll<2>>(x_squared), std::array{1.0 / 3, 0.0, 2.0 / 3}) < 2e-16);

static_assert(from_mortar<gll<1>, gll<1>, part::upper>.matrix() == matrix<2>{{{0, -0.25}, {0.5, 0.75}}});
static_assert(lumped_from_mortar<gll<1>, gll<1>, part::upper>.matrix() == matrix<2>{{{0.25, 0}, {0.25, 0.5}}});

// Halves that hold 0 and 1 give a parent whose integral is 1.
constexpr std::array ones{1.0, 1.0, 1.0, 1.0, 1.0};
static_assert(max_difference(integrate<gll<3>>(from_mortar<gll<3>, gll<4>, part::upper>(ones)), 1.0) < 5e-16);
static_assert(max_difference(integrate<gll<3>>(lumped_from_mortar<gll<3>, gll<4>, part::upper>(ones)), 1.0) < 5e-16);

} // namespace
