// The contest's kernels, by plain loops on the library's matrices. This is built at -O3, with and without -ffast-math.

#include "contest.hpp"

#include <lobatto/lobatto.hpp>

#ifdef __FAST_MATH__
#define ENTRY plain_fast_math
#define ENTRY_NAME "plain_fast_math"
#define LOOPS by_fast_loops
#else
#define ENTRY plain
#define ENTRY_NAME "plain"
#define LOOPS by_loops
#endif

namespace LOOPS {

using contest::elements;

template <std::size_t N>
using basis = lobatto::gll<N, float>;

/// Entry [j][i] is that of row i and column j, which lets the compiler take several rows at once.
template <const auto& Op>
constexpr auto by_columns = transpose(Op).matrix();

template <std::size_t N, std::size_t Count>
void dense_products(const float* __restrict in, float* __restrict out) {
  constexpr std::size_t n = N + 1;
  constexpr const auto& matrix = by_columns<lobatto::inverse_mass<basis<N>>>;
  for (std::size_t e = 0; e < Count; ++e, in += n, out += n) {
    for (std::size_t i = 0; i < n; ++i) {
      float sum = matrix[0][i] * in[0];
      for (std::size_t j = 1; j < n; ++j) {
        sum += matrix[j][i] * in[j];
      }
      out[i] = sum;
    }
  }
}

template <std::size_t N>
void single(const float* __restrict in, float* __restrict out, const float* __restrict /*factors*/) {
  dense_products<N, 1>(in, out);
}

template <std::size_t N>
void inverse(const float* __restrict in, float* __restrict out, const float* __restrict /*factors*/) {
  dense_products<N, elements>(in, out);
}

template <std::size_t N>
void rate(const float* __restrict in, float* __restrict out, const float* __restrict /*factors*/) {
  constexpr std::size_t n = N + 1;
  constexpr const auto& weak = by_columns<lobatto::weak_derivative<basis<N>>>;
  constexpr const auto& lift = by_columns<lobatto::lift<basis<N>>>;
  for (std::size_t e = 0; e < elements; ++e) {
    const float left = in[(e + elements - 1) % elements * n + N];
    const float right = -in[e * n + N];
    for (std::size_t i = 0; i < n; ++i) {
      float sum = lift[0][i] * left + lift[1][i] * right;
      for (std::size_t j = 0; j < n; ++j) {
        sum += weak[j][i] * in[e * n + j];
      }
      out[e * n + i] = 0.5F * sum;
    }
  }
}

template <std::size_t N>
void laplacian(const float* __restrict in, float* __restrict out, const float* __restrict g) {
  constexpr std::size_t n = N + 1;
  constexpr const auto& forth = by_columns<lobatto::derivative<basis<N>>>;
  static constexpr auto back = lobatto::derivative<basis<N>>.matrix();
  for (std::size_t e = 0; e < elements; ++e, in += n * n, out += n * n, g += 3 * n * n) {
    float flux_x[n * n];
    float flux_y[n * n];
    for (std::size_t y = 0; y < n; ++y) {
      for (std::size_t x = 0; x < n; ++x) {
        float slope_x = forth[0][x] * in[n * y];
        float slope_y = forth[0][y] * in[x];
        for (std::size_t k = 1; k < n; ++k) {
          slope_x += forth[k][x] * in[n * y + k];
          slope_y += forth[k][y] * in[n * k + x];
        }
        const std::size_t q = n * y + x;
        flux_x[q] = g[q] * slope_x + g[n * n + q] * slope_y;
        flux_y[q] = g[n * n + q] * slope_x + g[2 * n * n + q] * slope_y;
      }
    }
    for (std::size_t y = 0; y < n; ++y) {
      for (std::size_t x = 0; x < n; ++x) {
        float sum = back[0][x] * flux_x[n * y] + back[0][y] * flux_y[x];
        for (std::size_t k = 1; k < n; ++k) {
          sum += back[k][x] * flux_x[n * y + k];
          sum += back[k][y] * flux_y[n * k + x];
        }
        out[n * y + x] = sum;
      }
    }
  }
}

} // namespace LOOPS

const contest::entry contest::ENTRY{ENTRY_NAME,
                                    {AT_EACH_DEGREE(LOOPS::single), AT_EACH_DEGREE(LOOPS::inverse),
                                     AT_EACH_DEGREE(LOOPS::rate), AT_EACH_DEGREE(LOOPS::laplacian)}};
