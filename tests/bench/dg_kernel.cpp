// A typical 3-D DG right-hand side at degree 7, whose compile time is measured: in each direction the volume term, the
// traces and the face term, and then the exact inverse mass matrix on every element.

#include <lobatto/lobatto.hpp>

namespace {

using namespace lobatto;
using B = gll<7>;
using cube = std::array<double, 512>;

template <std::size_t Axis>
constexpr auto along(auto op, auto across) {
  if constexpr (Axis == 0) {
    return tensor(op, across, across);
  } else if constexpr (Axis == 1) {
    return tensor(across, op, across);
  } else {
    return tensor(across, across, op);
  }
}

template <std::size_t Axis>
void add_direction(std::span<const double, 512> u, double speed, std::span<double, 512> rate) {
  const cube volume = along<Axis>(transpose(stiffness<B>), mass<B>)(u);
  const auto faces = along<Axis>(trace<B>, identity<B>)(u);
  const cube surface = along<Axis>(transpose(trace<B>), mass<B>)(faces);
  for (std::size_t k = 0; k < rate.size(); ++k) {
    rate[k] += speed * (volume[k] - surface[k]);
  }
}

} // namespace

status right_hand_side(std::span<const double> u, std::span<const double> scale, std::span<double> rate) {
  for (std::size_t first = 0; first < u.size(); first += 512) {
    add_direction<0>(u.subspan(first).first<512>(), 1, rate.subspan(first).first<512>());
    add_direction<1>(u.subspan(first).first<512>(), 2, rate.subspan(first).first<512>());
    add_direction<2>(u.subspan(first).first<512>(), 3, rate.subspan(first).first<512>());
  }
  return apply_batch(tensor_power<3>(inverse_mass<B>), rate, rate, scale);
}
