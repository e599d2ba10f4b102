// `apply_stage`, against the loop that it replaces.

#include <support/checks.hpp>
#include <support/refined_box.hpp>

#include <complex>

using namespace lobatto;
using namespace test;

namespace {

using values = std::vector<double>;

values random_doubles(std::size_t count, unsigned seed, double middle = 0) {
  values all;
  for (const long double x : random_values(count, seed)) {
    all.push_back(middle + static_cast<double>(x));
  }
  return all;
}

bool are_close(const values& a, const values& b) {
  return std::ranges::equal(a, b, [](double x, double y) { return std::abs(x - y) <= 1e-13; });
}

// Advection in 2-D, whose velocity is a material: the second and third of three fields.

using B = gll<2>;
constexpr std::size_t nodes = 9;
constexpr std::size_t size = 3 * nodes;

constexpr auto contravariant = [](const auto& u, const auto& m) {
  return std::array{u[0] * (m[0] * u[1] + m[1] * u[2]), u[0] * (m[2] * u[1] + m[3] * u[2])};
};
constexpr auto fields = each_field<3>(tensor_power<2>(identity<B>));
constexpr auto volume = pointwise<4>(weak_divergence<B, 2>, contravariant, fields);
constexpr auto faces = surface_term<B, 2, 3, share::exact>([](const auto& own, const auto& other, const auto& normal) {
  return std::array{own[0] * own[1] * normal[0] - other[0] * other[2] * normal[1]};
});

constexpr auto low_storage = [](const auto& rate, const auto& u, auto& sum) {
  return u + 0.25 * (sum = 0.5 * sum + 0.125 * rate);
};
constexpr auto rate_alone = [](const auto& rate, const auto& /*u*/) { return rate; };

struct problem {
  refined_box<2> box{{3, 2}, {1}, 1};
  values u = random_doubles(box.size() * size, 1);
  values metric = random_doubles(box.size() * 4 * nodes, 2);
  values jacobian = random_doubles(box.size() * nodes, 3, 2);
  values sum = random_doubles(u.size(), 4);
  values next = values(u.size(), 7);

  [[nodiscard]] auto mesh() const { return dg_mesh{box.links, metric, jacobian, box.hanging}; }

  /// With the material in place of its rate.
  [[nodiscard]] values rates() const {
    values all = u;
    for (std::size_t e = 0; e < box.size(); ++e) {
      std::array<double, nodes> rate = volume(element_span<size>(u, e), element_span<4 * nodes>(metric, e));
      REQUIRE(faces.apply_add(u, box.links, box.hanging, e, rate, element_span<4 * nodes>(metric, e)) == status::ok);
      for (std::size_t q = 0; q < nodes; ++q) {
        all[e * size + q] = rate[q] / jacobian[e * nodes + q];
      }
    }
    return all;
  }
};

} // namespace

TEST_CASE("apply_stage: a low-storage stage, whole or in runs, copies the material") {
  problem p;
  values sum = p.sum;
  values expected = p.rates();
  for (std::size_t k = 0; k < expected.size(); ++k) {
    expected[k] = k % size < nodes ? low_storage(expected[k], p.u[k], sum[k]) : p.u[k];
  }
  SECTION("whole") {
    REQUIRE(apply_stage(volume, faces, p.mesh(), p.u, p.next, low_storage, p.sum) == status::ok);
  }
  SECTION("in runs") {
    REQUIRE(apply_stage(volume, faces, p.mesh().elements(4, 9), p.u, p.next, low_storage, p.sum) == status::ok);
    CHECK(std::ranges::count(p.next, 7) == 4 * size);
    REQUIRE(apply_stage(volume, faces, p.mesh().elements(4, 4), p.u, p.next, low_storage, p.sum) == status::ok);
    REQUIRE(apply_stage(volume, faces, p.mesh().elements(0, 4), p.u, p.next, low_storage, p.sum) == status::ok);
  }
  CHECK(are_close(p.next, expected));
  CHECK(are_close(p.sum, sum));
}

TEST_CASE("apply_stage: an update for numbers alone, with `next` as a const range too") {
  problem p;
  values expected = p.rates();
  for (std::size_t k = 0; k < expected.size(); ++k) {
    expected[k] += k % size < nodes ? 7 : 0;
  }
  const auto add = [](double rate, double /*u*/, double old) { return old + rate; };
  REQUIRE(apply_stage(volume, faces, p.mesh(), p.u, p.next, add, std::as_const(p.next)) == status::ok);
  CHECK(are_close(p.next, expected));
}

TEST_CASE("apply_stage: an affine mesh's constants give what their fields do") {
  problem p;
  const values metric = random_doubles(4 * p.box.size(), 5);
  const values jacobian = random_doubles(p.box.size(), 6, 2);
  for (std::size_t k = 0; k < p.metric.size(); ++k) {
    p.metric[k] = metric[k / nodes];
    p.jacobian[k / 4] = jacobian[k / 4 / nodes];
  }
  const dg_mesh mesh{p.box.links, metric, jacobian, p.box.hanging};
  const auto affine = pointwise<0, 4>(weak_divergence<B, 2>, contravariant, fields);
  REQUIRE(apply_stage(affine, faces, mesh, p.u, p.next, rate_alone) == status::ok);
  CHECK(are_close(p.next, p.rates()));
  CHECK(apply_stage(affine, faces, p.mesh(), p.u, p.next, rate_alone) == status::size_mismatch);
}

TEST_CASE("apply_stage: ghosts are only read") {
  problem p;
  values expected = p.rates();
  const dg_mesh mesh{std::span(p.box.links).first(20), std::span(p.metric).first(4 * nodes * 5),
                     std::span(p.jacobian).first(nodes * 5), p.box.hanging};
  std::fill(expected.begin() + 5 * size, expected.end(), 7);
  REQUIRE(apply_stage(volume, faces, mesh, p.u, p.next, rate_alone) == status::ok);
  CHECK(are_close(p.next, expected));
  p.next.assign(5 * size, 0);
  expected.resize(5 * size);
  REQUIRE(apply_stage(volume, faces, mesh, p.u, p.next, rate_alone) == status::ok);
  CHECK(are_close(p.next, expected));
}

TEST_CASE("apply_stage: a fault gives a status, and nothing is written") {
  problem p;
  const problem before;
  const auto outcome = [&](const auto& mesh, values& next, values& sum) {
    return apply_stage(volume, faces, mesh, p.u, next, low_storage, sum);
  };
  values shorter(p.u.size() - size);
  CHECK(outcome(p.mesh(), p.u, p.sum) == status::overlap);
  CHECK(outcome(p.mesh(), p.next, p.u) == status::overlap);
  CHECK(outcome(p.mesh(), p.next, p.next) == status::overlap);
  CHECK(outcome(p.mesh(), shorter, p.sum) == status::size_mismatch);
  CHECK(outcome(p.mesh(), p.next, shorter) == status::size_mismatch);
  CHECK(outcome(dg_mesh{p.box.links, p.jacobian, p.metric, p.box.hanging}, p.next, p.sum) == status::size_mismatch);
  CHECK(outcome(p.mesh().elements(3, 10), p.next, p.sum) == status::index_out_of_range);
  CHECK(outcome(p.mesh().elements(3, 2), p.next, p.sum) == status::index_out_of_range);
  const auto last =
      std::ranges::find_if(p.box.links.rbegin(), p.box.links.rend(), [](face_link l) { return l.face >= 0; });
  last->element = 9;
  CHECK(outcome(p.mesh(), p.next, p.sum) == status::index_out_of_range);
  last->element = -1;
  CHECK(outcome(p.mesh(), p.next, p.sum) == status::missing_boundary);
  CHECK((p.u == before.u && p.next == before.next && p.sum == before.sum));
}

namespace {

/// du/dt = -du/dx on one periodic element of width 2, with u = (1, 3).
template <class V>
constexpr std::array<V, 2> upwind_rate() {
  constexpr auto line = pointwise<0, 1>(
      weak_divergence<gll<1>, 1>, [](const auto& u, const auto& m) { return std::array{u[0] * m[0]}; },
      identity<gll<1>>);
  constexpr auto ends = surface_term<gll<1>, 1, 1, share::exact>([](const auto& own, const auto& other, const auto& n) {
    return std::array{(own[0] * (n[0] + 1.0) + other[0] * (n[0] - 1.0)) * -0.5};
  });
  const std::array<face_link, 2> ring{{{0, 1, 0}, {0, 0, 0}}};
  const std::array one{1.0};
  const std::array u{V(1), V(3)};
  std::array rate = u;
  return apply_stage(line, ends, dg_mesh{ring, one, one}, u, rate, rate_alone) == status::ok ? rate : u;
}

} // namespace

TEST_CASE("apply_stage: in a constant expression, and on other kinds of value") {
  // The slope is 1, and the jump of 2 at the lower end is lifted by (2, -1).
  STATIC_REQUIRE(upwind_rate<double>() == std::array{3.0, -3.0});
  CHECK(upwind_rate<std::complex<double>>()[1] == -3.0);
  CHECK(upwind_rate<lanes<double>>()[1][lane_count<double> - 1] == -3);
}
