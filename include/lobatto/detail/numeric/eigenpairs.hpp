#pragma once

// The eigenpairs of a symmetric matrix with distinct eigenvalues, in double words. Householder's reflections make it
// tridiagonal. There bisection isolates each eigenvalue, and Rayleigh's iteration finishes it, with each vector from a
// twisted factorisation. Each reflection and each pair is a variable of its own, because constexpr limits count per
// evaluation.

#include <lobatto/detail/numeric/elementary.hpp>
#include <lobatto/detail/numeric/sequence.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Wide>
LOBATTO_CONSTEVAL Wide wide_dot(const Wide* a, const Wide* b, std::size_t first, std::size_t end) {
  Wide sum{};
  for (std::size_t k = first; k < end; ++k) {
    sum = sum + a[k] * b[k];
  }
  return sum;
}

/// The symmetric matrix I + c v v^T, where v is zero before `first`.
template <class Wide, std::size_t Size>
struct rank_one_change {
  Wide c{};
  Wide v[Size] = {};
  std::size_t first = 0;

  LOBATTO_CONSTEVAL void apply(Wide* x) const {
    const Wide amount = c * wide_dot(v, x, first, Size);
    for (std::size_t k = first; k < Size; ++k) {
      x[k] = x[k] + amount * v[k];
    }
  }

  /// From both sides, to the rows and columns from `first` on.
  LOBATTO_CONSTEVAL void apply(Wide (&a)[Size][Size]) const {
    Wide y[Size] = {};
    for (std::size_t i = first; i < Size; ++i) {
      y[i] = c * wide_dot(a[i], v, first, Size);
    }
    const Wide amount = c * wide_dot(v, y, first, Size) * fraction<Wide>(1, 2);
    for (std::size_t i = first; i < Size; ++i) {
      y[i] = y[i] + amount * v[i];
      for (std::size_t j = first; j <= i; ++j) {
        a[i][j] = a[i][j] + v[i] * y[j] + y[i] * v[j];
        a[j][i] = a[i][j];
      }
    }
  }
};

template <class Wide, std::size_t Size>
struct reduction {
  Wide a[Size][Size] = {};
  rank_one_change<Wide, Size> last_step;
};

/// Makes row k tridiagonal. Its entries further right are left as they were, and not read again.
template <class Wide, std::size_t Size>
LOBATTO_CONSTEVAL reduction<Wide, Size> reflected(reduction<Wide, Size> state, std::size_t k) {
  rank_one_change<Wide, Size> reflection{{}, {}, k + 1};
  Wide* const row = state.a[k];
  const Wide square = wide_dot(row, row, k + 1, Size);
  if (square.hi != 0) {
    const Wide length = row[k + 1].hi < 0 ? -square_root(square) : square_root(square);
    for (std::size_t j = k + 1; j < Size; ++j) {
      reflection.v[j] = j == k + 1 ? row[j] + length : row[j];
    }
    reflection.c = Wide{-1} / (length * reflection.v[k + 1]);
    reflection.apply(state.a);
    row[k + 1] = -length;
  }
  state.last_step = reflection;
  return state;
}

template <class Wide, std::size_t Size>
struct eigenpair {
  Wide value{};
  Wide vector[Size] = {};
  bool converged = false;
};

template <class Wide, std::size_t Size>
struct tridiagonal {
  using word = typename Wide::word;

  Wide diagonal[Size] = {};
  Wide beside[Size] = {}; ///< between k and k + 1
  word bound = 1;         ///< on the eigenvalues' magnitudes

  /// By the signs of the pivots.
  [[nodiscard]] LOBATTO_CONSTEVAL std::size_t count_below(word shift) const {
    std::size_t count = 0;
    word loss = 0;
    for (std::size_t k = 0; k < Size; ++k) {
      const word pivot = diagonal[k].hi - shift - loss;
      count += pivot < 0 ? 1U : 0U;
      loss = beside[k].hi * beside[k].hi / (pivot == 0 ? bound * epsilon<word> : pivot);
    }
    return count;
  }

  /// Pair `index`, counted from the lowest, with a vector of length 1.
  [[nodiscard]] LOBATTO_CONSTEVAL eigenpair<Wide, Size> pair(std::size_t index, int step_limit) const {
    const word resolution = 4 * bound * epsilon<word>;
    word low = -bound;
    word high = bound;
    while (high - low > resolution) {
      const word middle = (low + high) / 2;
      (count_below(middle) > index ? high : low) = middle;
    }
    eigenpair<Wide, Size> found{{high}, {{1}}};
    for (int step = 0; step < step_limit && !found.converged; ++step) {
      const Wide residual = twisted_solve(found.value, found.vector);
      const Wide square = wide_dot(found.vector, found.vector, 0, Size);
      found.value = found.value + residual / square;
      found.converged = magnitude(residual.hi) <= 64 * resolution * epsilon<word>;
    }
    const Wide scale = Wide{1} / square_root(wide_dot(found.vector, found.vector, 0, Size));
    for (Wide& entry : found.vector) {
      entry = entry * scale;
    }
    // It must be this eigenvalue, and no other may be near.
    found.converged = found.converged && count_below(found.value.hi - 8 * resolution) == index &&
                      count_below(found.value.hi + 8 * resolution) == index + 1;
    return found;
  }

private:
  /// Eliminates from both ends towards the row that leaves the least residual, and returns that: x is 1 there, and
  /// (this - shift) x is 0 in all other rows.
  LOBATTO_CONSTEVAL Wide twisted_solve(Wide shift, Wide* x) const {
    const word tiny = bound * epsilon<word> * epsilon<word> * epsilon<word>;
    Wide down[Size] = {}; // x[k - 1] = -down[k] x[k]
    Wide up[Size] = {};   // x[k + 1] = -up[k] x[k]
    for (std::size_t k = 1, j = Size - 1; k < Size; ++k, --j) {
      const Wide above = diagonal[k - 1] - shift - (k > 1 ? beside[k - 2] * down[k - 1] : Wide{});
      const Wide below = diagonal[j] - shift - beside[j] * up[j];
      down[k] = beside[k - 1] / (above.hi == 0 ? Wide{tiny} : above);
      up[j - 1] = beside[j - 1] / (below.hi == 0 ? Wide{tiny} : below);
    }
    std::size_t twist = 0;
    Wide least{};
    for (std::size_t k = 0; k < Size; ++k) {
      const Wide residual = diagonal[k] - shift - (k > 0 ? beside[k - 1] * down[k] : Wide{}) - beside[k] * up[k];
      if (k == 0 || magnitude(residual.hi) < magnitude(least.hi)) {
        twist = k;
        least = residual;
      }
    }
    x[twist] = {1};
    for (std::size_t k = twist; k > 0; --k) {
      x[k - 1] = -(down[k] * x[k]);
    }
    for (std::size_t k = twist; k + 1 < Size; ++k) {
      x[k + 1] = -(up[k] * x[k]);
    }
    return least;
  }
};

inline constexpr int rayleigh_step_limit = 8;

/// `Problem` has `size`, the type `wide`, and `start()`: a `reduction` whose `last_step` is the first change of basis.
template <class Problem, int StepLimit = rayleigh_step_limit>
struct eigenpairs {
  using wide_type = typename Problem::wide;
  static constexpr std::size_t size = Problem::size;
  static constexpr std::size_t reflections = size < 2 ? 0 : size - 2;

  template <std::size_t Count>
  static LOBATTO_CONSTEVAL reduction<wide_type, size> reduce() {
    if constexpr (Count == 0) {
      return Problem::start();
    } else {
      return reflected(reduced<Count - 1>, Count - 1);
    }
  }

  template <std::size_t Count>
  static constexpr reduction<wide_type, size> reduced = reduce<Count>();

  static LOBATTO_CONSTEVAL tridiagonal<wide_type, size> make_tridiagonal() {
    tridiagonal<wide_type, size> result;
    for (std::size_t k = 0; k < size; ++k) {
      result.diagonal[k] = reduced<reflections>.a[k][k];
      result.beside[k] = k + 1 < size ? reduced<reflections>.a[k][k + 1] : wide_type{};
      result.bound += magnitude(result.diagonal[k].hi) + 2 * magnitude(result.beside[k].hi);
    }
    return result;
  }

  static constexpr auto three_diagonals = make_tridiagonal();

  template <std::size_t Count = reflections>
  static LOBATTO_CONSTEVAL eigenpair<wide_type, size> in_first_basis(eigenpair<wide_type, size> pair) {
    reduced<Count>.last_step.apply(pair.vector);
    if constexpr (Count == 0) {
      return pair;
    } else {
      return in_first_basis<Count - 1>(pair);
    }
  }

  template <std::size_t Index>
  static constexpr eigenpair<wide_type, size> pair = in_first_basis(three_diagonals.pair(Index, StepLimit));
};

} // namespace lobatto::inline LOBATTO_ISA::detail
