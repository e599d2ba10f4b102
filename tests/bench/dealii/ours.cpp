#include "ours.hpp"
#include "../../../examples/support/require.hpp"

#include <lobatto/lobatto.hpp>

void bench::add_laplacian(job kind, std::size_t degree, std::span<const int> numbers, std::span<const double> factors,
                          std::span<const double> u, std::span<double> v) {
  using namespace lobatto;
  const auto add = [&](const auto& op) {
    return apply_batch_add(op, indexed(u, numbers), indexed(v, numbers), factors);
  };
  example::require(with_degree<least_degree, most_degree>(degree, [&](auto n) {
    using B = gll<n>;
    using Q = gauss<n + 1>;
    constexpr auto to_points = tensor_power<3>(interpolation<B, Q>);
    if (kind == job::over_integrated) {
      return add(compose(transpose(to_points), weighted_laplacian<Q, 3>(), to_points));
    }
    return kind == job::affine ? add(affine_laplacian<B, 3>()) : add(weighted_laplacian<B, 3>());
  }));
}
