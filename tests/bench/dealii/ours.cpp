#include "ours.hpp"

#include <lobatto/lobatto.hpp>

#include <stdexcept>

void bench::add_laplacian(job kind, std::size_t degree, std::span<const int> numbers, std::span<const double> factors,
                          std::span<const double> u, std::span<double> v) {
  using namespace lobatto;
  const auto add = [&](const auto& op) {
    if (const status done = apply_batch_add(op, indexed(u, numbers), indexed(v, numbers), factors);
        done != status::ok) {
      throw std::logic_error(describe(done));
    }
  };
  with_degree<least_degree, most_degree>(degree, [&](auto n) {
    using B = gll<n>;
    using Q = gauss<n + 1>;
    constexpr auto to_points = tensor_power<3>(interpolation<B, Q>);
    switch (kind) {
    case job::on_nodes:
      return add(weighted_laplacian<B, 3>());
    case job::over_integrated:
      return add(compose(transpose(to_points), weighted_laplacian<Q, 3>(), to_points));
    case job::affine:
      return add(affine_laplacian<B, 3>());
    }
  });
}
