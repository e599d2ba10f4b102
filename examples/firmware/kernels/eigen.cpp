// The inverse mass matrix on one element, by Eigen's fixed-size product with the library's matrix.

#include "contest.hpp"

#include <lobatto/lobatto.hpp>

#include <Eigen/Core>

namespace by_eigen {

/// Its coefficient-wise form is its fastest here.
template <std::size_t N>
[[gnu::flatten]] void single(const float* __restrict in, float* __restrict out, const float* __restrict /*factors*/) {
  using vector = Eigen::Matrix<float, N + 1, 1>;
  static constexpr auto entries = lobatto::inverse_mass<lobatto::gll<N, float>>.matrix();
  const Eigen::Map<const Eigen::Matrix<float, N + 1, N + 1>> matrix(entries[0].data());
  Eigen::Map<vector>(out).noalias() = matrix.lazyProduct(Eigen::Map<const vector>(in));
}

} // namespace by_eigen

const contest::entry contest::eigen{"eigen", {AT_EACH_DEGREE(by_eigen::single)}};
