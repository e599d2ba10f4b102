#pragma once

// The geometry at one node, from the slopes of the coordinates x by the reference coordinates r. J = det(dx/dr).

#include <lobatto/basis/basis.hpp>
#include <lobatto/detail/fused/node_function.hpp>
#include <lobatto/detail/kernel/dot.hpp>
#include <lobatto/detail/kernel/scale.hpp>

#include <array>
#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// a b - c d
template <class V>
LOBATTO_INLINE V cross(const V& a, const V& b, const V& c, const V& d) {
  return static_cast<V>(static_cast<V>(a * b) - static_cast<V>(c * d));
}

/// J dr_a/dx_d at a Dim + d, from dx_d/dr_a at d Dim + a.
template <class V>
LOBATTO_INLINE std::array<V, 1> cofactors(const std::array<V, 1>& slopes) {
  if constexpr (Pack<V> || (MadeFromNumber<V> && HasSureZero<V>)) {
    return {detail::constant_like(slopes[0], 1)};
  } else {
    return {static_cast<V>(slopes[0] / slopes[0])}; // the only 1 that every V can make
  }
}

template <class V>
LOBATTO_INLINE std::array<V, 4> cofactors(const std::array<V, 4>& slopes) {
  const V zero = detail::zero_like(slopes[0]);
  return {slopes[3], static_cast<V>(zero - slopes[1]), static_cast<V>(zero - slopes[2]), slopes[0]};
}

template <class V>
LOBATTO_INLINE std::array<V, 9> cofactors(const std::array<V, 9>& slopes) {
  return detail::generate<V, 9, std::array>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
    const auto slope = [&](std::size_t d, std::size_t a)
                           LOBATTO_INLINE_LAMBDA { return slopes[(k + d) % 3 * 3 + (k / 3 + a) % 3]; };
    return detail::cross(slope(1, 1), slope(2, 2), slope(1, 2), slope(2, 1));
  });
}

/// The sum of a[k] b[k Step] over `Dim` terms.
template <std::size_t Dim, std::size_t Step = 1, class V>
LOBATTO_INLINE V inner(const V* a, const V* b) {
  auto sum = static_cast<V>(a[0] * b[0]);
  detail::unroll<Dim - 1>([&](std::size_t k)
                              LOBATTO_INLINE_LAMBDA { sum = detail::multiply_add(a[k + 1], b[(k + 1) * Step], sum); });
  return sum;
}

template <std::size_t Dim>
struct determinant_at_node : arithmetic_only {
  template <class V>
  LOBATTO_INLINE std::array<V, 1> operator()(const std::array<V, Dim * Dim>& slopes) const {
    if constexpr (Dim == 1) {
      return slopes;
    } else {
      return {detail::inner<Dim, Dim>(detail::cofactors(slopes).data(), slopes.data())};
    }
  }
};

struct cofactors_at_node : arithmetic_only {
  template <class Slopes>
  LOBATTO_INLINE Slopes operator()(const Slopes& slopes) const {
    return detail::cofactors(slopes);
  }
};

/// Component 3 d + b of x_m grad x_l - x_l grad x_m, with (d, m, l) cyclic, from each x and its three slopes.
struct potentials_at_node : arithmetic_only {
  template <class V>
  LOBATTO_INLINE std::array<V, 9> operator()(const std::array<V, 12>& x) const {
    return detail::generate<V, 9, std::array>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
      const std::size_t m = (k / 3 + 1) % 3 * 4;
      const std::size_t l = (k / 3 + 2) % 3 * 4;
      return detail::cross(x[m], x[l + 1 + k % 3], x[l], x[m + 1 + k % 3]);
    });
  }
};

/// The pairs of axes a <= b, by rows.
template <std::size_t Dim>
struct axis_pairs {
  static constexpr std::size_t count = Dim * (Dim + 1) / 2;

  static constexpr std::array<std::size_t, 2> at(std::size_t k) {
    std::size_t a = 0;
    for (; k >= Dim - a; ++a) {
      k -= Dim - a;
    }
    return {a, a + k};
  }

  /// The way back, for the axes in either order.
  static LOBATTO_INLINE std::size_t of(std::size_t a, std::size_t b) {
    const std::size_t row = a < b ? a : b;
    return row * (2 * Dim - 3 - row) / 2 + a + b;
  }
};

/// J grad r_a . grad r_b
template <std::size_t Dim>
struct factors_at_node : arithmetic_only {
  template <class V>
  LOBATTO_INLINE auto operator()(const std::array<V, Dim * Dim>& slopes) const {
    const auto normals = detail::cofactors(slopes);
    const V determinant = detail::inner<Dim, Dim>(normals.data(), slopes.data());
    // Dividing first keeps the products within range.
    const auto gradients =
        detail::generate<V, Dim * Dim>([&](std::size_t k) LOBATTO_INLINE_LAMBDA { return normals[k] / determinant; });
    return detail::generate<V, axis_pairs<Dim>::count, std::array>(
        [&]<std::size_t K>(index_constant<K>) LOBATTO_INLINE_LAMBDA {
          constexpr auto axes = axis_pairs<Dim>::at(K);
          return detail::inner<Dim>(&normals[axes[0] * Dim], &gradients.at[axes[1] * Dim]);
        });
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
