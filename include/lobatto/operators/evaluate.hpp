#pragma once

#include <lobatto/basis/barycentric.hpp>
#include <lobatto/kernel/operator.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto {
namespace detail {

template <class B>
inline constexpr auto rounded_barycentric_weights = kernel::round_all<typename B::value_type>(barycentric_weights<B>);

/// The interpolant about the node m nearest to x. With d = x - x_m and r_j = 1 / (x - x_j), over j != m:
///
///     l_j(x) = d r_j (lambda_j / lambda_m) l_m(x),    l_m(x) = prod (1 + d / (x_m - x_j))
///     u(x) = u_m + sum l_j(x) (u_j - u_m),            l_j'(x) = (l_j(x) / d) (1 + d (sum_k r_k - r_j))
///
/// Nothing is divided by d, so x may be a node or as close to one as it likes.
template <class B, bool Slope, class In>
constexpr element_of<In> interpolant(const In& u, typename B::value_type x) {
  using T = typename B::value_type;
  using V = element_of<In>;
  LOBATTO_TABLE nodes = B::nodes;
  LOBATTO_TABLE lambda = rounded_barycentric_weights<B>;

  std::size_t m = 0;
  while (m < B::degree && x - nodes[m] > nodes[m + 1] - x) {
    ++m;
  }
  const T d = x - nodes[m];

  T r[B::size]; // zeroing it all would call memset
  T r_sum = 0;
  T l_m = 1;
  for (std::size_t j = 0; j < B::size; ++j) {
    r[j] = 0;
    if (j != m) {
      r[j] = 1 / (x - nodes[j]);
      r_sum += r[j];
      l_m += l_m * (d / (nodes[m] - nodes[j]));
    }
  }

  const T common = l_m / lambda.at[m];
  auto sum = static_cast<V>(u[m] - u[m]);
  for (std::size_t j = 0; j < B::size; ++j) {
    const T share = lambda.at[j] * r[j] * common * (Slope ? 1 + d * (r_sum - r[j]) : 1);
    sum = static_cast<V>(static_cast<V>(u[j] - u[m]) * share + sum);
  }
  return Slope ? sum : static_cast<V>(sum * d + u[m]);
}

} // namespace detail

/// The polynomial through the nodal values u, at x. Exact at a node; x may lie outside [-1, 1]. O(N).
template <Basis B, class In = std::array<typename B::value_type, B::size>>
[[nodiscard]] constexpr auto evaluate(const In& u, typename B::value_type x) {
  if constexpr (kernel::check_input<In, B::size, typename B::value_type>()) {
    return detail::interpolant<B, false>(u, x);
  }
}

/// Its slope at x.
template <Basis B, class In = std::array<typename B::value_type, B::size>>
[[nodiscard]] constexpr auto evaluate_derivative(const In& u, typename B::value_type x) {
  if constexpr (kernel::check_input<In, B::size, typename B::value_type>()) {
    return detail::interpolant<B, true>(u, x);
  }
}

} // namespace lobatto
