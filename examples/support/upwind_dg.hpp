#pragma once

#include "require.hpp"

#include <lobatto/lobatto.hpp>

#include <cstddef>
#include <cstdlib>
#include <string_view>
#include <vector>

namespace example {

/// Weak-form DG for u_t + f(u)_x = 0 on the periodic interval [0, 1], for waves that travel to the right:
///
///     u_t = (2/h) (Volume f + Lift (f*_left, -f*_right))
template <class B, auto Volume, auto Lift>
class upwind_dg {
  std::vector<double> ends_;
  std::vector<double> work_;

public:
  using basis = B;

  void rate(auto flux, const std::vector<double>& u, std::vector<double>& out) {
    const std::size_t elements = u.size() / B::size;
    ends_.resize(2 * elements);
    work_.resize(u.size());

    // The volume term. Each element has the width h = 1 / elements.
    for (std::size_t k = 0; k < u.size(); ++k) {
      work_[k] = flux(u[k]);
    }
    const auto scale = static_cast<double>(2 * elements);
    require(lobatto::apply_batch(Volume, work_, out, scale));

    // The surface term. What leaves one element on its right enters the next on its left.
    require(lobatto::apply_batch(lobatto::trace<B>, u, ends_));
    double inflow = flux(ends_.back());
    for (std::size_t e = 0; e < elements; ++e) {
      ends_[2 * e] = inflow;
      inflow = flux(ends_[2 * e + 1]);
      ends_[2 * e + 1] = -inflow;
    }
    require(lobatto::apply_batch_add(Lift, ends_, out, scale));
  }
};

/// The energy-stable flux reconstruction schemes of Vincent, Castonguay and Jameson are DG with a blended mass, whose
/// share is eta N / (N + 1). Calls f(name, basis, volume, lift) for some between DG (0) and far past lumping (4/3).
void each_flux_reconstruction(auto f) {
  using namespace lobatto;
  using B = gll<3>;
  const auto with = [&]<class Eta>(const char* name, Eta /*eta*/) {
    constexpr auto inverse = inverse_blended_mass<B, std::ratio_multiply<Eta, std::ratio<B::degree, B::size>>>;
    f(name, B{}, compose(inverse, transpose(stiffness<B>)), compose(inverse, transpose(trace<B>)));
  };
  with("eta=0.75", std::ratio<3, 4>{});
  with("eta=1", std::ratio<1>{});
  with("eta=2.89", std::ratio<289, 100>{});
  with("eta=6", std::ratio<6>{});
}

/// Calls `f` with the scheme "lumped" (Lobatto nodes, W), "exact" (Lobatto nodes, M) or "gauss".
template <std::size_t N>
auto with_scheme(std::string_view name, auto f) {
  using namespace lobatto;
  if (name == "lumped") {
    return f(upwind_dg<gll<N>, lumped_weak_derivative<gll<N>>, lumped_lift<gll<N>>>{});
  }
  if (name == "exact") {
    return f(upwind_dg<gll<N>, weak_derivative<gll<N>>, lift<gll<N>>>{});
  }
  return f(upwind_dg<gauss<N>, weak_derivative<gauss<N>>, lift<gauss<N>>>{});
}

} // namespace example
