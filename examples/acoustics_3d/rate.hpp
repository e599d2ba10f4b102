#pragma once

#include <lobatto/lobatto.hpp>

#include <cstddef>
#include <span>
#include <utility>

namespace acoustics_3d {

using enum lobatto::side;

/// The next (step 1) or previous (step K - 1) element along an axis of a periodic mesh of K^3.
inline std::size_t neighbour(std::size_t e, std::size_t K, std::size_t axis, std::size_t step) {
  const std::size_t stride = (axis > 0 ? K : 1) * (axis > 1 ? K : 1);
  const std::size_t place = e / stride % K;
  return e + ((place + step) % K - place) * stride;
}

/// Weak DG with the exact mass matrix and upwind fluxes for p_t + div v = 0, v_t + grad p = 0 on the periodic unit
/// cube. The layout is q[(field * K^3 + element) * n^3 + node], with the fields p, v_x, v_y, v_z.
template <class B>
void rate(const double* q, double* out, std::size_t K) {
  using namespace lobatto;
  constexpr std::size_t nodes = B::size * B::size * B::size;
  const double s = 2 * static_cast<double>(K);
  const auto at = [=]<class T>(T* all, std::size_t field, std::size_t e) {
    return std::span<T, nodes>(all + (field * K * K * K + e) * nodes, nodes);
  };
  const auto add_axis = [&]<std::size_t A>(std::size_t e) {
    const auto upwind = [&](std::size_t below, std::size_t above, double half) {
      auto p = face_trace<B, 3, A, upper>(at(q, 0, below)), v = face_trace<B, 3, A, upper>(at(q, 1 + A, below));
      auto p2 = face_trace<B, 3, A, lower>(at(q, 0, above)), v2 = face_trace<B, 3, A, lower>(at(q, 1 + A, above));
      for (std::size_t k = 0; k < p.size(); ++k) {
        const double rising = half * (p[k] + v[k]), falling = half * (p2[k] - v2[k]);
        p[k] = rising + falling, v[k] = rising - falling;
      }
      return std::pair{p, v};
    };
    const auto [p0, v0] = upwind(neighbour(e, K, A, K - 1), e, 0.5);
    const auto [p1, v1] = upwind(e, neighbour(e, K, A, 1), -0.5); // with the sign of the normal
    constexpr auto D = along<B, 3, A>(weak_derivative<B>);
    constexpr auto L0 = face_lift<B, 3, A, lower>;
    constexpr auto L1 = face_lift<B, 3, A, upper>;
    apply_sum(at(out, 1 + A, e), s, D, at(q, 0, e), L0, p0, L1, p1);
    A == 0 ? apply_sum(at(out, 0, e), s, D, at(q, 1, e), L0, v0, L1, v1)
           : apply_sum_add(at(out, 0, e), s, D, at(q, 1 + A, e), L0, v0, L1, v1);
  };
  for (std::size_t e = 0; e < K * K * K; ++e) {
    add_axis.template operator()<0>(e), add_axis.template operator()<1>(e), add_axis.template operator()<2>(e);
  }
}

} // namespace acoustics_3d
