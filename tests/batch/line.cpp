#include <harness/host.hpp>

using namespace lobatto;
using namespace harness;
using namespace test;

TEST_CASE("batch: elements that fit inside a pack") {
  check_contiguous(inverse_mass<gll<1>>);
  check_contiguous(derivative<gll<3>>);
  check_contiguous(mass<gll<3, float>>);
}

TEST_CASE("batch: rank-one elements shorter than a pack, as long, and longer") {
  check_contiguous(inverse_mass<gll<2>>);
  check_contiguous(inverse_mass<gll<4>>);
  check_contiguous(mass<gll<7>>);
  check_contiguous(inverse_mass<gll<10>>);
  check_contiguous(inverse_mass<gll<5, float>>);
  check_contiguous(inverse_mass<gll<18, float>>);
  check_contiguous(inverse_mass<lobatto_of<axisymmetric, 5>>);
}

TEST_CASE("batch: diagonal elements") {
  check_contiguous(inverse_lumped_mass<gll<4>>);
  check_contiguous(mass<gauss<0, float>>);
  check_contiguous(identity<gll<2>>);
}

TEST_CASE("batch: dense elements, square and not, inlined and called") {
  check_contiguous(derivative<gll<4>>);
  check_contiguous(derivative<gll<6, float>>);
  check_contiguous(derivative<gll<13>>);
  check_contiguous(trace<gauss<4>>);
  check_contiguous(lift<gll<2>>);
  check_contiguous(derivative<gll<26>>);
}

TEST_CASE("batch: long double has no SIMD") {
  check_contiguous(inverse_mass<gll<4, long double>>);
  check_lanes(derivative<gll<2, long double>>);
}

TEST_CASE("batch: one element in each lane") {
  check_lanes(inverse_mass<gll<4>>);
  check_lanes(inverse_mass<gll<33, float>>);
  check_lanes(trace<gauss<2>>);
  check_on<lanes<double>, double, by::batch_scaled>("one factor for all lanes", leaf(derivative<gll<3>>), thorough);
}

TEST_CASE("batch: an operator with run-time data") {
  static constexpr auto op = inverse_weighted_mass<gll<2>, 1>(at_gauss_nodes(std::array{1.0, 2.0, 4.0}));
  check_contiguous(op, mass<gll<1>>, op);
  check_contiguous(op);
}
