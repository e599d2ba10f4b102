#pragma once

// K s = lambda M s on one element, in double words. With M = d^(1/2) (I + alpha v v^T) d^(1/2), the matrix
// R = (I + alpha v v^T)^(-1/2) is again I + c v v^T, and s = d^(-1/2) R x for the eigenvectors x of
// R d^(-1/2) K d^(-1/2) R.

#include <lobatto/core/ends.hpp>
#include <lobatto/detail/numeric/eigenpairs.hpp>
#include <lobatto/operators/blended_mass.hpp>
#include <lobatto/operators/calculus.hpp>

#include <cstddef>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class B, ends Ends, class Line = line_ends<Ends>>
struct unknown_nodes : Line {
  static constexpr std::size_t count = B::size > Line::dropped ? B::size - Line::dropped : 0;
  static constexpr bool is_symmetric = B::family::a == B::family::b && Line::has_first == Line::has_last &&
                                       B::rule_type::has_left_end == B::rule_type::has_right_end;
};

/// A mode at all the nodes, fixed ones included.
template <class B>
using wide_mode = eigenpair<wide_of<B>, B::size>;

/// The modes that are even (`Parity` 1) or odd (-1), or all of them (0). Taking the first two apart makes them exactly
/// so, and keeps apart the highest pair, whose eigenvalues can be nearly equal.
template <class B, ends Ends, class Share, int Parity, int StepLimit>
struct mode_sector {
  using wide = wide_of<B>;
  using unknowns = unknown_nodes<B, Ends>;

  static constexpr std::size_t size = Parity == 0 ? unknowns::count : (unknowns::count + (Parity > 0 ? 1 : 0)) / 2;

  /// Unknown k stands for this node and, if it is paired, for its mirror image.
  static constexpr std::size_t node(std::size_t k) { return unknowns::first + k; }
  static constexpr bool is_paired(std::size_t k) { return Parity != 0 && 2 * node(k) != B::degree; }

  /// A row's product with unknown k's unit vector.
  static LOBATTO_CONSTEVAL wide folded(const wide* row, std::size_t k) {
    return is_paired(k) ? sum_or_zero(row[node(k)], wide{Parity} * row[B::degree - node(k)]) : row[node(k)];
  }

  static LOBATTO_CONSTEVAL auto make_scales() {
    sequence<wide, size + 1> result{};
    for (std::size_t k = 0; k < size; ++k) {
      result.at[k] = wide{1} / square_root(fraction<wide>(is_paired(k) ? 2 : 1) * exact_tables<B>.weights[node(k)]);
    }
    return result;
  }

  /// d^(-1/2)
  static constexpr auto scales = make_scales();

  static LOBATTO_CONSTEVAL reduction<wide, size> start() {
    wide q[B::size] = {};
    for (std::size_t i = 0; i < B::size; ++i) {
      q[i] = mass_vectors<B>::right(i);
    }
    reduction<wide, size> state;
    rank_one_change<wide, size>& change = state.last_step;
    for (std::size_t k = 0; k < size; ++k) {
      const wide* const row = evaluated<laplacian_formula<B>>::exact[node(k)];
      const wide row_scale = fraction<wide>(is_paired(k) ? 2 : 1) * scales.at[k];
      for (std::size_t l = 0; l <= k; ++l) {
        state.a[k][l] = row_scale * folded(row, l) * scales.at[l];
        state.a[l][k] = state.a[k][l];
      }
      change.v[k] = folded(q, k) * scales.at[k];
    }
    const wide root = square_root(wide{1} + blend<B, Share>::alpha * wide_dot(change.v, change.v, 0, size));
    change.c = -blend<B, Share>::alpha / (root * (wide{1} + root));
    change.apply(state.a);
    return state;
  }

  /// Its last value that is not zero is positive.
  static LOBATTO_CONSTEVAL wide_mode<B> at_nodes(const eigenpair<wide, size>& pair) {
    wide_mode<B> mode{pair.value, {}, pair.converged};
    for (std::size_t k = 0; k < size; ++k) {
      const bool is_noise = magnitude(pair.vector[k].hi) < noise_level<typename wide::word> / 256;
      mode.vector[node(k)] = is_noise ? wide{} : pair.vector[k] * scales.at[k];
      if (is_paired(k)) {
        mode.vector[B::degree - node(k)] = wide{Parity} * mode.vector[node(k)];
      }
    }
    bool flips = false;
    for (const wide& value : mode.vector) {
      flips = value.hi == 0 ? flips : value.hi < 0;
    }
    for (wide& value : mode.vector) {
      value = flips ? -value : value;
    }
    return mode;
  }

  template <std::size_t Index>
  static constexpr wide_mode<B> mode = at_nodes(eigenpairs<mode_sector, StepLimit>::template pair<Index>);
};

template <class B, ends Ends, class Share, int StepLimit = rayleigh_step_limit>
struct mode_problem {
  using wide = wide_of<B>;
  using unknowns = unknown_nodes<B, Ends>;
  using even = mode_sector<B, Ends, Share, (unknowns::is_symmetric ? 1 : 0), StepLimit>;
  using odd = mode_sector<B, Ends, Share, -1, StepLimit>;

  static constexpr std::size_t size = unknowns::count;

  /// The lowest eigenvalue can lie far below the rounding of the others, as where the weight function vanishes at a
  /// fixed end. As sum w_i s'(x_i)^2 it keeps its digits.
  static LOBATTO_CONSTEVAL wide_mode<B> refined(wide_mode<B> mode) {
    mode.value = {};
    for (std::size_t i = 0; i < B::size; ++i) {
      if constexpr (unknowns::dropped == 0) {
        mode.vector[i] = wide{1} / square_root(B::family::template norm<wide>(0));
      } else {
        const wide slope = wide_dot(evaluated<derivative_formula<B>>::exact[i], mode.vector, 0, B::size);
        mode.value = mode.value + exact_tables<B>.weights[i] * slope * slope;
      }
    }
    return mode;
  }

  template <std::size_t... Even, std::size_t... Odd>
  static LOBATTO_CONSTEVAL auto ascending(std::index_sequence<Even...> /*unused*/,
                                          std::index_sequence<Odd...> /*unused*/) {
    sequence<wide_mode<B>, size> all{{even::template mode<Even>..., odd::template mode<Odd>...}};
    all.at[0] = refined(all.at[0]);
    for (std::size_t k = 1; k < size; ++k) {
      for (std::size_t j = k; j > 0 && (all.at[j].value - all.at[j - 1].value).hi < 0; --j) {
        const wide_mode<B> lower = all.at[j];
        all.at[j] = all.at[j - 1];
        all.at[j - 1] = lower;
      }
    }
    return all;
  }

  static constexpr auto modes =
      ascending(std::make_index_sequence<even::size>{}, std::make_index_sequence<size - even::size>{});

  static LOBATTO_CONSTEVAL bool has_converged() {
    bool all = true;
    for (const wide_mode<B>& mode : modes.at) {
      all = all && mode.converged;
    }
    return all;
  }

  static_assert(
      has_converged(),
      "lobatto: the iteration for the modes did not converge. Take a share further from its limit, where the mass matrix is singular.");
};

} // namespace lobatto::inline LOBATTO_ISA::detail
