#pragma once

// LIBXSMM's just-in-time dense products, dispatched once, with no prefetch arguments.

#include "../contest.hpp"

#include <libxsmm.h>

#include <array>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <vector>

namespace bench {

/// C (m x n) = A (m x k) B (k x n), or C += A B; column-major.
inline libxsmm_mmfunction<real> xsmm_product(std::size_t m, std::size_t n, std::size_t k, bool adds = false) {
  const libxsmm_mmfunction<real> kernel(LIBXSMM_GEMM_FLAG_NONE, static_cast<int>(m), static_cast<int>(n),
                                        static_cast<int>(k), 1, adds ? 1 : 0, LIBXSMM_GEMM_PREFETCH_NONE);
  if (kernel == nullptr) {
    throw std::runtime_error("LIBXSMM has no kernel for this processor");
  }
  return kernel;
}

template <std::size_t Size, std::size_t Buffer>
struct xsmm_workspace {
  alignas(64) std::array<real, Size * Size> by_columns;
  alignas(64) std::array<real, Size * Size> by_rows;
  alignas(64) std::array<real, Buffer> first;
  alignas(64) std::array<real, Buffer> second;

  template <class Matrix>
  explicit xsmm_workspace(const Matrix& matrix) {
    for (std::size_t i = 0; i < Size; ++i) {
      for (std::size_t j = 0; j < Size; ++j) {
        by_columns[i + Size * j] = by_rows[j + Size * i] = matrix[i][j];
      }
    }
  }
};

/// Along the fastest index, `chunk` lines to a call; an element has `lines` of them.
template <std::size_t Size, class Matrix>
routine xsmm_lines(const Matrix& matrix, std::size_t chunk, std::size_t lines) {
  return [work = std::make_shared<xsmm_workspace<Size, 1>>(matrix), many = xsmm_product(Size, chunk, Size),
          rest = libxsmm_mmfunction<real>(), rest_lines = std::size_t{0}, chunk,
          lines](const real* in, real* out, std::size_t count) mutable {
    std::size_t left = count * lines;
    for (; left >= chunk; left -= chunk, in += chunk * Size, out += chunk * Size) {
      many(work->by_columns.data(), in, out);
    }
    if (left != 0) {
      if (left != rest_lines) {
        rest = xsmm_product(Size, rest_lines = left, Size);
      }
      rest(work->by_columns.data(), in, out);
    }
  };
}

/// Along the index whose stride is `layer`; an element has `pieces` of `Size` layers.
template <std::size_t Size, class Matrix>
routine xsmm_layers(const Matrix& matrix, std::size_t layer, std::size_t pieces) {
  return [work = std::make_shared<xsmm_workspace<Size, 1>>(matrix), kernel = xsmm_product(layer, Size, Size), layer,
          pieces](const real* in, real* out, std::size_t count) {
    for (std::size_t piece = 0; piece < count * pieces; ++piece) {
      kernel(in + piece * layer * Size, work->by_rows.data(), out + piece * layer * Size);
    }
  };
}

/// Sum-factorised, `Group` elements at a time through two buffers that stay in cache. Small elements gain from a
/// group: it saves calls, and no sweep reads what was stored a moment ago.
template <std::size_t Size, std::size_t Dim, std::size_t Group, class Matrix>
routine xsmm_tensor(const Matrix& matrix) {
  constexpr std::size_t element = power(Size, Dim);
  return [work = std::make_shared<xsmm_workspace<Size, Group * element>>(matrix),
          x = xsmm_product(Size, element / Size, Size), x_group = xsmm_product(Size, Group * element / Size, Size),
          y = xsmm_product(Size, Size, Size),
          z = xsmm_product(Size * Size, Size, Size)](const real* in, real* out, std::size_t count) {
    while (count != 0) {
      const std::size_t values = (count >= Group ? Group : 1) * element;
      (count >= Group ? x_group : x)(work->by_columns.data(), in, work->first.data());
      for (std::size_t k = 0; k < values; k += Size * Size) {
        y(work->first.data() + k, work->by_rows.data(), (Dim == 2 ? out : work->second.data()) + k);
      }
      for (std::size_t k = 0; Dim == 3 && k < values; k += element) {
        z(work->second.data() + k, work->by_rows.data(), out + k);
      }
      in += values;
      out += values;
      count -= values / element;
    }
  };
}

} // namespace bench
