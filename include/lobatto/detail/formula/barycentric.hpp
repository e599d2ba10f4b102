#pragma once

#include <lobatto/basis/node_sets.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class B>
inline constexpr const wide_of<B>* exact_nodes = equal_steps<B>.at;

template <Basis B>
inline constexpr const wide_of<B>* exact_nodes<B> = exact_tables<B>.nodes;

/// 1 / prod_{k != j} (x_j - x_k) times a constant: w_j p_N(x_j), or for equal steps (-1)^j binomial(N, j).
template <class B>
LOBATTO_CONSTEVAL auto make_barycentric_weights() {
  sequence<wide_of<B>, B::size> lambda{};
  for (std::size_t j = 0; j < B::size; ++j) {
    if constexpr (Basis<B>) {
      lambda.at[j] = exact_tables<B>.weights[j] * exact_tables<B>.p_n[j];
    } else {
      lambda.at[j] = j == 0 ? wide_of<B>{1} : -lambda.at[j - 1] * fraction<wide_of<B>>(B::size - j, j);
    }
  }
  return lambda;
}

template <class B>
inline constexpr auto barycentric_weights = make_barycentric_weights<B>();

/// Writes l_j(x) = lambda_j omega(x) / (x - x_j) for every j, with omega scaled so that l_0(x_0) = 1.
/// This form, unlike the quotient of two sums, keeps its accuracy outside the nodes.
template <class B>
LOBATTO_CONSTEVAL void cardinal_functions_at(wide_of<B> x, wide_of<B>* values) {
  const wide_of<B>* nodes = exact_nodes<B>;
  wide_of<B> omega{1};
  wide_of<B> normaliser = barycentric_weights<B>.at[0];
  for (std::size_t k = 0; k < B::size; ++k) {
    const wide_of<B> distance = x - nodes[k];
    if (magnitude(distance.hi) < noise_level<typename wide_of<B>::word>) {
      values[k] = {1};
      return;
    }
    omega = omega * distance;
    normaliser = k == 0 ? normaliser : normaliser * (nodes[0] - nodes[k]);
  }
  omega = omega / normaliser;
  for (std::size_t j = 0; j < B::size; ++j) {
    values[j] = barycentric_weights<B>.at[j] * omega / (x - nodes[j]);
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
