#pragma once

// Four kernels in float, each at degrees 2 to 7. Every entry of the contest is compiled apart, with its own flags.

#include <array>
#include <cstddef>

namespace contest {

inline constexpr std::size_t elements = 16;
inline constexpr std::size_t first_degree = 2;
inline constexpr std::size_t degrees = 6;

using kernel = void(const float* __restrict in, float* __restrict out, const float* __restrict factors);

/// One kernel at each degree; null where an entry does not take part.
using by_degree = std::array<kernel*, degrees>;

// NOLINTBEGIN(bugprone-macro-parentheses): the name of a template can take none
#define AT_EACH_DEGREE(name)                                                                                           \
  contest::by_degree {                                                                                                 \
    name<2>, name<3>, name<4>, name<5>, name<6>, name<7>                                                               \
  }
// NOLINTEND(bugprone-macro-parentheses)

/// - `single` is the exact inverse mass matrix on one element, and `inverse` on all.
/// - `rate` is the DG right-hand side of advection on a periodic line, with upwind fluxes.
/// - `laplacian` is that of curved 2-D elements, with three factors at each node.
inline constexpr std::array kernel_names{"single", "inverse", "rate", "laplacian"};

struct entry {
  const char* name;
  std::array<by_degree, kernel_names.size()> kernels;
};

extern const entry ours, plain, plain_fast_math, eigen;

inline constexpr std::size_t most_values = elements * (first_degree + degrees) * (first_degree + degrees);

/// The arrays that all entries work on.
struct arrays {
  alignas(16) std::array<float, most_values> in;
  alignas(16) std::array<float, most_values> out;
  alignas(16) std::array<float, most_values> expected;
  alignas(16) std::array<float, 3 * most_values> factors;

  void fill() {
    for (std::size_t k = 0; k < factors.size(); ++k) {
      in[k % most_values] = static_cast<float>(k * k % 37) / 37 - 0.5F;
      factors[k] = static_cast<float>(k % 11) / 11 + 1;
    }
  }

  void run(kernel* work) { work(in.data(), out.data(), factors.data()); }

  /// Whether two kernels write the same values, to five digits, and some that are not 0.
  bool agree(kernel* first, kernel* second) {
    for (std::size_t k = 0; k < most_values; ++k) {
      out[k] = expected[k] = 0;
    }
    first(in.data(), expected.data(), factors.data());
    run(second);
    float largest = 0;
    for (const float value : expected) {
      largest = value * value > largest ? value * value : largest;
    }
    bool close = largest > 0;
    for (std::size_t k = 0; k < most_values; ++k) {
      close = close && (out[k] - expected[k]) * (out[k] - expected[k]) <= 1e-10F * largest;
    }
    return close;
  }
};

/// visit(the kernel's name, its degree, the entry's code for it, the plain loop's)
template <class Visit>
void for_each_case(const entry& one, Visit visit) {
  for (std::size_t k = 0; k < kernel_names.size(); ++k) {
    for (std::size_t d = 0; d < degrees; ++d) {
      if (one.kernels[k][d] != nullptr) {
        visit(kernel_names[k], first_degree + d, one.kernels[k][d], plain.kernels[k][d]);
      }
    }
  }
}

} // namespace contest
