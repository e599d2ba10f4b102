// What is done at the highest degree alone: the load, the error and the output.

#include "conduction.hpp"

#include <algorithm>

namespace poisson {

namespace {

using namespace lobatto;
using B = gll<LOBATTO_DEGREE>;

constexpr std::size_t nodes = nodes_in<B, 3>;

using nodal = std::array<double, nodes>;

/// The boundary values at the nodes that are fixed, and 0 at the others.
nodal fixed_values(const std::array<double, 3 * nodes>& x, std::span<const int, nodes> numbers) {
  nodal u{};
  for (std::size_t q = 0; q < nodes; ++q) {
    u[q] = numbers[q] < 0 ? given_problem::boundary_value(position(x, q)) : 0;
  }
  return u;
}

nodal solution_in(const std::array<double, 3 * nodes>& x, std::span<const int, nodes> numbers, given unknowns) {
  nodal u = fixed_values(x, numbers);
  require(apply_batch_add(tensor_power<3>(identity<B>), indexed(unknowns, numbers), u));
  return u;
}

} // namespace

void check_materials(const cells& mesh) {
  for (std::size_t e = 0; e < mesh.volumes.size(); ++e) {
    const auto x = coordinates<B>(mesh, e);
    positive_jacobian<B>(x);
    const int first = mesh.volumes[e][0];
    const nodal k = from_inside<B>(given_problem::conductivity, first, x);
    for (std::size_t q = 0; q < nodes; ++q) {
      if (!std::isfinite(k[q]) || k[q] <= 0) {
        throw std::runtime_error("the conductivity is not positive and finite at " + text_of(position(x, q)) +
                                 ", in volume " + std::to_string(first));
      }
    }
    for (const int other : std::span(mesh.volumes[e]).subspan(1)) {
      require(from_inside<B>(given_problem::conductivity, other, x) == k &&
                  from_inside<B>(given_problem::source, other, x) == from_inside<B>(given_problem::source, first, x),
              "the cell at " + text_of(position(x, 0)) + " is in the physical volumes " + std::to_string(first) +
                  " and " + std::to_string(other) + ", which disagree about the conductivity or the source");
    }
  }
}

void add_load(const cells& mesh, const elements& finest, values b) {
  for (std::size_t e = 0; e < mesh.volumes.size(); ++e) {
    const auto x = coordinates<B>(mesh, e);
    const std::span numbers = element_span<nodes>(finest.numbers, e);
    nodal load = jacobian_determinant<B, 3>(x);
    const nodal source = from_inside<B>(given_problem::source, mesh.volumes[e][0], x);
    for (std::size_t q = 0; q < nodes; ++q) {
      load[q] *= tensor_weights<B, 3>[q] * source[q];
    }
    if (std::ranges::min(numbers) < 0) {
      weighted_laplacian<B, 3>().apply_add(fixed_values(x, numbers), load, conducting_factors<B>(mesh, e), -1);
    }
    require(apply_batch_add(tensor_power<3>(identity<B>), load, indexed(b, numbers)));
  }
}

std::array<double, 2> squared_norms(const cells& mesh, const elements& finest, given u) {
  using Q = gauss<B::degree + 1>; // the error is smallest at the nodes, so it is measured between them
  constexpr auto to_points = tensor_power<3>(interpolation<B, Q>);
  std::array<double, 2> sums{};
  for (std::size_t e = 0; e < mesh.volumes.size(); ++e) {
    const auto x = coordinates<B>(mesh, e);
    const auto points = each_field<3>(to_points)(x);
    const auto jacobian = jacobian_determinant<Q, 3>(points);
    const auto found = to_points(solution_in(x, element_span<nodes>(finest.numbers, e), u));
    for (std::size_t q = 0; q < found.size(); ++q) {
      const double exact = given_problem::exact_solution(position(points, q)).value_or(std::nan(""));
      sums[0] += tensor_weights<Q, 3>[q] * jacobian[q] * (found[q] - exact) * (found[q] - exact);
      sums[1] += tensor_weights<Q, 3>[q] * jacobian[q] * exact * exact;
    }
  }
  return sums;
}

std::vector<double> samples(const cells& mesh, const elements& finest, given u, std::size_t e) {
  const auto x = coordinates<B>(mesh, e);
  return at_equal_steps<B>(x, solution_in(x, element_span<nodes>(finest.numbers, e), u));
}

} // namespace poisson
