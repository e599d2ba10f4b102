// The contest's kernels, by the library.

#include "contest.hpp"

#include <lobatto/lobatto.hpp>

namespace by_library {

using namespace lobatto;
using contest::elements;

template <std::size_t N>
void single(const float* __restrict in, float* __restrict out, const float* __restrict /*factors*/) {
  inverse_mass<gll<N, float>>.apply(std::span<const float, N + 1>(in, N + 1), std::span<float, N + 1>(out, N + 1));
}

template <std::size_t N>
void inverse(const float* __restrict in, float* __restrict out, const float* __restrict /*factors*/) {
  constexpr std::size_t size = elements * (N + 1);
  static_cast<void>(apply_batch(inverse_mass<gll<N, float>>, std::span(in, size), std::span(out, size)));
}

template <std::size_t N>
void rate(const float* __restrict in, float* __restrict out, const float* __restrict /*factors*/) {
  using B = gll<N, float>;
  const std::span all_in(in, elements * B::size);
  const std::span all_out(out, elements * B::size);
  for (std::size_t e = 0; e < elements; ++e) {
    const std::span u = element_span<B::size>(all_in, e);
    const std::array fluxes{element_span<B::size>(all_in, (e + elements - 1) % elements)[N], -u[N]};
    apply_sum(element_span<B::size>(all_out, e), 0.5F, weak_derivative<B>, u, lift<B>, fluxes);
  }
}

template <std::size_t N>
void laplacian(const float* __restrict in, float* __restrict out, const float* __restrict factors) {
  using B = gll<N, float>;
  constexpr std::size_t size = elements * nodes_in<B, 2>;
  static_cast<void>(
      apply_batch(weighted_laplacian<B, 2>(), std::span(in, size), std::span(out, size), std::span(factors, 3 * size)));
}

} // namespace by_library

const contest::entry contest::ours{"lobatto",
                                   {AT_EACH_DEGREE(by_library::single), AT_EACH_DEGREE(by_library::inverse),
                                    AT_EACH_DEGREE(by_library::rate), AT_EACH_DEGREE(by_library::laplacian)}};
