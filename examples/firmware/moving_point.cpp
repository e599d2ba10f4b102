// What a value at a moving point costs, as for a pickup or a sensor. The bare product form is the least that could do,
// but it is not exact at a node, and overflows early.

#include "../../tools/board/board.hpp"

#include <lobatto/lobatto.hpp>

#include <utility>

namespace {

std::array<float, 11> values{3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5};
volatile float position = 0.3F;
volatile float result;

/// 1 / prod (x_j - x_k), over k != j
template <std::size_t N>
constexpr float weight(std::size_t j) {
  double product = 1;
  for (std::size_t k = 0; k <= N; ++k) {
    product *= k == j ? 1 : lobatto::gll<N>::nodes[j] - lobatto::gll<N>::nodes[k];
  }
  return static_cast<float>(1 / product);
}

/// By Horner's rule.
template <std::size_t N, std::size_t... J>
void by_product(std::index_sequence<0, J...> /*unused*/) {
  constexpr std::array weights{weight<N>(0), weight<N>(J)...};
  constexpr std::array nodes = lobatto::gll<N, float>::nodes;
  const float x = position;
  float sum = weights[0] * values[0];
  float product = x - nodes[0];
  ((sum = sum * (x - nodes[J]) + product * (weights[J] * values[J]), product *= x - nodes[J]), ...);
  result = sum;
}

template <std::size_t N>
bool compare() {
  using B = lobatto::gll<N, float>;
  const auto product = [] { by_product<N>(std::make_index_sequence<N + 1>{}); };
  const auto library = [] { result = lobatto::evaluate<B>(lobatto::element_span<N + 1>(values, 0), position); };
  board::write("degree ");
  board::write(std::uint32_t{N});
  board::write("\n");
  board::write_cost("the product", product);
  board::write_cost("evaluate", library);
  board::write_cost(
      "its slope", [] { result = lobatto::evaluate_derivative<B>(lobatto::element_span<N + 1>(values, 0), position); });
  product();
  const float expected = result;
  library();
  return lobatto::max_difference(+result, expected) < 1e-5F;
}

} // namespace

bool board::run() {
  values[0] = position; // so that the compiler cannot take them for constants
  return []<std::size_t... N>(std::index_sequence<N...>) {
    return (compare<N + 2>() && ...);
  }(std::make_index_sequence<9>{});
}
