#include "harness.hpp"

using namespace lobatto;
using namespace test;

TEST_CASE("batch: an output large enough to bypass the caches") {
  const std::size_t values = detail::past_cache_bytes / sizeof(double);
  check_run(subject_of<double>(inverse_mass<gll<4>>), values / 5 + 3, 3);
  check_run(subject_of<lanes<double>>(inverse_mass<gll<2>>), values / (3 * lane_count<double>)+1, 1);
}

TEST_CASE("batch: a long batch steps to an aligned element, from every start") {
  for (std::size_t offset = 0; offset < 16; ++offset) {
    check_run(subject_of<double>(inverse_mass<gll<4>>), 300, offset);
    check_run(subject_of<float>(lift<gll<5, float>>), 530, offset);
  }
}

namespace {

/// The same path without its size threshold.
template <class Op, class T = typename Op::value_type>
void check_past_cache(const Op& op) {
  if constexpr (detail::can_pass_cache<Op, T>) {
    const auto run = [](const T* in, T* out, std::size_t count, const T* scale) {
      detail::write_past_cache<Op, lane_count<T>>(in, out, count, [&](std::size_t first, std::size_t taken, T* to) {
        REQUIRE(run_on<T, T>(Op{}, in + first * Op::cols, to, taken, scale != nullptr ? scale + first : scale) ==
                status::ok);
      });
      return status::ok;
    };
    for (const std::size_t count : {0U, 1U, 2U, 7U, 64U, 515U, 1024U}) {
      for (std::size_t offset = 0; offset < 64 / sizeof(T); ++offset) {
        check_run<T>({{direction_of(op)}, 1, 1, run}, count, offset);
      }
    }
  }
}

} // namespace

TEST_CASE("batch: output past the caches at every alignment and with every kind of tail") {
  check_past_cache(inverse_mass<gll<4>>);
  check_past_cache(trace<gll<2, float>>);
  check_past_cache(tensor(identity<gll<12>>, identity<gll<10>>));
}
