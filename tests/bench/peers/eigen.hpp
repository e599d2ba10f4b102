#pragma once

// Eigen with every size fixed that can be.

#include "../contest.hpp"

#include <Eigen/Core>

#include <cstddef>
#include <memory>

namespace bench {

template <std::size_t Rows, std::size_t Cols>
using fixed = Eigen::Matrix<real, static_cast<int>(Rows), static_cast<int>(Cols)>;

template <std::size_t Size, class Matrix>
fixed<Size, Size> to_eigen(const Matrix& matrix) {
  return Eigen::Map<const fixed<Size, Size>>(matrix[0].data()).transpose();
}

/// One fixed-size product for each element.
template <std::size_t Size, class Matrix>
routine eigen_each(const Matrix& matrix) {
  return [stored = to_eigen<Size>(matrix)](const real* in, real* out, std::size_t count) {
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): a local cannot alias the output
    const fixed<Size, Size> a = stored;
    for (std::size_t e = 0; e < count; ++e) {
      Eigen::Map<fixed<Size, 1>>(out + e * Size).noalias() =
          a.lazyProduct(Eigen::Map<const fixed<Size, 1>>(in + e * Size));
    }
  };
}

/// One blocked product for all elements.
template <std::size_t Size, class Matrix>
routine eigen_all(const Matrix& matrix) {
  return [a = to_eigen<Size>(matrix)](const real* in, real* out, std::size_t count) {
    using columns = Eigen::Matrix<real, static_cast<int>(Size), Eigen::Dynamic>;
    const auto width = static_cast<Eigen::Index>(count);
    Eigen::Map<columns>(out, Size, width).noalias() = a * Eigen::Map<const columns>(in, Size, width);
  };
}

/// Sum-factorised. `Kind` is Eigen::LazyProduct for inlined products, or Eigen::DefaultProduct for blocked ones.
template <std::size_t Size, std::size_t Dim, int Kind, class Matrix>
routine eigen_tensor(const Matrix& matrix) {
  return [stored = to_eigen<Size>(matrix)](const real* in, real* out, std::size_t count) {
    using square = fixed<Size, Size>;
    using layers = fixed<Size * Size, Size>;
    const square a = stored; // NOLINT(performance-unnecessary-copy-initialization): as above
    const auto times = []<class Left, class Right>(const Left& left, const Right& right) {
      return Eigen::Product<Left, Right, Kind>(left, right);
    };
    square half_done;
    layers between;
    for (std::size_t e = 0; e < count; ++e, in += power(Size, Dim), out += power(Size, Dim)) {
      for (std::size_t k = 0; k < power(Size, Dim - 2); ++k) {
        half_done.noalias() = times(a, Eigen::Map<const square>(in + k * Size * Size));
        Eigen::Map<square>(Dim == 2 ? out : between.data() + k * Size * Size).noalias() =
            times(half_done, a.transpose());
      }
      if constexpr (Dim == 3) {
        Eigen::Map<layers>(out).noalias() = times(between, a.transpose());
      }
    }
  };
}

} // namespace bench
