#pragma once

// Equal elements on the periodic interval [0, 1], with the values of one element after another.

#include <lobatto/lobatto.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace example {

/// A rule fine enough that its own error does not show.
template <class B>
using fine_rule = lobatto::gauss<B::degree + 4>;

template <class B, class Values>
auto element(Values& u, std::size_t e) {
  return lobatto::element_span<B::size>(u, e);
}

template <class B>
std::array<double, B::size> sample(auto f, std::size_t e, std::size_t elements) {
  std::array<double, B::size> values{};
  for (std::size_t i = 0; i < B::size; ++i) {
    values[i] = f((static_cast<double>(e) + (1 + B::nodes[i]) / 2) / static_cast<double>(elements));
  }
  return values;
}

/// The L2 projection of f.
template <class B>
std::vector<double> project(auto f, std::size_t elements) {
  std::vector<double> u(elements * B::size);
  for (std::size_t e = 0; e < elements; ++e) {
    lobatto::projection<fine_rule<B>, B>.apply(sample<fine_rule<B>>(f, e, elements), element<B>(u, e));
  }
  return u;
}

template <class B>
double l2_error(const std::vector<double>& u, auto f) {
  const std::size_t elements = u.size() / B::size;
  double sum = 0;
  for (std::size_t e = 0; e < elements; ++e) {
    auto error = sample<fine_rule<B>>(f, e, elements);
    const auto found = lobatto::interpolation<B, fine_rule<B>>(element<B>(u, e));
    for (std::size_t q = 0; q < error.size(); ++q) {
      error[q] -= found[q];
    }
    sum += lobatto::inner_product<fine_rule<B>>(error, error);
  }
  return std::sqrt(sum / static_cast<double>(2 * elements));
}

} // namespace example
