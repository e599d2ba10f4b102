// The stage by loops that a user would write without `apply_stage`.

#include "stage_scheme.hpp"

#include <cmath>
#include <memory>

namespace bench::stage {
namespace {

template <class B>
class one_visit {
protected:
  static constexpr std::size_t nodes = nodes_in<B, 3>;
  static constexpr std::size_t size = 4 * nodes;
  static constexpr auto volume = volume_term<B, false>(lumped_weak_divergence<B, 3>);

  geometry mesh_;
  std::vector<double> scale_ = mesh_.jacobian;

  void finish(const vectors& v, const double* rate, std::size_t e) const {
    update<nodes>(&v.u[e * size], rate, &scale_[e * nodes], &v.k[e * size], &v.next[e * size]);
  }

public:
  explicit one_visit(const mesh& cells) : mesh_(geometry_on<B>(cells)) {
    for (double& value : scale_) {
      value = step / value;
    }
  }

  void run(const vectors& v, std::size_t first, std::size_t last) const {
    constexpr auto faces = surface_term<B, 3, 4, share::lumped>(upwind, wall);
    for (std::size_t e = first; e < last; ++e) {
      alignas(64) std::array<double, size> rate;
      const auto m = element_span<9 * nodes>(mesh_.metric, e);
      volume.apply(element_span<size>(v.u, e), rate, m);
      require(faces.apply_add(v.u, mesh_.links, e, rate, m));
      finish(v, rate.data(), e);
    }
  }
};

/// It keeps the place, the unit normal and the area of each face node. The mesh must have no turned faces.
template <class B>
class scalar_faces : one_visit<B> {
  using base = one_visit<B>;
  static constexpr std::size_t N = B::degree;
  using base::nodes;
  using base::size;

  struct face_node {
    unsigned own;
    unsigned other;
    std::array<double, 3> normal;
    double area; ///< over the weight of an end
  };

  std::vector<face_node> inner_;
  std::vector<face_node> walls_;
  std::vector<double> rate_ = std::vector<double>(4 * this->mesh_.jacobian.size());

  static std::size_t node_on(std::size_t face, std::size_t q) {
    constexpr std::size_t n = N + 1;
    const std::size_t layer = std::array<std::size_t, 3>{1, n, n * n}[face / 2];
    return q % layer + layer * (face % 2 * N + q / layer * n);
  }

  static double speed(const double* u, const face_node& at) {
    return u[nodes] * at.normal[0] + u[2 * nodes] * at.normal[1] + u[3 * nodes] * at.normal[2];
  }

  static void add(double* rate, const face_node& at, double inflow, double push) {
    rate[0] += inflow;
    for (std::size_t d = 0; d < 3; ++d) {
      rate[(d + 1) * nodes] += push * at.normal[d];
    }
  }

  void add_faces(const double* __restrict u, double* __restrict rate) const {
    for (const face_node at : inner_) {
      const double own = speed(u + at.own, at);
      const double other = speed(u + at.other, at);
      const double outflow = 0.5 * at.area * (own + other + u[at.own] - u[at.other]);
      const double pressure = 0.5 * (u[at.own] + u[at.other] + own - other);
      add(rate + at.own, at, -outflow, at.area * (u[at.own] - pressure));
      add(rate + at.other, at, outflow, at.area * (pressure - u[at.other]));
    }
    for (const face_node at : walls_) {
      add(rate + at.own, at, 0, -at.area * speed(u + at.own, at));
    }
  }

public:
  explicit scalar_faces(const mesh& cells) : base(cells) {
    for (std::size_t k = 0; k < this->mesh_.links.size(); ++k) {
      const face_link link = this->mesh_.links[k];
      const std::size_t e = k / 6;
      const auto beyond = static_cast<std::size_t>(link.element);
      for (std::size_t q = 0; beyond > e && q < nodes / (N + 1); ++q) {
        const double* const m = &this->mesh_.metric[(9 * e + k % 6 / 2 * 3) * nodes + node_on(k % 6, q)];
        const double length = std::hypot(m[0], m[nodes], m[2 * nodes]) * (k % 2 == 0 ? -1 : 1);
        (link.element < 0 ? walls_ : inner_)
            .push_back({static_cast<unsigned>(e * size + node_on(k % 6, q)),
                        static_cast<unsigned>(beyond * size + node_on(static_cast<std::size_t>(link.face), q)),
                        {m[0] / length, m[nodes] / length, m[2 * nodes] / length},
                        std::abs(length) / B::weights[0]});
      }
    }
  }

  void run(const vectors& v, std::size_t /*first*/, std::size_t /*last*/) {
    for (std::size_t e = 0; e * size < rate_.size(); ++e) {
      base::volume.apply(element_span<size>(v.u, e), element_span<size>(rate_, e),
                         element_span<9 * nodes>(this->mesh_.metric, e));
    }
    add_faces(v.u.data(), rate_.data());
    for (std::size_t e = 0; e * size < rate_.size(); ++e) {
      this->finish(v, &rate_[e * size], e);
    }
  }
};

template <template <class> class Loop>
runner prepare(std::size_t degree, const mesh& cells) {
  return at_degree(
      degree, [&]<class B>(B) -> runner { return std::bind_front(&Loop<B>::run, std::make_shared<Loop<B>>(cells)); });
}

} // namespace

runner by_one_visit(std::size_t degree, const mesh& cells) {
  return prepare<one_visit>(degree, cells);
}

runner by_scalar_faces(std::size_t degree, const mesh& cells) {
  return prepare<scalar_faces>(degree, cells);
}

} // namespace bench::stage
