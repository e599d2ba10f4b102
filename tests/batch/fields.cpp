// Several fields at each node, and the way into lanes, at every SIMD width.

#include "harness.hpp"

#include <boost/hana/define_struct.hpp>

#include <complex>
#include <numeric>

using namespace lobatto;
using namespace test;

namespace {

struct euler {
  BOOST_HANA_DEFINE_STRUCT(euler, (double, density), (std::array<double, 3>, momentum), (double, energy));
};

/// To the harness the fields are an axis with the identity along it.
template <class V, class... Ops>
void check_fields(const Ops&... ops) {
  constexpr std::size_t fields = sizeof(V) / sizeof(double);
  const auto run = [](const double* in, double* out, std::size_t count, const double* scale) {
    return run_on<V, double>(tensor(Ops{}...), in, out, count, scale);
  };
  check_guarantees<double>({{direction_of(identity<gll<fields - 1>>), direction_of(ops)...}, 1, 1, run});
}

template <class T, std::size_t Size>
void check_round_trip() {
  constexpr std::size_t width = lane_count<T>;
  for (std::size_t count = 0; count <= 2 * width + 1; ++count) {
    CAPTURE(Size, count);
    std::vector<T> values(count * Size);
    std::iota(values.begin(), values.end(), T{1});
    std::vector<lanes<T>> packs((count + width - 1) / width * Size);
    REQUIRE(to_lanes<Size>(values, packs) == status::ok);
    std::size_t wrong = 0;
    for (std::size_t k = 0; k < packs.size() * width; ++k) {
      const std::size_t element = std::min(k / width / Size * width + k % width, count - 1);
      wrong += packs[k / width][k % width] == values[element * Size + k / width % Size] ? 0U : 1U;
    }
    CHECK(wrong == 0);
    std::vector<T> back(values.size());
    REQUIRE(from_lanes<Size>(packs, back) == status::ok);
    CHECK(back == values);
    packs.push_back(broadcast(T{2}));
    CHECK(packs.back()[width - 1] == 2);
    CHECK(to_lanes<Size>(values, packs) == status::size_mismatch);
    CHECK(from_lanes<Size>(packs, back) == status::size_mismatch);
  }
}

} // namespace

TEST_CASE("batch: complex values and structs") {
  check_fields<std::complex<double>>(derivative<gll<3>>);
  check_fields<euler>(inverse_mass<gll<2>>, lift<gll<2>>);
}

TEST_CASE("batch: to lanes and back") {
  check_round_trip<double, 1>();
  check_round_trip<double, 19>();
  check_round_trip<float, 5>();
  check_round_trip<long double, 2>();
}
