// Defines locate.
#pragma once

#include <lobatto/detail/geometry/at_node.hpp>
#include <lobatto/functions/evaluate.hpp>

#include <array>
#include <cstddef>
#include <limits>
#include <optional>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

/// Newton's iteration for x(r) = point, in coordinates that are centred on the element and scaled to its size.
template <class B, std::size_t Dim>
class point_search {
  using T = typename B::value_type;
  using vector = std::array<T, Dim>;

  static constexpr std::size_t nodes = nodes_in<B, Dim>;
  static constexpr int most_steps = 24;
  /// The polynomial soon runs wild outside the element, so the iteration stays this near it.
  static constexpr T reach = 1 + 1 / static_cast<T>(4 * B::size);
  /// What evaluating the polynomial may lose.
  static constexpr T noise = static_cast<T>(4 * Dim * B::size) * epsilon<T>;

  T x_[Dim][nodes];
  vector point_{};
  vector rounding_{}; ///< of the coordinates as they were given

  static constexpr T clamped(T r, T bound) { return r < -bound ? -bound : (r > bound ? bound : r); }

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
      if (size == 0 || !is_finite(point[d]) || magnitude(point[d] - centre) / 1024 > size) {
        return false;
      }
      for (std::size_t q = 0; q < nodes; ++q) {
        x_[d][q] = (x[q] - centre) / size;
      }
      point_[d] = (point[d] - centre) / size;
      rounding_[d] = 4 * epsilon<T> * magnitude(centre) / size + noise;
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

  [[nodiscard]] constexpr std::optional<vector> from(vector r) const {
    for (int step = 0; step < most_steps; ++step) {
      std::array<T, Dim * Dim> slopes{};
      vector misfit{};
      bool converged = true;
      const auto axes = detail::on_each_axis<B>(r);
      for (std::size_t d = 0; d < Dim; ++d) {
        misfit[d] = point_[d] - detail::interpolant<Dim, no_slope>(x_[d], axes.at);
        converged = converged && magnitude(misfit[d]) <= noise;
        kernel::unroll<Dim>([&]<std::size_t A>(kernel::index_constant<A>) {
          slopes[d * Dim + A] = detail::interpolant<Dim, A>(x_[d], axes.at);
        });
      }
      const auto normals = detail::cofactors(slopes);
      const T determinant = detail::inner<Dim, Dim>(normals.data(), slopes.data());
      if (magnitude(determinant) <= epsilon<T> * epsilon<T>) {
        return converged ? inside(r, {}) : std::nullopt; // at a collapsed corner, say
      }
      const vector before = r;
      vector slack{};
      for (std::size_t a = 0; a < Dim; ++a) {
        r[a] = clamped(r[a] + detail::inner<Dim>(&normals[a * Dim], misfit.data()) / determinant, reach);
        for (std::size_t d = 0; d < Dim; ++d) {
          slack[a] += magnitude(normals[a * Dim + d] / determinant) * rounding_[d];
        }
      }
      if (converged) {
        // The last step only polishes, unless the element is nearly singular here.
        return inside(magnitude(determinant) > 1024 * noise ? r : before, slack);
      }
      if (r == before) {
        break;
      }
    }
    return std::nullopt;
  }

private:
  static constexpr std::optional<vector> inside(vector r, const vector& slack) {
    for (std::size_t a = 0; a < Dim; ++a) {
      if (magnitude(r[a]) > 1 + slack[a]) {
        return std::nullopt;
      }
      r[a] = clamped(r[a], 1);
    }
    return r;
  }
};

} // namespace detail

/// The r in [-1, 1]^Dim at which the element with coordinates x has this point. Empty if the point lies outside by more
/// than rounding, or if Newton's iteration fails from the nearest node and from the middle of each orthant.
template <Basis B, class In, std::size_t Dim>
[[nodiscard]] constexpr std::optional<std::array<typename B::value_type, Dim>>
locate(const In& x, const std::array<typename B::value_type, Dim>& point) {
  using T = typename B::value_type;
  if constexpr (detail::check_space<Dim>() && kernel::check_input<In, Dim * nodes_in<B, Dim>, T>()) {
    static_assert(std::is_same_v<detail::element_of<In>, T>,
                  "lobatto: locate takes one element, with its coordinates in the basis's T.");
    detail::point_search<B, Dim> search;
    if (search.prepare(detail::first_of(x), point)) {
      for (std::size_t start = 0; start <= std::size_t{1} << Dim; ++start) {
        const auto orthant =
            kernel::generate<T, Dim, std::array>([&](std::size_t a) { return (start >> a) % 2 == 0 ? -0.5 : 0.5; });
        if (const auto found = search.from(start == 0 ? search.nearest_node() : orthant)) {
          return found;
        }
      }
    }
  }
  return std::nullopt;
}

} // namespace lobatto::inline LOBATTO_ISA
