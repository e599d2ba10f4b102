// The instructions of the exact inverse mass matrix, beside Eigen's fixed-size product with the same matrix.

#include "board.hpp"

#include <lobatto/lobatto.hpp>

#include <Eigen/Core>

namespace {

template <std::size_t N>
struct contest {
  using line = std::array<float, N + 1>;

  static constexpr auto inverse = lobatto::inverse_mass<lobatto::gll<N, float>>;
  static constexpr auto entries = inverse.matrix();

  [[gnu::noinline]] static void ours(const line& in, line& out) { inverse.apply(in, out); }

  /// Its coefficient-wise form is its fastest here.
  [[gnu::noinline, gnu::flatten]] static void eigen(const line& in, line& out) {
    using vector = Eigen::Matrix<float, N + 1, 1>;
    const Eigen::Map<const Eigen::Matrix<float, N + 1, N + 1>> matrix(entries[0].data());
    Eigen::Map<vector>(out.data()).noalias() = matrix.lazyProduct(Eigen::Map<const vector>(in.data()));
  }

  static bool run() {
    static line in = lobatto::gll<N, float>::p_n;
    static line first;
    static line second;
    board::write("degree ");
    board::write(N);
    board::write("\n");
    board::write_cost("lobatto", [] { ours(in, first); });
    board::write_cost("Eigen", [] { eigen(in, second); });
    return lobatto::max_difference(first, second) < 1e-4F;
  }
};

} // namespace

bool board::run() {
  return contest<4>::run() && contest<7>::run() && contest<15>::run();
}
