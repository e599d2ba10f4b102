// The stage by `apply_stage`.

#include "stage_scheme.hpp"

namespace bench::stage {
namespace {

constexpr auto low_storage = [](const auto& rate, const auto& u, auto& k) {
  return u + reach * (k = keep * k + step * rate);
};

template <class B, class Share, bool IsAffine, bool Hangs = false>
runner prepare(auto divergence, geometry made) {
  return [divergence, g = std::move(made)](const vectors& v, std::size_t first, std::size_t last) {
    const auto run = [&](const auto& whole) {
      require(apply_stage(volume_term<B, IsAffine>(divergence), surface_term<B, 3, 4, Share>(upwind, wall),
                          whole.elements(first, last), v.u, v.next, low_storage, v.k));
    };
    if constexpr (Hangs) {
      run(dg_mesh{g.links, g.metric, g.jacobian, g.hanging});
    } else {
      run(dg_mesh{g.links, g.metric, g.jacobian});
    }
  };
}

} // namespace

runner by_apply_stage(std::size_t degree, const mesh& cells) {
  return at_degree(degree, [&]<class B>(B) {
    constexpr auto divergence = lumped_weak_divergence<B, 3>;
    if (!cells.hanging.empty()) {
      return prepare<B, share::lumped, false, true>(divergence, geometry_on<B>(cells));
    }
    return cells.is_affine ? prepare<B, share::lumped, true>(divergence, constant_geometry(cells))
                           : prepare<B, share::lumped, false>(divergence, geometry_on<B>(cells));
  });
}

runner with_exact_mass(std::size_t degree, const mesh& cells) {
  return at_degree(degree, [&]<class B>(B) {
    return prepare<B, share::exact, true>(weak_divergence<B, 3>, constant_geometry(cells));
  });
}

runner on_gauss_nodes(std::size_t degree, const mesh& cells) {
  return at_degree(degree, [&]<class B>(B) {
    using G = gauss<B::degree>;
    return prepare<G, share::exact, true>(weak_divergence<G, 3>, constant_geometry(cells));
  });
}

std::vector<double> to_gauss_nodes(std::size_t degree, std::span<const double> values) {
  std::vector<double> moved(values.size());
  at_degree(degree, [&]<class B>(B) {
    require(apply_batch(tensor_power<3>(interpolation<B, gauss<B::degree>>), values, moved));
    return runner{};
  });
  return moved;
}

} // namespace bench::stage
