#pragma once

// The library's ways to combine operators, each of which also builds the model of the result.

#include "model.hpp"

#include <support/checks.hpp>

namespace test::twins {

template <class Op>
struct twin {
  Op op;
  model plain;
};

template <class Op>
twin(Op, model) -> twin<Op>;

/// For operators whose matrices the unit tests compare with the oracle.
template <class Op>
twin<Op> leaf(const Op& op) {
  return {op, matrix_model(Op::rows, Op::cols, widen(op.matrix()))};
}

auto transpose(const auto& a) {
  return twin{lobatto::transpose(a.op), transposed_model(a.plain)};
}

auto tensor(const auto&... a) {
  return twin{lobatto::tensor(a.op...), tensor_model({a.plain...})};
}

auto stacked(const auto&... a) {
  return twin{lobatto::stacked(a.op...), stacked_model({a.plain...})};
}

auto block_diagonal(const auto&... a) {
  return twin{lobatto::block_diagonal(a.op...), diagonal_model({a.plain...})};
}

auto compose(const auto&... a) {
  return twin{lobatto::compose(a.op...), composed_model({a.plain...})};
}

template <std::size_t Fields>
auto each_field(const auto& a) {
  return twin{lobatto::each_field<Fields>(a.op), fields_model(Fields, a.plain)};
}

/// Not linear, and different in every component.
template <class V>
V mixed(const V* u, std::size_t inputs, std::size_t c) {
  using namespace lobatto::memberwise;
  return static_cast<V>(u[c % inputs] * u[(c + 1) % inputs]) + u[inputs - 1] * (0.25 * static_cast<double>(c + 1));
}

template <std::size_t Outputs>
struct mix {
  template <class V, std::size_t Inputs, class... Data>
  std::array<V, Outputs> operator()(const std::array<V, Inputs>& u, const Data&... data) const {
    using namespace lobatto::memberwise;
    std::array<V, Outputs> result{};
    for (std::size_t c = 0; c < Outputs; ++c) {
      result[c] = (mixed(u.data(), Inputs, c) * ... * data[c % data.size()]);
    }
    return result;
  }
};

/// `mix` between two sides. The counts of their components are stated here, so that they are checked too.
template <std::size_t Outputs, std::size_t Inputs, std::size_t C = 0, std::size_t K = 0>
auto pointwise(const auto& after, const auto& before) {
  const auto at_node = [](const field& u, const field& data) {
    field result;
    for (std::size_t c = 0; c < Outputs; ++c) {
      result.push_back(mixed(u.data(), Inputs, c) * (C + K == 0 ? number{1} : data[c % data.size()]));
    }
    return result;
  };
  const model f = node_model(before.plain.rows / Inputs, Outputs, Inputs, at_node, K);
  return twin{lobatto::pointwise<C, K>(after.op, mix<Outputs>{}, before.op),
              composed_model({after.plain, f, before.plain})};
}

/// A flux that is symmetric in its states, and differs in every field.
template <class V, class N>
V paired(const V& a, const V& b, const N& normal) {
  using namespace lobatto::memberwise;
  return static_cast<V>(static_cast<V>(a * b) + a + b) * normal;
}

/// Two fields in 2-D, whose state is `mix`.
template <class B>
auto split_form() {
  const auto flux = [](const auto& a, const auto& b, const auto& normal) {
    return std::array{paired(a[0], b[0], normal[0]), paired(a[1], b[1], normal[1])};
  };
  static constexpr std::size_t n = B::size;
  const auto plain = [](const field& u, const field& metric) {
    const auto state = [&](std::size_t q, std::size_t c) { return mixed(field{u[q], u[n * n + q]}.data(), 2, c); };
    field out(u.size());
    for (std::size_t k = 0; k < u.size(); ++k) {
      const std::size_t c = k / (n * n);
      const std::size_t q = k % (n * n);
      for (std::size_t term = 0; term < 2 * n; ++term) {
        const std::size_t axis = term / n;
        const std::size_t other = axis == 0 ? q / n * n + term % n : term % n * n + q % n;
        const number* const normals = &metric[(2 * axis + c) * n * n];
        const long double twice_d = 2 * lobatto::derivative<B>.matrix()[axis == 0 ? q % n : q / n][term % n];
        out[k] =
            out[k] + paired(state(q, c), state(other, c), normals[q] + normals[other]) * (other == q ? 0 : twice_d / 2);
      }
    }
    return out;
  };
  return twin{lobatto::split_form<B, 2, 2>(mix<2>{}, flux), model{2 * n * n, 2 * n * n, plain}};
}

/// The curved mass matrix, or its inverse, with the Jacobian as data.
template <class B, bool Inverse>
auto curved() {
  using points = lobatto::gauss<B::degree>;
  const model forth = Inverse ? transposed_model(leaf(lobatto::interpolation<points, B>).plain)
                              : leaf(lobatto::interpolation<B, points>).plain;
  const model by_jacobian = node_model(
      B::size, 1, 1, [](const field& u, const field& j) { return field{u[0] * (Inverse ? 1 / j[0].a : j[0].a)}; });
  const model plain =
      composed_model({transposed_model(forth), by_jacobian,
                      Inverse ? leaf(lobatto::inverse_mass<points>).plain : leaf(lobatto::mass<points>).plain, forth});
  if constexpr (Inverse) {
    return twin{lobatto::inverse_weighted_mass<B>(), plain};
  } else {
    return twin{lobatto::weighted_mass<B>(), plain};
  }
}

} // namespace test::twins
