#include <support/operator_checks.hpp>

using namespace lobatto;
using namespace test;

TEST_CASE("interpolation and projection match the oracle") {
  check_transfer<gll<3>, gll<6>>();
  check_transfer<gll<6>, gll<3>>();
  check_transfer<gll<4>, gll<4>>();
  check_transfer<gll<5, long double>, gauss<5, long double>>();
  check_transfer<gauss<6, float>, radau<2, float>>();
  check_transfer<gll<4>, gauss<0>>();
  check_transfer<gauss<0>, gll<2>>();
  check_transfer<lobatto_of<axisymmetric, 6>, lobatto_of<axisymmetric, 4>>();
  check_transfer<lobatto_of<chebyshev, 6>, lobatto_of<chebyshev, 3>>();
  check_transfer<lobatto_of<chebyshev, 4>, gll<6>>();
}

TEST_CASE("mortar operators match the oracle") {
  check_mortar<gll<3>, gll<3>, part::whole>();
  check_mortar<gll<3>, gll<6>, part::whole>();
  check_mortar<gll<4>, gll<4>, part::lower>();
  check_mortar<gll<2>, gll<5>, part::upper>();
  check_mortar<gll<3>, gauss<3>, part::whole>();
  check_mortar<gauss<2, float>, gauss<4, float>, part::lower>();
  check_mortar<radau<2, long double>, gll<3, long double>, part::upper>();
}

namespace {

/// The polynomial through values at `from`, at `to`, by Vandermonde's matrices.
oracle::matrix through(const oracle::matrix& from, const oracle::matrix& to) {
  return values(oracle::unit(from.rows()), to) * inverse(values(oracle::unit(from.rows()), from));
}

template <class Steps, class B>
void check_equispaced() {
  numbers integers;
  for (std::size_t i = 0; i < Steps::size; ++i) {
    integers.push_back(2 * static_cast<long double>(i) - Steps::degree);
  }
  const oracle::matrix steps = oracle::column(integers) * inverse(oracle::column({Steps::degree}));
  CHECK(std::ranges::equal(Steps::nodes, steps.rounded<typename Steps::value_type>()));
  check_matrix(widen(interpolation<Steps, B>.matrix()), through(steps, oracle::nodes(rule_of<B>)),
               epsilon<typename B::value_type>);
  check_operator("to equal steps", interpolation<B, Steps>, values(oracle::cardinals(rule_of<B>), steps));
}

template <class B, std::size_t Dim>
void check_tensor_weights() {
  oracle::matrix truth = oracle::unit(1);
  for (std::size_t axis = 0; axis < Dim; ++axis) {
    truth = kronecker(truth, oracle::weights(rule_of<B>));
  }
  CHECK(std::ranges::equal(tensor_weights<B, Dim>, truth.rounded<typename B::value_type>()));
}

static_assert(!Basis<equispaced<2>> && nodes_in<equispaced<2>, 3> == 27 && nodes_in<gll<4>, 0> == 1);
static_assert(interpolation<equispaced<1>, equispaced<4>>({1.0, 5.0}) == std::array{1.0, 2.0, 3.0, 4.0, 5.0});
static_assert(interpolation<equispaced<2>, gll<2>>.matrix() == identity<gll<2>>.matrix());

} // namespace

TEST_CASE("equal steps stand on either side of an interpolation") {
  check_equispaced<equispaced<3>, gll<4>>();
  check_equispaced<equispaced<12>, radau<7>>();
  check_equispaced<equispaced<6, float>, lobatto_of<chebyshev, 6, float>>();
}

TEST_CASE("the weights of an element are rounded once") {
  check_tensor_weights<radau<4>, 1>();
  check_tensor_weights<gll<7>, 3>();
  check_tensor_weights<gauss_of<axisymmetric, 2, float>, 4>();
}
