#pragma once

// Sum factorisation: the slowest direction first, then the same again on each layer while it is still in cache.

#include <lobatto/kernel/contiguous.hpp>
#include <lobatto/kernel/slab.hpp>
#include <lobatto/kernel/strided.hpp>

#include <cstddef>
#include <type_traits>

#ifndef SLAB_LIMIT
#define SLAB_LIMIT 25
#endif
#ifndef GROUP_BYTES
#define GROUP_BYTES 16384
#endif
namespace lobatto::kernel {

/// Whether directions 0 and 1 run as one `slab`.
template <class Tensor, std::size_t Width>
constexpr bool fuses_slab() {
  using x = typename Tensor::template factor_type<0>;
  using y = typename Tensor::template factor_type<1>;
  constexpr std::size_t size = (x::rows > x::cols ? x::rows : x::cols) * (y::rows > y::cols ? y::rows : y::cols);
  constexpr bool plain = StaticOperator<x> && StaticOperator<y> && x::is_line_kernel && y::is_line_kernel;
  return plain && !is_identity<y> && !is_identity<x> && size <= SLAB_LIMIT && (Width == 1 || x::cols % Width != 0);
}

/// How many elements of `bytes` each to take through all sweeps together: enough to fill whole blocks of lanes,
/// few enough to stay in the first-level cache.
constexpr std::size_t group_size(std::size_t bytes, std::size_t width) {
  return widest_within(GROUP_BYTES / bytes, width);
}

/// Applies directions 0 to `Axis` to `count` adjacent pieces that have just those directions.
template <std::size_t Axis, std::size_t Width, class Tensor, class V, class Scale = unscaled>
constexpr void sweep_directions(const Tensor& tensor, const V* in, V* out, std::size_t count, Scale scale = {}) {
  using op = typename Tensor::template factor_type<Axis>;
  constexpr std::size_t layer_in = Tensor::template cols_below<Axis>;
  constexpr std::size_t layer_out = Tensor::template rows_below<Axis>;
  if constexpr (Axis == 0) {
    kernel::sweep_contiguous<Width>(tensor.template factor<0>(), in, out, count, scale);
  } else if constexpr (Axis == 1 && fuses_slab<Tensor, Width>()) {
    kernel::sweep_contiguous<Width>(slab<typename Tensor::template factor_type<0>, op>{}, in, out, count, scale);
  } else if constexpr (is_identity<op> && !is_scaled<Scale>) {
    kernel::sweep_directions<Axis - 1, Width>(tensor, in, out, count * op::rows);
  } else if constexpr (Tensor::template is_identity_below<Axis>) {
    kernel::sweep_strided<Width, layer_in>(tensor.template factor<Axis>(), in, out, count, scale);
  } else {
    constexpr std::size_t group = group_size(layer_in * op::rows * sizeof(V), Width);
    for (std::size_t e = 0; e < count; e += group) {
      const std::size_t taken = count - e < group ? count - e : group;
      const V* const source = in + e * layer_in * op::cols;
      V* const target = out + e * layer_out * op::rows;
      // The output itself holds the half-done values, unless the remaining directions change their number.
      scratch<V, layer_in == layer_out ? 1 : group * layer_in * op::rows> spare(*in);
      V* const between = layer_in == layer_out ? target : spare.values.at;
      kernel::sweep_strided<Width, layer_in>(tensor.template factor<Axis>(), source, between, taken, scale + e);
      kernel::sweep_directions<Axis - 1, Width, Tensor, V>(tensor, between, target, taken * op::rows);
    }
  }
}

} // namespace lobatto::kernel
