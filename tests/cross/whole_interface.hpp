#pragma once

// A little of every kind of kernel, with known answers. It has no includes but the library's, so any target builds it.

#include <lobatto/lobatto.hpp>

namespace test {

template <class T>
bool kernels_are_right() {
  using namespace lobatto;
  using B = gll<3, T>;
  const auto near = [](T found, double expected) {
    return max_difference(static_cast<double>(found), expected) < 1e-3;
  };
  std::array<T, 19 * 64> ones{};
  std::array<T, 19 * 64> out{};
  std::array<T, 4> jacobian{};
  for (T& value : ones) {
    value = 1;
  }
  for (T& value : jacobian) {
    value = 2;
  }
  // At an odd degree p . 1 = 0, so M^-1 1 = 1/w, which is 6 at the ends.
  bool ok = apply_batch(inverse_mass<B>, ones, out) == status::ok && near(out.back(), 6);
  ok = ok && apply_batch(tensor_power<3>(inverse_mass<B>), ones, out) == status::ok && near(out.back(), 216);
  ok = ok && apply_batch(tensor(identity<gll<1, T>>, mass<B>), ones, out) == status::ok && near(out.back(), 1.0 / 6);
  ok = ok && near(inverse_weighted_mass<B, 1>(at_gauss_nodes(jacobian))(jacobian)[0], 6);
  const auto smooth = [](const auto& u) {
    return std::array{math::log(math::exp(math::sqrt(math::abs(u[0] + u[0]))))};
  };
  ok = ok && near(pointwise(identity<B>, smooth, identity<B>)(jacobian)[3], 2);
  return ok && near(evaluate<B>(jacobian, T{3}), 2);
}

} // namespace test
