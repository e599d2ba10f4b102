// Kernels inside a SYCL kernel, which runs on whatever device there is, against known values.

#include "whole_interface.hpp"

#include <sycl/sycl.hpp>

#include <cmath>
#include <cstdio>

int main() {
  using namespace lobatto;
  constexpr std::size_t items = 64;
  sycl::queue queue;
  auto* const errors = sycl::malloc_shared<double>(items, queue);
  auto* const exponentials = sycl::malloc_shared<double>(items, queue);
  auto* const others_are_right = sycl::malloc_shared<bool>(1, queue);

  queue.single_task([=] { *others_are_right = test::kernels_are_right<float>(); }).wait();
  queue
      .parallel_for(items,
                    [=](sycl::id<1> item) {
                      const double x = 1 + static_cast<double>(item[0]) / 7;
                      std::array<double, 64> u{};
                      u.fill(x);
                      tensor_power<3>(inverse_mass<gll<3>>).apply(u, u); // 6 at the ends of each axis
                      exponentials[item] = math::exp(x);
                      errors[item] = math::abs(u[63] / 216 / x - 1) + math::abs(math::log(math::exp(x)) / x - 1) +
                                     math::abs(math::sqrt(x * x) / x - 1);
                    })
      .wait();

  bool right = *others_are_right;
  for (std::size_t k = 0; k < items; ++k) {
    right =
        right && errors[k] < 1e-14 && std::abs(exponentials[k] / std::exp(1 + static_cast<double>(k) / 7) - 1) < 1e-14;
  }
  std::puts(right ? "right" : "wrong");
  return right ? 0 : 1;
}
