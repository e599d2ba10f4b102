// Batches so large that they write past the caches, or ask for memory ahead.

#include <harness/host.hpp>

using namespace harness;
using lobatto::gll;
using lobatto::status;

namespace {

/// The path past the caches, without its threshold.
template <class Op, class T = typename Op::value_type>
void check_past_cache(const twin<Op>& tested) {
  if constexpr (lobatto::detail::can_pass_cache<Op, T>) {
    const auto run = [](const arrays<T>& given) {
      const auto some = [&](std::size_t first, std::size_t taken, T* to) {
        REQUIRE(apply_batch(Op{}, given.in.subspan(first * Op::cols, taken * Op::cols), std::span(to, taken * Op::rows),
                            given.scale.subspan(first, taken)) == status::ok);
      };
      lobatto::detail::write_past_cache<Op, lobatto::lane_count<T>>(given.in.data(), given.out.data(), given.count,
                                                                    some);
      return status::ok;
    };
    const manner apart{.name = "past the caches", .scaled = scaling::each_element, .may_alias = false};
    check<T>({typeid(Op).name(), tested.plain, 0, lobatto::lane_count<T>, {}, thorough}, {{apart, run}});
  }
}

/// Writes 1 if it is asked to look ahead, and otherwise 0.
struct witness : lobatto::detail::operator_interface<witness, double, 1, 1> {
  static constexpr std::size_t data_size = 62;

  static void run(const double* /*in*/, double* out, auto /*factor*/, const double* /*data*/, auto... ahead) {
    *out = sizeof...(ahead);
  }
};

/// With their input and their data, these pass the threshold for looking ahead.
constexpr effort with_data{false, lobatto::detail::least_bytes_in_memory / 2};

} // namespace

TEST_CASE("memory: an output large enough to bypass the caches") {
  STATIC_REQUIRE(in_memory.bytes > lobatto::detail::past_cache_bytes);
  check<by::batch, by::batch_scaled>("numbers", leaf(lobatto::inverse_mass<gll<4>>), in_memory);
  check_in_lanes<by::batch, by::batch_scaled>("lanes", leaf(lobatto::inverse_mass<gll<2>>), in_memory);
}

TEST_CASE("memory: output past the caches at every alignment and with every kind of tail") {
  check_past_cache(leaf(lobatto::inverse_mass<gll<4>>));
  check_past_cache(leaf(lobatto::trace<gll<2, float>>));
  check_past_cache(tensor(same<gll<12>>(), same<gll<10>>()));
}

TEST_CASE("memory: a batch looks ahead from 16 MiB on, if the target has packs") {
  constexpr std::size_t least = (16 << 20) / (64 * sizeof(double));
  for (const std::size_t count : {least - 1, least}) {
    const double expected = count == least && lobatto::lane_count<double> > 1 ? 1 : 0;
    const std::vector<double> in(count);
    const std::vector<double> data(count * witness::data_size);
    std::vector<double> out(count, -1);
    REQUIRE(apply_batch(witness{}, in, out, data) == status::ok);
    CHECK(out.back() == expected);
    out.assign(count, -1);
    REQUIRE(apply_batch(witness{}, lobatto::indexed(in, std::vector<int>(count)), out, data) == status::ok);
    CHECK(out.back() == expected);
  }
}

TEST_CASE("memory: operators with data, in both layouts") {
  using enum by;
  check<batch_add_scaled, scattering>("a curved Laplacian", weighted_laplacian<gll<4>, 3>(), with_data);
  check_on<in_lanes, double, batch_add_scaled, scattering>("a curved mass",
                                                           each_field<2>(curved_mass<gll<3>, 2, true>()), with_data);
  check<batch_add_scaled, scattering>("an affine Laplacian", affine_laplacian<gll<3>, 3>(), with_data);
  check<batch_add_scaled, scattering>("the split form", split_form<gll<4>, 2, 2>(mix<2>{}, paired), with_data);
}

TEST_CASE("memory: an operator that is not square") {
  constexpr auto up = lobatto::interpolation<gll<1>, gll<2>>;
  check<by::batch_add_scaled, by::scattering>("an interpolation", product(up, up, up), {false, 14'000'000});
}
