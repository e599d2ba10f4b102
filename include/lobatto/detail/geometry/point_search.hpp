#pragma once

// From a point in space to its reference coordinates.

#include <lobatto/detail/geometry/least_squares.hpp>
#include <lobatto/detail/interpolant/interpolant.hpp>

#include <array>
#include <cstddef>
#include <limits>
#include <optional>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class T>
constexpr T clamped(T r) {
  return r < -1 ? -1 : (r > 1 ? 1 : r);
}

/// The r in [-1, 1]^Dim whose x(r) is nearest to a point, by Levenberg and Marquardt's iteration. With the misfit
/// itself as the damping, a thin direction waits until the others are right to within its thickness; Newton's step
/// along it would be thrown far by the cell's curvature.
template <class B, std::size_t Dim>
class point_search {
  using T = typename B::value_type;
  using vector = std::array<T, Dim>;
  /// dx/dr_a for each a, and then the misfit. Each coordinate is in units of its rounding.
  using linearised = std::array<vector, Dim + 1>;

  static constexpr std::size_t nodes = nodes_in<B, Dim>;
  static constexpr int most_steps = 96;
  static constexpr int most_undamped_steps = 6;
  static constexpr T least_damping = T{1} / 1024;
  static constexpr T far_away = 1024;              ///< times the element's size
  static constexpr T same_end = T{1} / 16;         ///< in r; with misfits that agree to `same_gap`
  static constexpr T same_gap = T{1} / 4;          ///< of the misfit
  static constexpr T least_progress = T{1} / 1024; ///< in r, and as a share of the misfit
  static constexpr T near_face = T{1} / 32;        ///< in r; from further off, a step leaves `left_over` of the way
  static constexpr T left_over = T{1} / 8;

  T x_[Dim][nodes]; ///< centred on the element, and scaled to its size
  vector point_{};
  vector resolution_{}; ///< 1 over what rounding explains, in the coordinates as they were given and in x(r)
  vector end_{};        ///< of the last search that stalled
  T gap_ = 0;           ///< its misfit

public:
  /// False if a number is not finite, the element is flat, or the point is far away.
  constexpr bool prepare(const T* x, const vector& point) {
    const auto is_finite = [](T value) {
      return !is_nan(value) && magnitude(value) <= (std::numeric_limits<T>::max)() / 4;
    };
    for (std::size_t d = 0; d < Dim; ++d, x += nodes) {
      T least = x[0];
      T most = x[0];
      for (std::size_t q = 0; q < nodes; ++q) {
        if (!is_finite(x[q])) {
          return false;
        }
        least = x[q] < least ? x[q] : least;
        most = x[q] > most ? x[q] : most;
      }
      const T size = most - least;
      const T centre = least + size / 2;
      if (size == 0 || !is_finite(point[d]) || magnitude(point[d] - centre) / far_away > size) {
        return false;
      }
      for (std::size_t q = 0; q < nodes; ++q) {
        x_[d][q] = (x[q] - centre) / size;
      }
      point_[d] = (point[d] - centre) / size;
      resolution_[d] = 1 / (4 * epsilon<T> * (magnitude(centre) / size + Dim));
    }
    return true;
  }

  [[nodiscard]] constexpr vector nearest_node() const {
    LOBATTO_TABLE line = B::nodes;
    std::size_t nearest = 0;
    T least = 0;
    for (std::size_t q = 0; q < nodes; ++q) {
      T distance = 0;
      for (std::size_t d = 0; d < Dim; ++d) {
        distance += (x_[d][q] - point_[d]) * (x_[d][q] - point_[d]);
      }
      nearest = q == 0 || distance < least ? q : nearest;
      least = nearest == q ? distance : least;
    }
    vector r{};
    for (std::size_t a = 0; a < Dim; ++a, nearest /= B::size) {
      r[a] = line[nearest % B::size];
    }
    return r;
  }

  /// Only an r whose misfit it has seen to be within rounding.
  [[nodiscard]] constexpr std::optional<vector> from(vector r) {
    std::optional<vector> found;
    T least = 0;
    for (int step = 0; step < most_steps; ++step) {
      const linearised here = at(r);
      const T misfit = distance(here[Dim], {});
      if (found ? misfit < least : misfit <= 1) {
        found = r;
      }
      // It polishes for as long as that pays.
      if (found && (misfit == 0 || (least != 0 && misfit > least / 2))) {
        break;
      }
      least = found ? misfit : 0;

      // Newton's own step is the quicker where it stays inside.
      vector next = moved(r, here, least_damping);
      if (step >= most_undamped_steps || distance(next, {}) == 1) {
        next = moved(r, here, misfit / 2 + least_damping);
      }
      vector left = here[Dim]; // what the step should leave of the misfit
      for (std::size_t k = 0; k < Dim * Dim; ++k) {
        left[k % Dim] -= here[k / Dim][k % Dim] * (next[k / Dim] - r[k / Dim]);
      }
      // A search that heads for the end of the last one would stall there too.
      const bool joins_last = distance(next, end_) < same_end && magnitude(distance(left, {}) - gap_) < gap_ * same_gap;
      const bool stalls = distance(next, r) < least_progress && distance(left, here[Dim]) < misfit * least_progress;
      if (!found && (joins_last || stalls)) {
        end_ = joins_last ? end_ : next;
        gap_ = joins_last ? gap_ : misfit;
        break;
      }
      r = next;
    }
    return found;
  }

private:
  static constexpr T distance(const vector& a, const vector& b) {
    T largest = 0;
    for (std::size_t k = 0; k < Dim; ++k) {
      largest = magnitude(a[k] - b[k]) > largest ? magnitude(a[k] - b[k]) : largest;
    }
    return largest;
  }

  [[nodiscard]] constexpr linearised at(const vector& r) const {
    const auto axes = detail::on_each_axis<careful_point<B, T, true>>(r);
    linearised here{};
    for (std::size_t d = 0; d < Dim; ++d) {
      detail::unroll<Dim>([&]<std::size_t A>(index_constant<A>) {
        here[A][d] = detail::sum_over_axes<B, Dim, A, T>(x_[d], axes.at) * resolution_[d];
      });
      here[Dim][d] = (point_[d] - detail::sum_over_axes<B, Dim, no_slope, T>(x_[d], axes.at)) * resolution_[d];
    }
    return here;
  }

  /// One step. The direction that would leave the element first stops on its face, and the others make up for it.
  static constexpr vector moved(vector r, linearised here, T damping) {
    for (std::size_t stopped = 0; stopped < Dim; ++stopped) {
      const vector step = detail::damped_least_squares<T, Dim>(here, damping);
      std::size_t first = Dim;
      T least_share = 2;
      for (std::size_t a = 0; a < Dim; ++a) {
        const T share = magnitude(r[a] + step[a]) > 1 ? (clamped(r[a] + step[a]) - r[a]) / step[a] : 2;
        first = share < least_share ? a : first;
        least_share = share < least_share ? share : least_share;
      }
      if (first == Dim) {
        return detail::generate<T, Dim, std::array>([&](std::size_t a) { return r[a] + step[a]; });
      }
      // A damped step stops short of a distant face. J may vanish there, and then nothing would lead back.
      const T face = clamped(r[first] + step[first]);
      const T stop = damping > least_damping && magnitude(face - r[first]) > near_face
                         ? face - (face - r[first]) * left_over
                         : face;
      for (std::size_t d = 0; d < Dim; ++d) {
        here[Dim][d] -= here[first][d] * (stop - r[first]);
      }
      here[first] = {};
      r[first] = stop;
    }
    return r;
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
