// The Laplacian at each degree of p-multigrid, and the way between them.

#include "conduction.hpp"

#include <algorithm>

namespace poisson {

namespace {

using namespace lobatto;

template <std::size_t N>
class elements_of final : public elements {
  using B = gll<N>;

  static constexpr std::size_t nodes = nodes_in<B, 3>;
  static constexpr auto laplace = weighted_laplacian<B, 3>();
  static constexpr auto from_lower = tensor_power<3>(interpolation<gll<(N == 1 ? 1 : N / 2)>, B>);

  std::vector<double> factors_;

public:
  explicit elements_of(const cells& mesh) : factors_(mesh.volumes.size() * laplace.data_size) {
    for (std::size_t e = 0; e < mesh.volumes.size(); ++e) {
      std::ranges::copy(conducting_factors<B>(mesh, e), element_span<laplace.data_size>(factors_, e).begin());
    }
  }

  [[nodiscard]] std::size_t degree() const override { return N; }

  void add_stiffness(given u, values v) const override {
    require(apply_batch_add(laplace, indexed(u, numbers), indexed(v, numbers), factors_));
  }

  void add_diagonal(values diagonal) const override {
    require(apply_batch_add(laplace_diagonal<B, 3>, factors_, indexed(diagonal, numbers)));
  }

  void matrix(std::size_t e, values entries) const override {
    const std::span own = element_span<laplace.data_size>(factors_, e);
    // NOLINTNEXTLINE(modernize-make-unique): that would build it on the stack, and at degree 8 it takes 4 MB
    const std::unique_ptr<decltype(laplace.matrix(own))> rows(new auto(laplace.matrix(own)));
    for (std::size_t i = 0; i < nodes; ++i) {
      std::ranges::copy((*rows)[i], element_span<nodes>(entries, i).begin());
    }
  }

  void interpolate(const elements& lower, given coarse, values fine) const override {
    require(apply_batch(from_lower, indexed(coarse, lower.numbers), overwriting(fine, numbers)));
  }

  void add_restriction(const elements& lower, given fine, values coarse) const override {
    require(apply_batch_add(transpose(from_lower), indexed(fine, numbers), indexed(coarse, lower.numbers)));
  }
};

template <std::size_t N>
void add_levels(const cells& mesh, std::size_t most, std::vector<std::unique_ptr<elements>>& levels) {
  levels.push_back(std::make_unique<elements_of<N>>(mesh));
  if constexpr (N > 1) {
    if (levels.size() < most) {
      add_levels<N / 2>(mesh, most, levels);
    }
  }
}

} // namespace

std::vector<std::unique_ptr<elements>> make_levels(const cells& mesh, std::size_t most) {
  std::vector<std::unique_ptr<elements>> levels;
  add_levels<LOBATTO_DEGREE>(mesh, most, levels);
  return levels;
}

} // namespace poisson
