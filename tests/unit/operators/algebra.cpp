#include <support/checks.hpp>

using namespace lobatto;
using namespace test;

namespace {

template <std::size_t N>
constexpr oracle::rule lgl = rule_of<gll<N>>;

} // namespace

TEST_CASE("transpose matches the oracle") {
  check_operator("dense", transpose(derivative<gll<5>>), transpose(oracle::derivative(lgl<5>)));
  check_operator("rectangular", transpose(trace<gauss<3>>), transpose(oracle::trace(rule_of<gauss<3>>)));
  check_operator("twice", transpose(transpose(to_modal<gll<3>>)), oracle::to_modal(lgl<3>));
  using B = lobatto_of<axisymmetric, 3>;
  check_operator("rank one", transpose(mass<B>), transpose(oracle::mass(rule_of<B>)));
  check_operator("tensor", transpose(tensor(derivative<gll<2>>, trace<gll<3>>)),
                 transpose(kronecker(oracle::derivative(lgl<2>), oracle::trace(lgl<3>))), 2);
}

TEST_CASE("compose multiplies in extended precision and rounds once") {
  using B = gll<6>;
  const oracle::matrix d = oracle::derivative(lgl<6>);
  const oracle::matrix m = oracle::mass(lgl<6>);
  check_operator("D D", compose(derivative<B>, derivative<B>), d * d);
  check_operator("M^-1 M", compose(inverse_mass<B>, mass<B>), oracle::unit(7));
  check_operator("D M", compose(derivative<B>, mass<B>), d * m);
  check_operator("W W", compose(lumped_mass<B>, lumped_mass<B>),
                 oracle::lumped_mass(lgl<6>) * oracle::lumped_mass(lgl<6>));
  check_operator("I D", compose(identity<B>, derivative<B>), d);
  check_operator("trace D", compose(trace<B>, derivative<B>), oracle::trace(lgl<6>) * d);
}

TEST_CASE("tensor products compose with each other and with plain operators") {
  const oracle::matrix d = oracle::derivative(lgl<2>);
  const oracle::matrix m = oracle::mass(lgl<2>);
  check_operator("by direction",
                 compose(tensor(derivative<gll<2>>, mass<gll<2>>), tensor(mass<gll<2>>, derivative<gll<2>>)),
                 kronecker(d, m) * kronecker(m, d), 2);
  check_operator("flattened", compose(mass<gll<8>>, tensor(derivative<gll<2>>, mass<gll<2>>)),
                 oracle::mass(lgl<8>) * kronecker(d, m));
}

TEST_CASE("tensor products match Kronecker products, with x fastest") {
  const oracle::matrix up = oracle::interpolation(lgl<2>, lgl<4>);
  const oracle::matrix d = oracle::derivative(lgl<3>);
  const oracle::matrix m_inverse = inverse(oracle::mass(lgl<1>));
  constexpr auto raise = interpolation<gll<2>, gll<4>>;
  check_operator("1-D", tensor_power<1>(derivative<gll<3>>), d);
  check_operator("2-D", tensor(raise, derivative<gll<3>>), kronecker(up, d), 2);
  check_operator("3-D", tensor(identity<gll<1>>, trace<gll<3>>, raise),
                 kronecker(kronecker(oracle::unit(2), oracle::trace(lgl<3>)), up), 2);
  check_operator("4-D", tensor(inverse_mass<gll<1>>, raise, identity<gll<1>>, derivative<gll<3>>),
                 kronecker(kronecker(m_inverse, up), kronecker(oracle::unit(2), d)), 3);
  check_operator("nested", tensor(tensor(raise, inverse_mass<gll<1>>), derivative<gll<3>>),
                 kronecker(kronecker(up, m_inverse), d), 3);
  const oracle::matrix m = oracle::mass(lgl<4>);
  check_operator("cube", tensor_power<3>(mass<gll<4>>), kronecker(m, kronecker(m, m)), 3);
}
