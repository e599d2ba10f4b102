#include "harness.hpp"

using namespace lobatto;
using namespace test;

TEST_CASE("batch: every block kernel adds") {
  check_contiguous_add(derivative<gll<3>>);
  check_contiguous_add(inverse_mass<gll<10>>);
  check_contiguous_add(lumped_lift<gll<4, float>>);
  check_add<lanes<double>>(mass<gll<2>>, {direction_of(mass<gll<2>>)});
}

TEST_CASE("batch: every kind of sweep over one element adds") {
  check_contiguous_add(inverse_mass<gll<3>>, derivative<gll<3>>, lift<gll<2>>);
  check_contiguous_add(derivative<gll<4>>, mass<gll<2>>, trace<gauss<2>>);
  check_contiguous_add(inverse_mass<gll<10>>, derivative<gll<2>>);
  check_contiguous_add(identity<gll<5>>, derivative<gll<2>>, identity<gll<1>>);
  check_contiguous_add(lumped_mass<gll<10, float>>, lumped_lift<gll<2, float>>);
  check_contiguous_add(derivative<gll<18, float>>, identity<gll<1, float>>);
  check_add<lanes<double>>(tensor(mass<gll<2>>, lift<gll<3>>),
                           {direction_of(mass<gll<2>>), direction_of(lift<gll<3>>)});
}

TEST_CASE("batch: gradient and divergence") {
  check_guarantees(subject_of<double>(gradient<gll<2>, 2>));
  check_add<double>(weak_divergence<gll<2>, 3>, {direction_of(weak_divergence<gll<2>, 3>)});
}
