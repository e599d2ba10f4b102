#include <support/catch.hpp>

#include <lobatto/lobatto.hpp>

#include <numeric>
#include <vector>

using namespace lobatto;

TEST_CASE("a refused batch returns its status and writes nothing") {
  std::vector<double> memory(40);
  std::iota(memory.begin(), memory.end(), 1);
  const std::vector<double> before = memory;
  const auto at = [&](std::size_t first, std::size_t count) { return std::span(memory).subspan(first, count); };
  constexpr auto square = inverse_mass<gll<2>>;
  constexpr auto ends = trace<gll<2>>;

  CHECK(apply_batch(square, at(0, 7), at(10, 7)) == status::size_mismatch);
  CHECK(apply_batch(square, at(0, 6), at(10, 9)) == status::size_mismatch);
  CHECK(apply_batch(square, at(0, 6), at(10, 3)) == status::size_mismatch);
  CHECK(apply_batch(square, at(0, 0), at(10, 3)) == status::size_mismatch);
  CHECK(apply_batch(ends, at(0, 6), at(10, 6)) == status::size_mismatch);
  CHECK(apply_batch(square, at(0, 6), at(10, 6), at(20, 1)) == status::size_mismatch);
  CHECK(apply_batch(square, at(0, 6), at(10, 6), at(20, 3)) == status::size_mismatch);

  for (std::size_t first = 5; first <= 15; ++first) {
    if (first != 10) {
      CHECK(apply_batch(square, at(10, 6), at(first, 6)) == status::overlap);
    }
  }
  CHECK(apply_batch(ends, at(0, 6), at(0, 4)) == status::overlap);
  CHECK(apply_batch(square, at(0, 6), at(10, 6), at(15, 2)) == status::overlap);
  CHECK(apply_batch(square, at(0, 6), at(0, 6), at(0, 2)) == status::overlap);

  CHECK(apply_batch_add(square, at(0, 6), at(0, 6)) == status::overlap);
  CHECK(apply_batch_add(square, at(0, 6), at(5, 6), 2.0) == status::overlap);
  CHECK(apply_batch_add(square, at(0, 6), at(10, 6), at(20, 3)) == status::size_mismatch);
  constexpr auto curved = weighted_mass<gll<2>, 1>();
  CHECK(apply_batch(curved, at(0, 6), at(10, 6), at_gauss_nodes(at(20, 3))) == status::size_mismatch);
  CHECK(apply_batch(curved, at(0, 6), at(10, 6), at_gauss_nodes(at(15, 6))) == status::overlap);
  CHECK(memory == before);
}

TEST_CASE("ranges may touch, be empty, and be of any contiguous kind") {
  std::vector<double> memory{2, 1, 0, 0};
  CHECK(apply_batch(inverse_mass<gll<1>>, std::span(memory).first(2), std::span(memory).last(2)) == status::ok);
  CHECK(memory == std::vector<double>{2, 1, 3, 0});

  std::vector<double> empty;
  CHECK(apply_batch(inverse_mass<gll<1>>, empty, empty, empty) == status::ok);

  double plain[4] = {};
  CHECK(apply_batch(inverse_mass<gll<1>>, memory, plain, std::array{1.0, 10.0}) == status::ok);
  CHECK(max_difference(plain, std::array{3.0, 0.0, 60.0, -30.0}) == 0);
}

TEST_CASE("an indexed batch that is refused writes nothing") {
  constexpr auto op = derivative<gll<1>>;
  std::vector<double> u{1, 2, 4};
  std::vector<double> v{7, 7, 7};
  const std::vector<unsigned char> numbers{0, 1, 1, 2};
  CHECK(apply_batch(op, indexed(u, numbers), overwriting(u, numbers)) == status::overlap);
  CHECK(apply_batch(op, indexed(u, std::array{0, 1}), std::span(u).last(2)) == status::overlap);
  CHECK(apply_batch(op, indexed(u, numbers), overwriting(v, std::array{0, 1})) == status::size_mismatch);
  CHECK(apply_batch(op, indexed(u, std::array{0, 1, 2}), v) == status::size_mismatch);
  CHECK(apply_batch(op, indexed(u, numbers), overwriting(std::span(v).first(2), numbers)) ==
        status::index_out_of_range);
  CHECK(apply_batch(op, indexed(u, std::array{0ULL, ~0ULL}), std::span(v).first(2)) == status::index_out_of_range);
  const std::span bytes(reinterpret_cast<const unsigned char*>(v.data()), 2);
  CHECK(apply_batch(op, indexed(u, bytes), std::span(v).first(2)) == status::overlap);
  CHECK(apply_batch(op, std::span(u).first(2), overwriting(v, bytes)) == status::overlap);
  CHECK(apply_batch(weighted_mass<gll<1>>(), indexed(u, numbers), overwriting(v, numbers),
                    at_gauss_nodes(std::array{1.0, 1.0, 1.0, 0.0})) == status::invalid_jacobian);
  CHECK((u == std::vector<double>{1, 2, 4} && v == std::vector<double>{7, 7, 7}));
}

TEST_CASE("a mesh may have no free node, and keep its indices in an array for each element") {
  std::vector<double> none;
  std::vector<double> v{7, 7};
  const std::vector<std::array<short, 2>> fixed{{-1, -2}};
  CHECK(apply_batch_add(mass<gll<1>>, indexed(none, fixed), indexed(none, fixed)) == status::ok);
  CHECK(apply_batch(mass<gll<1>>, indexed(none, fixed), v) == status::ok);
  CHECK(v == std::vector<double>{0, 0});
}

static_assert([] {
  const std::array numbers{-1, 0, 0, 1};
  std::array sums{10.0, 20.0};
  const std::array u{2.0, 8.0};
  return apply_batch_add(derivative<gll<1>>, indexed(u, numbers), indexed(sums, numbers)) == status::ok &&
         sums == std::array{14.0, 23.0};
}());

TEST_CASE("indices that both sides share are checked against each side's values") {
  constexpr auto op = interpolation<gll<1>, gll<2>>;
  std::vector<double> two{1, 2};
  std::vector<double> three{7, 7, 7};
  const std::array numbers{0, 1, 3};
  const std::array pair{0, 2};
  CHECK(apply_batch(mass<gll<1>>, indexed(two, pair), overwriting(three, pair)) == status::index_out_of_range);
  CHECK(apply_batch(op, indexed(two, std::span(numbers).first(2)), overwriting(three, numbers)) ==
        status::index_out_of_range);
  CHECK(three == std::vector<double>{7, 7, 7});
  const std::array longer{0, 1, 2};
  CHECK(apply_batch(op, indexed(two, std::span(longer).first(2)), overwriting(three, longer)) == status::ok);
  CHECK(three == std::vector<double>{1, 1.5, 2});
}
