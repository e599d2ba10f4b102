#include <harness/host.hpp>

using namespace lobatto;
using namespace harness;

namespace {

template <std::size_t N, class T = double>
constexpr auto inverse = inverse_mass<gll<N, T>>;
template <std::size_t N, class T = double>
constexpr auto skip = identity<gll<N, T>>;

} // namespace

TEST_CASE("batch: planes that stay in registers") {
  check_contiguous(inverse<2>, derivative<gll<2>>);
  check_contiguous(inverse<4>, inverse<4>, inverse<4>);
  check_contiguous(lift<gll<2, float>>, trace<gauss<2, float>>);
}

TEST_CASE("batch: sweeps whose layers fill whole packs, and do not") {
  check_contiguous(inverse<3>, inverse<3>, inverse<3>);
  check_contiguous(inverse<7>, inverse<7>, inverse<7>);
  check_contiguous(inverse<6>, inverse<5>, inverse<2>);
  check_contiguous(inverse<10, float>, inverse<2, float>, derivative<gll<3, float>>);
}

TEST_CASE("batch: every kind of tail that a layer can leave, at every SIMD width") {
  // After whole packs of 2 to 16 these leave one value, a power of two, and halves that overlap.
  [&]<std::size_t... Layer>(std::index_sequence<Layer...>) {
    (check_contiguous(skip<Layer - 1>, inverse<2>), ...);
  }(std::index_sequence<9, 10, 11, 12, 13>{});
  [&]<std::size_t... Layer>(std::index_sequence<Layer...>) {
    (check_contiguous(skip<Layer - 1, float>, inverse<2, float>), ...);
  }(std::index_sequence<18, 19, 21, 25>{});
}

TEST_CASE("batch: one scale for all elements") {
  check<by::batch_with_factor>("a plane", product(inverse<4>, skip<2>), thorough);
}

TEST_CASE("batch: one direction of three") {
  check_contiguous(derivative<gll<4>>, skip<4>, skip<4>);
  check_contiguous(skip<4>, derivative<gll<4>>, skip<4>);
  check_contiguous(skip<4>, skip<4>, derivative<gll<4>>);
  check_contiguous(skip<2>, skip<2>, derivative<gll<2>>);
  check_contiguous(skip<2>, trace<gauss<2>>);
  check_contiguous(skip<4>, derivative<gll<2>>);
  check_contiguous(skip<6>, lift<gll<3>>);
  check_contiguous(skip<6, float>, skip<2, float>, lift<gll<2, float>>);
}

TEST_CASE("batch: sizes that change on the way, and four directions") {
  check_contiguous(interpolation<gll<2>, gll<5>>, interpolation<gll<5>, gll<2>>);
  check_contiguous(trace<gll<5>>, inverse<4>, lift<gll<3>>);
  check_contiguous(inverse<1>, inverse<2>, skip<1>, derivative<gll<2>>);
  check_contiguous(inverse<2, long double>, lift<gll<2, long double>>, inverse<1, long double>);
}

TEST_CASE("batch: diagonal directions in one pass") {
  check_contiguous(lumped_mass<gll<4>>, mass<gauss<2>>, inverse_lumped_mass<gll<3>>);
  check_contiguous(lumped_mass<gll<2, float>>, lumped_mass<gll<33, float>>, derivative<gll<1, float>>);
  check_lanes(lumped_mass<gll<2>>, mass<radau<3>>, lumped_mass<gll<1>>);
}

TEST_CASE("batch: tensor products across lanes") {
  check_lanes(inverse<2>, inverse<3>);
  check_lanes(inverse<5>, lift<gll<4>>, derivative<gll<2>>);
  check_lanes(inverse<3>, mass<gll<4>>, inverse<2>);
  check_lanes(inverse<1, float>, inverse<2, float>, inverse<1, float>, inverse<2, float>);
}

TEST_CASE("batch: a cube across lanes that is larger than the first-level cache") {
  check_lanes(inverse<17>, inverse<18>, mass<gll<19>>);
}
