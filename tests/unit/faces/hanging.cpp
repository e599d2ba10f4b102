// `surface_term` on hanging faces and on Gauss nodes, against polynomials that are evaluated where the points lie.

#include <support/checks.hpp>
#include <support/refined_box.hpp>

using namespace lobatto;
using namespace test;

namespace {

/// Three values from two fields, in which every argument shows.
constexpr auto flux = [](const auto& own, const auto& other, const auto& normal) {
  return std::array{own[0] * normal.front() - other[1], other[0] * normal.back(), own[1] * other[1]};
};

template <std::size_t Dim>
class reference {
  using box = refined_box<Dim>;
  using point = std::array<double, Dim>;

  const box& mesh_;
  std::vector<double> nodes_;
  std::size_t n_ = nodes_.size();
  std::size_t size_ = Dim == 3 ? n_ * n_ * n_ : n_ * n_;
  numbers lift_;
  std::array<numbers, 2> from_half_;

  template <std::size_t Count>
  [[nodiscard]] std::array<long double, Count> at(const double* fields, const point& r) const {
    std::array<long double, Count> sums{};
    for (std::size_t q = 0; q < size_; ++q) {
      long double weight = 1;
      for (std::size_t a = 0, rest = q; a < Dim; ++a, rest /= n_) {
        for (std::size_t m = 0; m < n_; ++m) {
          weight *= m == rest % n_ ? 1 : (r[a] - nodes_[m]) / (nodes_[rest % n_] - nodes_[m]);
        }
      }
      for (std::size_t c = 0; c < Count; ++c) {
        sums[c] += weight * fields[c * size_ + q];
      }
    }
    return sums;
  }

  [[nodiscard]] auto flux_at(std::size_t e, std::size_t face, std::size_t part, double i, double j) const {
    const point r = box::on_face(face, i, j);
    auto normal = at<Dim>(&metric[face / 2 * Dim * size_], r);
    std::ranges::for_each(normal, [&](long double& component) { component *= face % 2 == 0 ? -1 : 1; });
    const auto [other, its_r] = mesh_.beyond(e, face, part, i, j);
    return flux(at<2>(&u[2 * e * size_], r), at<2>(&u[2 * other * size_], its_r), normal);
  }

  /// At the nodes of the face.
  [[nodiscard]] std::vector<std::array<long double, 3>> fluxes(std::size_t e, std::size_t face) const {
    std::vector<std::array<long double, 3>> all(size_ / n_);
    const bool is_large = mesh_.is_large_side(e, face);
    for (std::size_t q = 0; q < all.size() && !is_large; ++q) {
      all[q] = flux_at(e, face, 0, nodes_[q % n_], nodes_[q / n_]);
    }
    for (std::size_t k = 0; k < box::parts * all.size() && is_large; ++k) {
      const std::size_t part = k / all.size();
      const std::size_t i = k % n_;
      const std::size_t j = k % all.size() / n_;
      const auto fine = flux_at(e, face, part, box::in_part(part, 0, nodes_[i]), box::in_part(part, 1, nodes_[j]));
      for (std::size_t q = 0; q < 3 * all.size(); ++q) {
        all[q / 3][q % 3] += fine[q % 3] * from_half_[part % 2][q / 3 % n_ * n_ + i] *
                             (Dim == 3 ? from_half_[part / 2][q / 3 / n_ * n_ + j] : 1);
      }
    }
    return all;
  }

public:
  std::vector<double> u;
  std::vector<double> metric;

  reference(const box& mesh, const oracle::rule& r, const oracle::matrix& mass)
      : mesh_(mesh), nodes_(oracle::nodes(r).template rounded<double>()),
        lift_((inverse(mass) * transpose(oracle::trace(r))).template rounded<long double>()) {
    for (const int half : {-1, 1}) {
      from_half_[half < 0 ? 0 : 1] =
          (0.5L * inverse(mass) * transpose(oracle::interpolation(r, r, half)) * mass).template rounded<long double>();
    }
    std::ranges::transform(random_values(2 * size_ * mesh.size(), 1), back_inserter(u), to_double);
    std::ranges::transform(random_values(Dim * Dim * size_, 2), back_inserter(metric), to_double);
  }

  static double to_double(long double x) { return static_cast<double>(x); }

  void check(std::size_t e, std::span<const double> found) const {
    numbers error(found.begin(), found.end());
    long double largest = 1;
    for (std::size_t face = 0, step = 1; face < 2 * Dim; step *= face++ % 2 == 0 ? 1 : n_) {
      const auto on_face = fluxes(e, face);
      for (std::size_t k = 0; k < error.size(); ++k) {
        const std::size_t q = k % size_;
        const long double term =
            lift_[q / step % n_ * 2 + face % 2] * on_face[q % step + q / step / n_ * step][k / size_];
        error[k] -= term;
        largest = std::max(largest, std::abs(term));
      }
    }
    CHECK(std::ranges::all_of(error, [&](long double x) { return std::abs(x) <= 64 * epsilon<double> * largest; }));
  }
};

template <class B, std::size_t Dim, class Share>
void check_box(std::array<std::size_t, Dim> across, const std::set<std::size_t>& halved, unsigned seeds) {
  constexpr std::size_t nodes = nodes_in<B, Dim>;
  std::set<int> turns;
  for (unsigned seed = 1; seed <= seeds; ++seed) {
    const refined_box<Dim> mesh(across, halved, seed);
    const reference<Dim> truth(mesh, rule_of<B>, oracle::blended_mass(rule_of<B>, Share::num, Share::den));
    for (std::size_t e = 0; e < mesh.size(); ++e) {
      std::array<double, 3 * nodes> out{};
      REQUIRE(surface_term<B, Dim, 2, Share>(flux).apply_add(truth.u, mesh.links, mesh.hanging, e, out,
                                                             element_span<Dim * Dim * nodes>(truth.metric, 0)) ==
              status::ok);
      truth.check(e, out);
    }
    for (const hanging_face<Dim>& whole : mesh.hanging) {
      std::ranges::for_each(whole.parts, [&](face_link part) { turns.insert(part.turn); });
    }
  }
  CHECK(turns.size() == (Dim == 3 ? 8 : 2));
}

} // namespace

TEST_CASE("hanging faces: every turn and share, on Lobatto nodes") {
  check_box<gll<4>, 2, std::ratio<3, 4>>({3, 2}, {1, 3}, 2);
  check_box<gll<2>, 3, share::lumped>({3, 1, 2}, {0, 4}, 2);
}

TEST_CASE("hanging faces: on Gauss nodes") {
  check_box<gauss<3>, 3, share::exact>({3, 1, 2}, {0, 4}, 2);
}

TEST_CASE("hanging faces: a mark needs its list, and a list its marks") {
  refined_box<2> mesh({2, 1}, {1}, 1);
  const std::vector<double> u(mesh.size() * 2 * 25);
  const std::array metric{1.0, 0.0, 0.0, 1.0};
  std::array<double, 75> out{};
  constexpr auto faces = surface_term<gll<4>, 2, 2, std::ratio<3, 4>>(flux, no_flux);
  for (const int e : {0, 1}) {
    CHECK(faces.apply_add(u, mesh.links, e, out, metric) == status::invalid_mesh);
  }
  auto other_order = mesh.hanging;
  std::ranges::reverse(other_order);
  CHECK(faces.apply_add(u, mesh.links, other_order, 0, out, metric) == status::invalid_mesh);
  mesh.hanging[0].parts[1].element = 99;
  CHECK(faces.apply_add(u, mesh.links, mesh.hanging, 0, out, metric) == status::index_out_of_range);
  REQUIRE(link_faces<2>(mesh.corners(), mesh.links) == status::ok);
  CHECK(faces.apply_add(u, mesh.links, mesh.hanging, 0, out, metric) == status::invalid_mesh);
}
