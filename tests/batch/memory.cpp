// Batches so large that they ask for memory ahead, against the same elements one at a time.

#include <support/checks.hpp>

#include <random>

using namespace lobatto;
using namespace test;

namespace {

template <class V>
std::vector<V> random_vector(std::size_t size) {
  std::vector<V> values(size);
  std::minstd_rand engine(static_cast<unsigned>(size));
  std::generate_n(reinterpret_cast<double*>(values.data()), size * detail::adjacent_step<V, double>,
                  [&] { return 1 + static_cast<double>(engine() % 1024) / 1024; });
  return values;
}

template <class V>
void check_close(const std::vector<V>& found, const std::vector<V>& truth) {
  const std::span a(reinterpret_cast<const double*>(found.data()), found.size() * detail::adjacent_step<V, double>);
  const std::span b(reinterpret_cast<const double*>(truth.data()), a.size());
  const double bound = 64 * std::numeric_limits<double>::epsilon() * std::ranges::max(b);
  CHECK(std::ranges::equal(a, b, [=](double x, double y) { return max_difference(x, y) <= bound; }));
}

template <class V, class Op>
void check_from_memory(const Op& op) {
  CAPTURE(Op::rows, Op::cols, Op::data_size, sizeof(V));
  const std::size_t count =
      (detail::least_bytes_in_memory / sizeof(V) / (Op::rows + Op::cols + Op::data_size) + 8) | 1U;
  const std::vector<V> in = random_vector<V>(count * Op::cols);
  const std::vector<V> data = random_vector<V>(count * Op::data_size);
  std::vector<double> scale(count);
  for (std::size_t e = 0; e < count; ++e) {
    scale[e] = 1 + static_cast<double>(e % 5) / 4;
  }
  const auto batch = [&](const auto& from, auto&& to) {
    if constexpr (Op::data_size == 0) {
      return apply_batch_add(op, from, to, scale);
    } else {
      return apply_batch_add(op, from, to, data, scale);
    }
  };
  std::vector<V> truth(count * Op::rows);
  for (std::size_t e = 0; e < count; ++e) {
    if constexpr (Op::data_size == 0) {
      op.apply(element_span<Op::cols>(in, e), element_span<Op::rows>(truth, e), scale[e]);
    } else {
      op.apply(element_span<Op::cols>(in, e), element_span<Op::rows>(truth, e), element_span<Op::data_size>(data, e),
               scale[e]);
    }
  }
  std::vector<V> out(truth.size());
  REQUIRE(batch(in, out) == status::ok);
  check_close(out, truth);

  // Backwards into the output, with every seventh node fixed.
  std::vector<int> numbers(truth.size());
  std::vector<V> shared(truth.size());
  for (std::size_t k = 0; k < truth.size(); ++k) {
    numbers[k] = k % 7 == 0 ? -1 : static_cast<int>(truth.size() - 1 - k);
    truth[k] = k % 7 == 0 ? V{} : truth[k];
  }
  REQUIRE(batch(in, indexed(shared, numbers)) == status::ok);
  std::ranges::reverse(shared);
  check_close(shared, truth);
}

/// Writes 1 if it is asked to look ahead, and otherwise 0.
struct witness : detail::operator_interface<witness, double, 1, 1> {
  static constexpr std::size_t data_size = 62;

  static void run(const double* /*in*/, double* out, auto /*factor*/, const double* /*data*/, auto... ahead) {
    *out = sizeof...(ahead);
  }
};

} // namespace

TEST_CASE("memory: a batch looks ahead from 16 MiB on, if the target has packs") {
  constexpr std::size_t least = (16 << 20) / (64 * sizeof(double));
  for (const std::size_t count : {least - 1, least}) {
    const double expected = count == least && lane_count<double> > 1 ? 1 : 0;
    const std::vector<double> in(count);
    const std::vector<double> data(count * witness::data_size);
    std::vector<double> out(count, -1);
    REQUIRE(apply_batch(witness{}, in, out, data) == status::ok);
    CHECK(out.back() == expected);
    out.assign(count, -1);
    REQUIRE(apply_batch(witness{}, indexed(in, std::vector<int>(count)), out, data) == status::ok);
    CHECK(out.back() == expected);
  }
}

TEST_CASE("memory: operators with data, in both layouts") {
  check_from_memory<double>(weighted_laplacian<gll<4>, 3>());
  check_from_memory<lanes<double>>(each_field<2>(inverse_weighted_mass<gll<3>, 2>()));
  check_from_memory<double>(affine_laplacian<gll<3>, 3>());
  const auto flux = [](const auto& a, const auto& b, const auto& normal) {
    return std::array{a[0] * b[0] * normal[1]};
  };
  check_from_memory<double>(split_form<gll<4>, 2, 1>([](const auto& u) { return u; }, flux));
}

TEST_CASE("memory: an operator that is not square") {
  check_from_memory<double>(tensor_power<3>(interpolation<gll<1>, gll<2>>));
}
