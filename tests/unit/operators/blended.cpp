#include <support/checks.hpp>

using namespace lobatto;
using namespace test;

namespace {

template <class B, class Share>
void check_blend() {
  INFO(describe(rule_of<B>) << ", share " << Share::num << '/' << Share::den);
  const oracle::matrix m = oracle::blended_mass(rule_of<B>, Share::num, Share::den);
  check_operator("blended", blended_mass<B, Share>, m);
  check_operator("inverse", inverse_blended_mass<B, Share>, inverse(m));
}

using B = gll<5>;
template <class Op>
constexpr bool is(const auto& op) {
  return std::is_same_v<const Op, std::remove_reference_t<decltype(op)>>;
}

static_assert(is<decltype(mass<B>)>(blended_mass<B, std::ratio<0, 7>>));
static_assert(is<decltype(inverse_mass<B>)>(inverse_blended_mass<B, std::ratio<0>>));
static_assert(is<decltype(lumped_mass<B>)>(blended_mass<B, std::ratio<2, 2>>));
static_assert(is<decltype(inverse_lumped_mass<B>)>(inverse_blended_mass<B, std::ratio<1>>));
static_assert(blended_mass<B>.matrix() == blended_mass<B, std::ratio<5, 6>>.matrix());
static_assert(compose(inverse_blended_mass<B>, blended_mass<B>).matrix() == identity<B>.matrix());

} // namespace

TEST_CASE("blends match the oracle, inside and outside [0, 1]") {
  check_blend<gll<1>, std::ratio<1, 2>>();
  check_blend<gll<3, float>, std::ratio<867, 400>>();
  check_blend<gll<8>, std::ratio<-7, 8>>();
  check_blend<gll<4, long double>, std::ratio<INTMAX_MAX - 1, INTMAX_MAX>>();
  check_blend<lobatto_of<axisymmetric, 4>, std::ratio<1, 3>>();
  check_blend<radau<2>, std::ratio<-5>>();
}
