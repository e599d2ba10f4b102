#include <harness/host.hpp>

using namespace lobatto;
using namespace harness;

TEST_CASE("batch: every block kernel adds") {
  check_contiguous_add(derivative<gll<3>>);
  check_contiguous_add(inverse_mass<gll<10>>);
  check_contiguous_add(lumped_lift<gll<4, float>>);
  check_in_lanes<by::batch_add, by::batch_add_scaled>("a line", leaf(mass<gll<2>>), thorough);
}

TEST_CASE("batch: every kind of sweep over one element adds") {
  check_contiguous_add(inverse_mass<gll<3>>, derivative<gll<3>>, lift<gll<2>>);
  check_contiguous_add(derivative<gll<4>>, mass<gll<2>>, trace<gauss<2>>);
  check_contiguous_add(inverse_mass<gll<10>>, derivative<gll<2>>);
  check_contiguous_add(identity<gll<5>>, derivative<gll<2>>, identity<gll<1>>);
  check_contiguous_add(lumped_mass<gll<10, float>>, lumped_lift<gll<2, float>>);
  check_contiguous_add(derivative<gll<18, float>>, identity<gll<1, float>>);
  check_in_lanes<by::batch_add, by::batch_add_scaled>("a plane", product(mass<gll<2>>, lift<gll<3>>), thorough);
}

TEST_CASE("batch: gradient and divergence") {
  check_contiguous(lobatto::gradient<gll<2>, 2>);
  check_contiguous_add(weak_divergence<gll<2>, 3>);
}
