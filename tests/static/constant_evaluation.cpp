// The whole interface works in constant expressions, and operators take no space.

#include <lobatto/lobatto.hpp>

using namespace lobatto;

namespace {

using line = gll<1>;
constexpr auto square = tensor(inverse_mass<line>, derivative<line>);

static_assert(std::is_empty_v<decltype(mass<line>)> && std::is_empty_v<decltype(square)>);
static_assert(Operator<decltype(square)> && !Operator<double> && Basis<line> && !Basis<double>);
static_assert(trace<gll<4>>.rows == 2 && trace<gll<4>>.cols == 5 && tensor_power<3>(lift<gll<4>>).rows == 125);

static_assert(square({0.0, 0.0, 4.0, 2.0}) == std::array{3.0, 0.0, 3.0, 0.0});
static_assert(square.matrix()[0] == std::array{-1.0, 0.5, 1.0, -0.5});
static_assert(max_difference(tensor_power<3>(lumped_mass<gll<4>>)(std::array<double, 125>{1000})[0], 1.0) < 1e-15);
static_assert(max_difference(weighted_mass<line, 1>(at_gauss_nodes(std::array{3.0, 3.0}))({1.0, 0.0}),
                             std::array{2.0, 1.0}) < 1e-15);
static_assert(!inverse_weighted_mass<line, 1>(at_gauss_nodes(std::array{1.0, -1.0})).valid());
static_assert(evaluate<line>({1.0, 3.0}, 0.5) == 2.5);
static_assert(max_difference(inner_product<line>({1.0, 0.0}, {0.0, 3.0}), 1.0) < 1e-15);
static_assert(flux_difference<line>({1.0, 3.0}, [](double a, double b) { return (a + b) / 2; }) ==
              std::array{1.0, 1.0});
static_assert(with_degree<1, 3>(2, [](auto /*degree*/) {}) && !with_degree<1, 3>(4, [](auto /*degree*/) {}));

static_assert([] {
  std::array u{2.0, 1.0, 1.0, 2.0};
  return apply_batch(inverse_mass<line>, u, u, std::array{1.0, 2.0}) == status::ok &&
         u == std::array{3.0, 0.0, 0.0, 6.0};
}());

static_assert([] {
  std::array u{1.0, 2.0, 3.0};
  return apply_batch(mass<line>, std::span(u).first(2), std::span(u).last(2)) == status::overlap &&
         apply_batch(mass<line>, u, u) == status::size_mismatch && u == std::array{1.0, 2.0, 3.0};
}());

static_assert([] {
  const std::array<double, 8> u{0, 0, 4, 2, 0, 0, 2, 4};
  std::array<double, 8> out{};
  return apply_batch(square, u, out) == status::ok && out == std::array<double, 8>{3, 0, 3, 0, 0, 3, 0, 3};
}());

static_assert(gradient<line, 2>({0.0, 2.0, 4.0, 6.0}) == std::array{1.0, 1.0, 1.0, 1.0, 2.0, 2.0, 2.0, 2.0});
static_assert(face_trace<line, 2, 0, side::upper>({1.0, 2.0, 3.0, 4.0}) == std::array{2.0, 4.0});
static_assert(pointwise<1>(
                  identity<line>, [](auto d, auto g) { return std::array{d[0] * g[0]}; },
                  derivative<line>)(std::array{0.0, 4.0}, std::array{1.0, 3.0}) == std::array{2.0, 6.0});

static_assert([] {
  const std::array u{2.0, 1.0};
  std::array out{1.0, 1.0};
  apply_sum_add(out, 2, derivative<line>, u, lumped_face_lift<line, 1, 0, side::lower>, std::array{3.0});
  return out == std::array{6.0, 0.0} &&
         apply_batch_add(inverse_weighted_mass<line, 1>(), u, out, at_gauss_nodes(u)) == status::ok &&
         apply_batch(weighted_mass<line, 1>(), u, out, at_gauss_nodes(std::array{1.0, 0.0})) ==
             status::invalid_jacobian;
}());

} // namespace
