#include <support/checks.hpp>

using namespace lobatto;
using namespace test;

namespace {

oracle::matrix on_axis(const oracle::matrix& a, std::size_t size, std::size_t dim, std::size_t axis) {
  oracle::matrix all = oracle::unit(1);
  for (std::size_t k = 0; k < dim; ++k) {
    all = kronecker(all, k == axis ? a : oracle::unit(size));
  }
  return all;
}

/// The row that picks one of `count`.
oracle::matrix pick(std::size_t which, std::size_t count) {
  numbers row(count);
  row[which] = 1;
  return {1, count, row};
}

/// `a` along each axis, side by side.
oracle::matrix summed(const oracle::matrix& a, std::size_t dim) {
  oracle::matrix all = kronecker(on_axis(a, a.rows(), dim, 0), pick(0, dim));
  for (std::size_t axis = 1; axis < dim; ++axis) {
    all = all - -1 * kronecker(on_axis(a, a.rows(), dim, axis), pick(axis, dim));
  }
  return all;
}

template <class B, std::size_t Dim, std::size_t Axis, side Side>
void check_face() {
  constexpr oracle::rule r = rule_of<B>;
  INFO(describe(r) << ", axis " << Axis << " of " << Dim);
  const oracle::matrix end = pick(Side == side::lower ? 0 : 1, 2) * oracle::trace(r);
  check_operator("trace", face_trace<B, Dim, Axis, Side>, on_axis(end, B::size, Dim, Axis));
  check_operator("lift", face_lift<B, Dim, Axis, Side>,
                 on_axis(inverse(oracle::mass(r)) * transpose(end), B::size, Dim, Axis));
  check_operator("lumped lift", lumped_face_lift<B, Dim, Axis, Side>,
                 on_axis(inverse(oracle::lumped_mass(r)) * transpose(end), B::size, Dim, Axis));
}

template <class B, std::size_t Dim>
void check_vector_calculus() {
  constexpr oracle::rule r = rule_of<B>;
  INFO(describe(r) << ", " << Dim << "-D");
  const oracle::matrix d = oracle::derivative(r);
  const oracle::matrix s = transpose(oracle::stiffness(r));
  check_operator("gradient", gradient<B, Dim>, transpose(summed(transpose(d), Dim)));
  check_operator("its transpose", transpose(gradient<B, Dim>), summed(transpose(d), Dim));
  check_operator("divergence", divergence<B, Dim>, summed(d, Dim));
  check_operator("weak", weak_divergence<B, Dim>, summed(inverse(oracle::mass(r)) * s, Dim));
  check_operator("lumped weak", lumped_weak_divergence<B, Dim>, summed(inverse(oracle::lumped_mass(r)) * s, Dim));
}

} // namespace

TEST_CASE("single faces match the oracle") {
  check_face<gll<3>, 1, 0, side::upper>();
  check_face<gauss<2>, 2, 0, side::lower>();
  check_face<radau<2, float>, 3, 1, side::upper>();
  check_face<gll<2>, 3, 2, side::lower>();
}

TEST_CASE("gradient and divergence match the oracle") {
  check_vector_calculus<radau<3>, 1>();
  check_vector_calculus<gll<2>, 3>();
}

TEST_CASE("the curved mass from data equals the one made from a Jacobian") {
  using B = lobatto_of<axisymmetric, 2>;
  const std::array jacobian{1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0};
  const auto u = narrow<double, 9>(random_values(9, 1));
  CHECK(max_difference(weighted_mass<B, 2>()(u, at_gauss_nodes(jacobian)),
                       weighted_mass<B, 2>(at_gauss_nodes(jacobian))(u)) < 1e-14);
}

TEST_CASE("a factor may be a number, or one for each lane") {
  constexpr auto op = inverse_mass<gll<1>>;
  std::array out{1.0, 1.0};
  op.apply_add(std::array{2.0, 1.0}, out);
  op.apply_add(std::array{2.0, 1.0}, out, 2);
  CHECK(apply_batch_add(op, std::array{2.0, 1.0}, out, -1.0) == status::ok);
  CHECK(out == std::array{7.0, 1.0});

  const lanes<double> one = lanes<double>{} + 1.0;
  std::array packs{one, one};
  op.apply_add(std::array{one * 2.0, one}, packs, one * 3.0);
  CHECK(packs[0][lane_count<double> - 1] == 10);
}
