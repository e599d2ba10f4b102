#include <support/checks.hpp>
#include <support/turned_cubes.hpp>

#include <boost/hana/define_struct.hpp>

#include <complex>
#include <set>

using namespace lobatto;
using namespace test;

namespace {

/// Three values from two fields, in which every argument shows.
constexpr auto flux = [](const auto& own, const auto& other, const auto& normal) {
  return std::array{own[0] * normal.front() - other[1], other[0] * normal.back(), own[1] * other[1]};
};

constexpr auto outside = []<class T>(const std::array<T, 2>& own, const auto& normal, int tag, std::size_t node) {
  return std::array{own[1] + normal.back() * static_cast<T>(tag), static_cast<T>(node % 64) / 64};
};

/// Two cubes that meet along x. Each node finds its partner by its coordinates.
template <class B, std::size_t Dim>
struct pair_of_cubes {
  using T = typename B::value_type;
  static constexpr std::size_t nodes = nodes_in<B, Dim>;

  turned_cubes<Dim> mesh;
  std::vector<face_link> links = std::vector<face_link>(4 * Dim);
  std::array<T, 4 * nodes> u = narrow<T, 4 * nodes>(random_values(4 * nodes, 1));
  std::array<T, Dim * Dim * nodes> metric = narrow<T, Dim * Dim * nodes>(random_values(Dim * Dim * nodes, 2));

  pair_of_cubes(std::size_t first, std::size_t second) : mesh{{{{0}, first}, {{1}, second}}} {
    REQUIRE(link_faces<Dim>(mesh.corners(), links) == status::ok);
    for (std::size_t k = 0; k < links.size(); ++k) {
      links[k].element -= links[k].element < 0 ? static_cast<int>(k) : 0;
    }
  }

  [[nodiscard]] std::array<T, 2> at(std::size_t e, std::size_t q) const {
    return {u[2 * e * nodes + q], u[(2 * e + 1) * nodes + q]};
  }

  [[nodiscard]] std::size_t partner(std::size_t e, std::size_t q) const {
    std::size_t found = 0;
    const auto x = mesh.template position<B>(e, q);
    while (max_difference(mesh.template position<B>(1 - e, found), x) > 1e-6) {
      ++found;
    }
    return found;
  }

  /// `lift` is n x 2, by rows.
  [[nodiscard]] numbers expected(std::size_t e, const numbers& lift, bool has_outside) const {
    numbers sum(3 * nodes);
    for (std::size_t face = 0, step = 1; face < 2 * Dim; step *= face++ % 2 == 0 ? 1 : B::size) {
      const int tag = links[2 * Dim * e + face].element;
      for (std::size_t q = 0; q < nodes && (tag >= 0 || has_outside); ++q) {
        const std::size_t i = q / step % B::size;
        const std::size_t end = q - i * step + face % 2 * B::degree * step;
        std::array<T, Dim> normal{};
        for (std::size_t d = 0; d < Dim; ++d) {
          normal[d] = metric[(face / 2 * Dim + d) * nodes + end] * (face % 2 == 0 ? T{-1} : T{1});
        }
        const auto other = tag < 0 ? outside(at(e, end), normal, tag, e * nodes + end) : at(1 - e, partner(e, end));
        for (std::size_t c = 0; c < 3; ++c) {
          sum[c * nodes + q] += lift[2 * i + face % 2] * flux(at(e, end), other, normal)[c];
        }
      }
    }
    return sum;
  }

  void check(const auto& faces, std::size_t e, const numbers& lift, bool has_outside, auto... scale) const {
    std::array<T, 3 * nodes> out{};
    out.fill(1);
    REQUIRE(faces.apply_add(u, links, e, out, metric, scale...) == status::ok);
    const numbers truth = expected(e, lift, has_outside);
    long double error = 0;
    long double largest = 1;
    for (std::size_t k = 0; k < out.size(); ++k) {
      error = std::max(error, std::abs(out[k] - 1 - (truth[k] * ... * scale)));
      largest = std::max(largest, std::abs(truth[k]));
    }
    CHECK(std::ranges::all_of(out, [](T x) { return std::isfinite(x); }));
    CHECK(error <= 32 * epsilon<T> * largest);
  }
};

template <class B, class Share>
numbers lift_by_oracle() {
  const oracle::rule r = rule_of<B>;
  return (inverse(oracle::blended_mass(r, Share::num, Share::den)) * transpose(oracle::trace(r)))
      .template rounded<long double>();
}

template <class B, std::size_t Dim, class Share>
void check_turns(std::size_t stride) {
  const numbers lift = lift_by_oracle<B, Share>();
  std::set<int> turns;
  for (std::size_t k = 0; k < orientations<Dim> * orientations<Dim>; k += stride) {
    const pair_of_cubes<B, Dim> pair(k / orientations<Dim>, k % orientations<Dim>);
    pair.check(surface_term<B, Dim, 2, Share>(flux, outside), k % 2, lift, true);
    pair.check(surface_term<B, Dim, 2, Share>(flux, no_flux), 1 - k % 2, lift, false, -0.5);
    for (const face_link& link : pair.links) {
      turns.insert(link.turn);
    }
  }
  CHECK(turns.size() == (Dim == 3 ? 8 : Dim));
}

struct tagged {
  BOOST_HANA_DEFINE_STRUCT(tagged, (double, value));
  int id = 0;
};

struct without_default {
  double value;

  explicit without_default(double x) : value(x) {}
  without_default operator+(without_default b) const { return without_default(value + b.value); }
  without_default operator-(without_default b) const { return without_default(value - b.value); }
  without_default operator*(double c) const { return without_default(value * c); }
};

constexpr auto jump = [](const auto& own, const auto& other, const auto& normal) {
  using namespace lobatto::memberwise;
  return std::array{(other[0] - own[0]) * normal[0]};
};

constexpr auto wall = [](const auto& own, const auto& /*normal*/, int /*tag*/, std::size_t /*node*/) {
  using namespace lobatto::memberwise;
  return std::array{own[0] * -1.0};
};

constexpr std::array<face_link, 4> line{{{}, {1, 0, 0}, {0, 1, 0}, {}}};
constexpr std::array metric{1.0, 1.0};

/// For u = (1, 2), (5, 6), element 0 gets the jumps 2 at its lower end and 3 at its upper one.
template <class V>
constexpr std::array<V, 2> lifted_jumps(auto make) {
  std::array<V, 2> out{make(0), make(0)};
  const std::array<V, 4> u{make(1), make(2), make(5), make(6)};
  return surface_term<gll<1>, 1, 1, share::exact>(jump, wall).apply_add(u, line, 0, out, metric) == status::ok
             ? out
             : std::array{u[0], u[0]};
}

} // namespace

TEST_CASE("surface_term: every orientation of two elements, against nodes that are matched by their coordinates") {
  check_turns<gll<4>, 1, std::ratio<0>>(1);
  check_turns<gll<3>, 2, std::ratio<1>>(1);
  check_turns<gll<9, float>, 2, std::ratio<3, 4>>(1);
  check_turns<gll<2>, 3, std::ratio<1>>(1);
  check_turns<gll<3>, 3, std::ratio<0>>(29);
}

TEST_CASE("surface_term: a family whose two ends differ") {
  using B = lobatto_of<axisymmetric, 3>;
  pair_of_cubes<B, 1>(0, 0).check(surface_term<B, 1, 2, std::ratio<1>>(flux, outside), 0,
                                  lift_by_oracle<B, std::ratio<1>>(), true);
}

TEST_CASE("surface_term: every kind of value") {
  STATIC_REQUIRE(lifted_jumps<double>([](double x) { return x; }) == std::array{1.0, 4.0});
  using complex = std::complex<double>;
  CHECK(lifted_jumps<complex>([](double x) { return complex(x, 2 * x); })[1] == complex(4, 8));
  CHECK(lifted_jumps<lanes<double>>([](double x) { return broadcast(x); })[1][lane_count<double> - 1] == 4);
  CHECK(lifted_jumps<without_default>([](double x) { return without_default(x); })[1].value == 4);
  const auto kept = lifted_jumps<tagged>([](double x) { return tagged{x, static_cast<int>(x) + 7}; });
  CHECK((kept[1].value == 4 && kept[1].id == 7));
}

TEST_CASE("surface_term: in lanes, `outside` gets numbers, and each lane has its own metric and scale") {
  using pack = lanes<double>;
  const auto only_numbers = [](const auto& own, const auto& normal, int, std::size_t) {
    return std::array{std::sin(own[0]) * normal[0]};
  };
  const auto other = [](const auto&, const auto& beyond, const auto&) { return beyond; };
  pack rising = broadcast(0.0);
  for (std::size_t k = 0; k < lane_count<double>; ++k) {
    rising[k] = static_cast<double>(k + 1);
  }
  std::array out{broadcast(0.0), broadcast(0.0)};
  const std::array both{rising, rising};
  REQUIRE(surface_term<gll<1>, 1, 1, std::ratio<1>>(other, only_numbers)
              .apply_add(both, std::array<face_link, 2>{}, 0, out, both, rising) == status::ok);
  for (std::size_t k = 0; k < lane_count<double>; ++k) {
    CHECK(max_difference(+out[0][k], -std::sin(rising[k]) * rising[k] * rising[k]) < 1e-13);
  }
}

TEST_CASE("surface_term: a generic flux gets whole packs, and one for numbers gets each node once") {
  const pair_of_cubes<gll<3>, 3> pair(0, 0);
  std::array<double, 64> out{};
  std::size_t calls = 0;
  const auto generic = [&](const auto& own, const auto&, const auto&) { return ++calls, std::array{own[0]}; };
  REQUIRE(
      surface_term<gll<3>, 3, 2, share::exact>(generic, no_flux).apply_add(pair.u, pair.links, 0, out, pair.metric) ==
      status::ok);
  CHECK(calls == 96 / lane_count<double>);
  calls = 0;
  const auto plain = [&](const std::array<double, 2>& own, const auto&, const auto&) {
    return ++calls, std::array{own[0]};
  };
  REQUIRE(surface_term<gll<3>, 3, 2, share::exact>(plain, no_flux).apply_add(pair.u, pair.links, 0, out, pair.metric) ==
          status::ok);
  CHECK(calls == 96);
}

TEST_CASE("surface_term: with no_flux the boundary adds nothing, whatever the flux gives there") {
  const auto quotient = [](const auto& own, const auto& other, const auto&) {
    return std::array{1.0 / (other[0] - own[0])};
  };
  std::array out{0.0, 0.0};
  REQUIRE(surface_term<gll<1>, 1, 1, share::exact>(quotient, no_flux)
              .apply_add(std::array{1.0, 2.0, 4.0, 6.0}, line, 0, out, metric) == status::ok);
  CHECK(out == std::array{-0.5, 1.0});
}

TEST_CASE("surface_term: ghost elements need no links, and elements may be arrays") {
  const std::vector<std::array<double, 2>> u{{1, 2}, {5, 6}};
  const std::vector<std::array<face_link, 2>> links{{line[0], line[1]}};
  std::array out{0.0, 0.0};
  constexpr auto faces = surface_term<gll<1>, 1, 1, share::exact>(jump, wall);
  CHECK(faces.apply_add(u, links, 0, out, metric) == status::ok);
  CHECK(faces.apply_add(u, links, 1, out, metric) == status::index_out_of_range);
  CHECK(out == std::array{1.0, 4.0});
}

TEST_CASE("surface_term: a mesh in main memory, where it looks ahead past links that are not yet checked") {
  constexpr auto faces = surface_term<gll<3>, 3, 2, share::exact>(flux, outside);
  pair_of_cubes<gll<3>, 3> pair(5, 17);
  std::vector<double> large(pair.u.begin(), pair.u.end());
  large.resize(std::size_t{128} * 4000);
  pair.links[6] = {1 << 30, 2, 0};
  pair.links[7] = {3000, -9, 99};
  std::array<double, 192> expected{};
  std::array<double, 192> found{};
  REQUIRE(faces.apply_add(pair.u, pair.links, 0, expected, pair.metric) == status::ok);
  REQUIRE(faces.apply_add(large, pair.links, 0, found, pair.metric) == status::ok);
  CHECK(found == expected);
}

TEST_CASE("surface_term: an overlap shows in any field of the output and of the metric terms") {
  constexpr auto faces = surface_term<gll<1>, 2, 2, share::exact>(flux, outside);
  constexpr std::array<face_link, 4> walls{};
  std::array<double, 64> all{};
  const auto outcome = [&](std::size_t start_of_u, std::size_t start_of_metric) {
    const std::span room(all);
    return faces.apply_add(room.subspan(start_of_u, 8), walls, 0, room.subspan<24, 12>(),
                           room.subspan(start_of_metric).first<16>());
  };
  CHECK(outcome(0, 8) == status::ok);
  CHECK(outcome(0, 9) == status::overlap); // the last metric term is the first result
  CHECK(outcome(0, 35) == status::overlap);
  CHECK(outcome(0, 36) == status::ok);
  CHECK(outcome(17, 36) == status::overlap);
  CHECK(outcome(35, 0) == status::overlap);
  CHECK(outcome(36, 0) == status::ok);
}

TEST_CASE("surface_term: a fault gives a status, and nothing is written") {
  constexpr auto faces = surface_term<gll<1>, 1, 1, share::exact>(jump, wall);
  std::array u{1.0, 2.0, 5.0, 6.0};
  std::array out{7.0, 7.0};
  for (const face_link bad : {face_link{2, 0, 0}, {1, 2, 0}, {1, -1, 0}, {1, 0, 1}, {1, 0, -1}}) {
    CHECK(faces.apply_add(u, std::array{line[0], bad}, 0, out, metric) == status::index_out_of_range);
  }
  CHECK(faces.apply_add(u, line, -1, out, metric) == status::index_out_of_range);
  CHECK(faces.apply_add(u, line, 2, out, metric) == status::index_out_of_range);
  CHECK(faces.apply_add(std::span(u).first(2), line, 1, out, metric) == status::index_out_of_range);
  CHECK(faces.apply_add(std::span(u).first(3), line, 0, out, metric) == status::size_mismatch);
  CHECK(faces.apply_add(u, std::span(line).first(3), 0, out, metric) == status::size_mismatch);
  CHECK(faces.apply_add(u, line, 0, element_span<2>(u, 1), metric) == status::overlap);
  CHECK(faces.apply_add(u, line, 0, out, out) == status::overlap);
  CHECK(surface_term<gll<1>, 1, 1, share::exact>(jump).apply_add(u, line, 0, out, metric) == status::missing_boundary);
  CHECK(out == std::array{7.0, 7.0});
  CHECK(u == std::array{1.0, 2.0, 5.0, 6.0});
}
