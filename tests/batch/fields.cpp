// Several fields at each node, and the way into lanes, at every SIMD width.

#include <harness/host.hpp>

#include <boost/hana/define_struct.hpp>

#include <numeric>

using namespace lobatto;
using namespace harness;

namespace {

struct euler {
  BOOST_HANA_DEFINE_STRUCT(euler, (double, density), (std::array<double, 3>, momentum), (double, energy));
};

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
  check_on<complex, double, by::batch, by::batch_scaled>("complex values", leaf(derivative<gll<3>>), thorough);
  check_on<euler, double, by::batch, by::batch_scaled>("a struct", product(inverse_mass<gll<2>>, lift<gll<2>>),
                                                       thorough);
}

TEST_CASE("batch: to lanes and back") {
  check_round_trip<double, 1>();
  check_round_trip<double, 19>();
  check_round_trip<float, 5>();
  check_round_trip<long double, 2>();
}

TEST_CASE("batch: to_lanes and from_lanes refuse ranges that overlap") {
  std::vector<lanes<double>> packs(2, broadcast(7.0));
  const std::span values(reinterpret_cast<double*>(packs.data()), 2 * lane_count<double>);
  CHECK(to_lanes<2>(values, packs) == status::overlap);
  CHECK(from_lanes<2>(packs, values) == status::overlap);
}

TEST_CASE("batch: a function that takes only numbers meets packs of every width") {
  const auto twice = [](const std::array<double, 1>& u) { return std::array{2 * u[0]}; };
  const auto check = [&]<class B>(B /*across*/) {
    const auto op = tensor(identity<B>, pointwise(identity<gll<1>>, twice, identity<gll<1>>));
    std::array<double, 2 * B::size> u{};
    std::iota(u.begin(), u.end(), 1);
    const auto result = op(u);
    CHECK(std::ranges::equal(u, result, [](double a, double b) { return 2 * a == b; }));
  };
  check(gll<1>{});
  check(gll<13>{});
}
