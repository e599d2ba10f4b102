#include "../../../examples/support/require.hpp"
#include "stage.hpp"

#include <lobatto/lobatto.hpp>

#include <cmath>
#include <memory>

namespace bench::stage {
namespace {

using namespace lobatto;
using example::require;

// The equation for p is in weak form, and that for v in strong form. m is the metric terms.

constexpr auto contravariant = [](const auto& v, const auto& m) {
  return std::array{m[0] * v[0] + m[1] * v[1] + m[2] * v[2], m[3] * v[0] + m[4] * v[1] + m[5] * v[2],
                    m[6] * v[0] + m[7] * v[1] + m[8] * v[2]};
};

constexpr auto force = [](const auto& slope, const auto& m) {
  return std::array{-(m[0] * slope[0] + m[3] * slope[1] + m[6] * slope[2]),
                    -(m[1] * slope[0] + m[4] * slope[1] + m[7] * slope[2]),
                    -(m[2] * slope[0] + m[5] * slope[1] + m[8] * slope[2])};
};

constexpr auto both = [](const auto& u, const auto& m) {
  const auto flux = contravariant(std::array{u[3], u[4], u[5]}, m);
  const auto push = force(u, m);
  return std::array{flux[0], flux[1], flux[2], push[0], push[1], push[2]};
};

constexpr auto upwind = [](const auto& own, const auto& other, const auto& m) {
  const auto area = math::sqrt(m[0] * m[0] + m[1] * m[1] + m[2] * m[2]);
  const auto own_speed = own[1] * m[0] + own[2] * m[1] + own[3] * m[2];
  const auto other_speed = other[1] * m[0] + other[2] * m[1] + other[3] * m[2];
  const auto jump = own[0] - other[0];
  const auto push = 0.5 * (jump + (other_speed - own_speed) / area);
  return std::array{-0.5 * (own_speed + other_speed + area * jump), push * m[0], push * m[1], push * m[2]};
};

constexpr auto wall = [](const auto& own, const auto& /*normal*/, int /*tag*/, std::size_t /*node*/) {
  return std::array{own[0], -own[1], -own[2], -own[3]};
};

template <std::size_t N>
class one_visit {
protected:
  using B = gll<N>;
  static constexpr std::size_t nodes = nodes_in<B, 3>;
  static constexpr std::size_t size = 4 * nodes;
  static constexpr auto velocity = each_field<3>(tensor_power<3>(identity<B>));

  std::vector<face_link> links_;
  std::vector<double> metric_;
  std::vector<double> scale_;

  void volume_apart(std::span<const double, size> u, std::span<double, size> rate, std::size_t e) const {
    const auto m = element_span<9 * nodes>(metric_, e);
    pointwise<9>(lumped_weak_divergence<B, 3>, contravariant, velocity)
        .apply(u.template last<3 * nodes>(), rate.template first<nodes>(), m);
    pointwise<9>(velocity, force, gradient<B, 3>).apply(u.template first<nodes>(), rate.template last<3 * nodes>(), m);
  }

  void finish(const vectors& v, const double* rate, std::size_t e) const {
    update<nodes>(&v.u[e * size], rate, &scale_[e * nodes], v.k + e * size, v.next + e * size);
  }

public:
  explicit one_visit(const mesh& cells)
      : links_(cells.corners.size() / 8 * 6), metric_(cells.corners.size() / 8 * 9 * nodes),
        scale_(metric_.size() / 9) {
    std::vector<double> corners(3 * cells.corners.size());
    for (std::size_t k = 0; k < corners.size(); ++k) {
      corners[k] = cells.vertices[3 * static_cast<std::size_t>(cells.corners[k / 24 * 8 + k % 8]) + k / 8 % 3];
    }
    std::vector<double> x(3 * scale_.size());
    require(apply_batch(each_field<3>(tensor_power<3>(interpolation<gll<1>, B>)), corners, x));
    require(apply_batch(metric_terms<B, 3>, x, metric_));
    require(apply_batch(jacobian_determinant<B, 3>, x, scale_));
    require(link_faces<3>(cells.corners, links_));
    for (double& value : scale_) {
      value = step / value;
    }
  }

  template <bool Apart>
  void run(const vectors& v, std::size_t first, std::size_t last) const {
    constexpr auto volume = pointwise<9>(block_diagonal(lumped_weak_divergence<B, 3>, velocity), both,
                                         block_diagonal(gradient<B, 3>, velocity));
    constexpr auto faces = surface_term<B, 3, 4, share::lumped>(upwind, wall);
    for (std::size_t e = first; e < last; ++e) {
      alignas(64) std::array<double, size> rate;
      const auto m = element_span<9 * nodes>(metric_, e);
      if constexpr (Apart) {
        volume_apart(element_span<size>(v.u, e), rate, e);
      } else {
        volume.apply(element_span<size>(v.u, e), rate, m);
      }
      require(faces.apply_add(v.u, links_, e, rate, m));
      finish(v, rate.data(), e);
    }
  }
};

/// It keeps the place, the unit normal and the area of each face node. The mesh must have no turned faces.
template <std::size_t N>
class scalar_faces : one_visit<N> {
  using base = one_visit<N>;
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
  std::vector<double> rate_ = std::vector<double>(4 * this->scale_.size());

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
    for (std::size_t k = 0; k < this->links_.size(); ++k) {
      const face_link link = this->links_[k];
      const std::size_t e = k / 6;
      const auto beyond = static_cast<std::size_t>(link.element);
      for (std::size_t q = 0; beyond > e && q < nodes / (N + 1); ++q) {
        const double* const m = &this->metric_[(9 * e + k % 6 / 2 * 3) * nodes + node_on(k % 6, q)];
        const double length = std::hypot(m[0], m[nodes], m[2 * nodes]) * (k % 2 == 0 ? -1 : 1);
        (link.element < 0 ? walls_ : inner_)
            .push_back({static_cast<unsigned>(e * size + node_on(k % 6, q)),
                        static_cast<unsigned>(beyond * size + node_on(static_cast<std::size_t>(link.face), q)),
                        {m[0] / length, m[nodes] / length, m[2 * nodes] / length},
                        std::abs(length) / base::B::weights[0]});
      }
    }
  }

  void run(const vectors& v) {
    for (std::size_t e = 0; e * size < rate_.size(); ++e) {
      this->volume_apart(element_span<size>(v.u, e), element_span<size>(rate_, e), e);
    }
    add_faces(v.u.data(), rate_.data());
    for (std::size_t e = 0; e * size < rate_.size(); ++e) {
      this->finish(v, &rate_[e * size], e);
    }
  }
};

template <std::size_t N>
runner prepare(const mesh& cells, method how) {
  if (how == method::scalar_faces) {
    return
        [own = std::make_shared<scalar_faces<N>>(cells)](const vectors& v, std::size_t, std::size_t) { own->run(v); };
  }
  const auto run = how == method::one_visit ? &one_visit<N>::template run<false> : &one_visit<N>::template run<true>;
  return std::bind_front(run, std::make_shared<one_visit<N>>(cells));
}

} // namespace

runner prepare(std::size_t degree, const mesh& cells, method how) {
  return [&]<std::size_t... N>(std::index_sequence<N...>) {
    runner found;
    ((found = degree == N ? prepare<N>(cells, how) : found), ...);
    return found;
  }(degrees{});
}

} // namespace bench::stage
