#pragma once

// The library's ways to combine operators, each of which also builds the model of the result.

#include "model.hpp"

#include <lobatto/lobatto.hpp>

namespace harness {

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
  if constexpr (lobatto::detail::is_identity<Op>) {
    return {op, identity_model(Op::rows)};
  } else if constexpr (Op::has_line_kernel) {
    static constexpr auto entries = Op::matrix();
    return {op, matrix_model(Op::rows, Op::cols, reinterpret_cast<const typename Op::value_type*>(&entries))};
  } else {
    model plain = matrix_model(Op::rows, Op::cols, reinterpret_cast<const typename Op::value_type*>(keep(op.matrix())));
    plain.stages = 2; // there and back, or forwards and backwards
    return {op, plain};
  }
}

template <class B>
auto same() {
  return leaf(lobatto::identity<B>);
}

template <class Op>
auto transpose(const twin<Op>& a) {
  return twin{lobatto::transpose(a.op), transposed_model(a.plain)};
}

template <class... Ops>
auto tensor(const twin<Ops>&... a) {
  return twin{lobatto::tensor(a.op...), tensor_model({a.plain...})};
}

/// The tensor product of these operators.
template <lobatto::Operator... Ops>
auto product(const Ops&... ops) {
  return harness::tensor(leaf(ops)...);
}

template <class... Ops>
auto stacked(const twin<Ops>&... a) {
  return twin{lobatto::stacked(a.op...), joined_model(sharing::input, {a.plain...})};
}

template <class... Ops>
auto block_diagonal(const twin<Ops>&... a) {
  return twin{lobatto::block_diagonal(a.op...), joined_model(sharing::nothing, {a.plain...})};
}

template <class... Ops>
auto compose(const twin<Ops>&... a) {
  return twin{lobatto::compose(a.op...), composed_model({a.plain...})};
}

template <std::size_t Fields, class Op>
auto each_field(const twin<Op>& a) {
  return twin{lobatto::each_field<Fields>(a.op), lines_model(a.plain, 1, Fields)};
}

/// `a` along one axis of an element with n nodes on a line.
inline model along_model(std::size_t n, std::size_t dim, std::size_t axis, const model& a) {
  const auto nodes = [n](std::size_t axes) { return (axes > 0 ? n : 1) * (axes > 1 ? n : 1); };
  return lines_model(a, nodes(axis), nodes(dim - 1 - axis));
}

inline model power_model(std::size_t dim, const model& a) {
  return dim == 1 ? a : tensor_model({power_model(dim - 1, a), a});
}

/// `a` along each axis, as in a gradient or a divergence.
inline model each_axis_model(sharing shared, std::size_t dim, const model& a) {
  model parts[3] = {};
  for (std::size_t axis = 0; axis < dim; ++axis) {
    parts[axis] = along_model(a.rows, dim, axis, a);
  }
  return joined_model(shared, std::span(parts, dim));
}

template <class B, std::size_t Dim>
auto gradient() {
  return twin{lobatto::gradient<B, Dim>, each_axis_model(sharing::input, Dim, leaf(lobatto::derivative<B>).plain)};
}

/// The `Count` values from number `first` on, as V.
template <class V, std::size_t Count>
std::array<V, Count> taken(values all, std::size_t first = 0) {
  std::array<V, Count> some{};
  for (std::size_t k = 0; k < Count; ++k) {
    if constexpr (std::is_same_v<V, number>) {
      some[k] = all[first + k];
    } else {
      some[k] = static_cast<V>(all[first + k].a);
    }
  }
  return some;
}

/// A function at a node, called on V: on `number`, or on a plain type if it does more than arithmetic. It gets `States`
/// arrays of `Inputs` values, and then its `Data` if there are any.
template <class V, std::size_t Inputs, std::size_t Data = 0, std::size_t States = 1, class F>
model function_model(F f) {
  const auto call = [f](values u, [[maybe_unused]] values data) {
    if constexpr (States == 2) {
      return f(taken<V, Inputs>(u), taken<V, Inputs>(u, Inputs), taken<V, Data>(data));
    } else if constexpr (Data != 0) {
      return f(taken<V, Inputs>(u), taken<V, Data>(data));
    } else {
      return f(taken<V, Inputs>(u));
    }
  };
  return make_model(std::tuple_size_v<decltype(call({}, {}))>, States * Inputs, 1,
                    [call](values u, values data, number* out) {
                      for (const V& result : call(u, data)) {
                        *out++ += number{result};
                      }
                    });
}

/// `f` between two sides. The count of its inputs is stated here, so that the operator's is checked too.
template <std::size_t Inputs, std::size_t C = 0, std::size_t K = 0, class V = number, class After, class Before>
auto pointwise(const twin<After>& after, auto f, const twin<Before>& before) {
  const model at_nodes = node_model(before.plain.rows / Inputs, function_model<V, Inputs, C + K>(f), K);
  return twin{lobatto::pointwise<C, K>(after.op, f, before.op), composed_model({after.plain, at_nodes, before.plain})};
}

template <class B, std::size_t Dim, std::size_t Fields, class V = number>
auto split_form(auto prepare, auto flux) {
  constexpr std::size_t parts = std::tuple_size_v<decltype(prepare(std::array<V, Fields>{}))>;
  return twin{lobatto::split_form<B, Dim, Fields>(prepare, flux),
              split_model(leaf(lobatto::derivative<B>).plain, Dim, function_model<V, Fields>(prepare),
                          function_model<V, parts, Dim, 2>(flux))};
}

/// The curved mass matrix, or its inverse, with the Jacobian as data.
template <class B, std::size_t Dim, bool Inverse>
auto curved_mass() {
  using points = lobatto::gauss<B::degree, typename B::value_type>;
  const model forth = Inverse ? transposed_model(leaf(lobatto::interpolation<points, B>).plain)
                              : leaf(lobatto::interpolation<B, points>).plain;
  const model weights = Inverse ? leaf(lobatto::inverse_mass<points>).plain : leaf(lobatto::mass<points>).plain;
  const model by_jacobian =
      make_model(1, 1, 1, [](values u, values j, number* out) { *out += u[0] * (Inverse ? 1 / j[0].a : j[0].a); });
  const model plain =
      composed_model({power_model(Dim, transposed_model(forth)), node_model(lobatto::nodes_in<B, Dim>, by_jacobian),
                      power_model(Dim, composed_model({weights, forth}))});
  if constexpr (Inverse) {
    return twin{lobatto::inverse_weighted_mass<B, Dim>(), plain};
  } else {
    return twin{lobatto::weighted_mass<B, Dim>(), plain};
  }
}

/// The determinant of the slopes, whatever its sign.
template <class B>
model determinant_model() {
  const model at_node = function_model<number, 4>([](const auto& d) { return std::array{d[0] * d[3] - d[1] * d[2]}; });
  return composed_model({node_model(B::size * B::size, at_node), each_field<2>(gradient<B, 2>()).plain});
}

/// `plain` on boxes whose nodes have moved a little. Every second is mirrored in x, and then the result is negated.
template <class B, std::size_t Dim>
model geometry_model(const model& plain) {
  model all = make_model(plain.rows, plain.cols, plain.stages, [plain](values x, values data, number* out) {
    const field result(plain.rows);
    plain.add(x, data, result.data());
    for (const number& value : result) {
      *out++ += value * (x[1].a < x[0].a ? -1 : 1);
    }
  });
  all.around = [](std::size_t e, std::size_t k) -> long double {
    constexpr std::size_t n = B::size;
    const std::size_t axis = k / lobatto::nodes_in<B, Dim>;
    const std::size_t i = k / (axis == 0 ? 1 : (axis == 1 ? n : n * n)) % n;
    return B::nodes[axis == 0 && e % 2 == 1 ? n - 1 - i : i] * B::degree * B::degree;
  };
  return all;
}

/// The sum over a and b of D_a^T M g_ab D_b, with M in each direction. The factors are for a <= b by rows.
inline model laplacian_model(std::size_t dim, const model& derivative, const model& mass, std::size_t constants) {
  const model flux = make_model(dim, dim, 1, [dim](values slopes, values g, number* out) {
    for (std::size_t a = 0, k = 0; a < dim; ++a) {
      for (std::size_t b = a; b < dim; ++b, ++k) {
        out[a] += g[k] * slopes[b];
        out[b] += a == b ? number{} : g[k] * slopes[a];
      }
    }
  });
  const model weights = power_model(dim, mass);
  return composed_model({each_axis_model(sharing::output, dim, transposed_model(derivative)),
                         lines_model(weights, 1, dim), node_model(weights.rows, flux, constants),
                         each_axis_model(sharing::input, dim, derivative)});
}

template <class B, std::size_t Dim>
auto weighted_laplacian() {
  return twin{lobatto::weighted_laplacian<B, Dim>(),
              laplacian_model(Dim, leaf(lobatto::derivative<B>).plain, identity_model(B::size), 0)};
}

template <class B, std::size_t Dim>
auto affine_laplacian() {
  constexpr auto op = lobatto::affine_laplacian<B, Dim>();
  return twin{op, laplacian_model(Dim, leaf(lobatto::derivative<B>).plain, leaf(lobatto::mass<B>).plain, op.data_size)};
}

} // namespace harness
