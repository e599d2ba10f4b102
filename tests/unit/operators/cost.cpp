// The reference's cost column, by a number type that counts its multiplications.

#include <support/checks.hpp>

using namespace lobatto;
using namespace test;

namespace {

int multiplications = 0;

struct counted {
  friend counted operator+(counted /*a*/, counted /*b*/) { return {}; }
  friend counted operator-(counted /*a*/, counted /*b*/) { return {}; }
  friend counted operator*(counted /*a*/, double /*c*/) { return ++multiplications, counted{}; }
};

template <class Op>
int cost(const Op& op) {
  multiplications = 0;
  static_cast<void>(op(std::array<counted, Op::cols>{}));
  return multiplications;
}

} // namespace

TEST_CASE("the mass operators cost O(n)") {
  using B = gll<7>;
  CHECK(cost(mass<B>) == 2 * 8);
  CHECK(cost(inverse_mass<B>) == 2 * 8);
  CHECK(cost(inverse_mass<gll<8>>) == 2 * 9 + 1); // the middle node has no partner
  CHECK(cost(mass<lobatto_of<axisymmetric, 7>>) == 3 * 8);
  CHECK(cost(mass<gauss<7>>) == 8);
  CHECK(cost(inverse_mass<radau<7>>) == 8);
  CHECK(cost(lumped_mass<B>) == 8);
  CHECK(cost(identity<B>) == 0);
}

TEST_CASE("a mirror symmetry halves the cost of a dense operator") {
  using B = gll<7>;
  CHECK(cost(derivative<B>) == 8 * 8 / 2);
  CHECK(cost(stiffness<B>) == 8 * 8 / 2);
  CHECK(cost(laplacian<B>) == 8 * 8 / 2);
  CHECK(cost(weak_derivative<B>) == 8 * 8 / 2);
  CHECK(cost(to_modal<B>) == 8 * 8 / 2);
  CHECK(cost(to_nodal<B>) == 8 * 8 / 2);
  CHECK(cost(exponential_filter<B, 36, 2>) == 8 * 8 / 2);
  CHECK(cost(interpolation<B, gauss<9>>) == 10 * 8 / 2);
  CHECK(cost(laplacian_modes<B>.from_modes) == 8 * 8 / 2);
  CHECK(cost(laplacian_modes<B>.to_modes) == 8 * 8 / 2);
  CHECK(cost(derivative<gll<8>>) <= 9 * 9 / 2);
  CHECK(cost(derivative<radau<7>>) == 8 * 8);
  CHECK(cost(to_mortar<B, gauss<7>, part::lower>) == 8 * 8);
  CHECK(cost(trace<B>) <= 2);
  CHECK(cost(trace<gauss<7>>) == 8);
  CHECK(cost(lift<B>) <= 2 * 8);
}

TEST_CASE("a tensor product costs each factor once for each line") {
  using B = gll<5>;
  CHECK(cost(tensor(derivative<B>, identity<B>, mass<B>)) == 36 * (cost(derivative<B>) + cost(mass<B>)));
}
