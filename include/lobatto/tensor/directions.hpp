#pragma once

// Sum factorisation, x first: that sweep reads and writes at ascending addresses, so it takes the cache misses. The
// others then work in place on the output while it is still in cache.

#include <lobatto/sweep/contiguous.hpp>
#include <lobatto/sweep/strided.hpp>
#include <lobatto/tensor/rank_one_cube.hpp>
#include <lobatto/tensor/unrolled_plane.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::kernel {

template <class Tensor, std::size_t Axis>
using factor_of = typename Tensor::template factor_type<Axis>;

/// Whether x and y run as one `slab`: it must fit in the registers, and rows must not already suit the lanes.
template <class OpX, class OpY, std::size_t Width>
constexpr bool fuses_slab() {
  constexpr bool unrolled = StaticOperator<OpX> && StaticOperator<OpY> && OpX::is_line_kernel && OpY::is_line_kernel;
  constexpr bool rows_suit_lanes =
      Width > 1 && (OpX::cols % Width == 0 || (FitsInPack<OpX, Width> && 2 * OpX::cols == Width));
  return unrolled && !is_identity<OpX> && !is_identity<OpY> && !rows_suit_lanes &&
         longer_side<OpX> * longer_side<OpY> <= 25;
}

template <class Tensor, std::size_t Axis, class V>
concept FusesCube = Axis == 2 && NativePack<V> && is_rank_one<factor_of<Tensor, 0>> &&
                    is_rank_one<factor_of<Tensor, 1>> && is_rank_one<factor_of<Tensor, Axis>>;

/// How many pieces of `bytes` each go through the sweeps together: enough to fill whole blocks of lanes, few enough
/// to stay in the first-level cache.
constexpr std::size_t group_size(std::size_t bytes, std::size_t width) {
  return widest_within(first_level_cache_bytes / 3 / bytes, width);
}

/// A diagonal direction only scales the pieces below it, so it needs no pass of its own. Calls
/// `sweep(first, taken, scales)` on runs of those pieces, for `count` elements.
template <class Op, std::size_t Width, class Scale, class Sweep>
constexpr void as_scale(std::size_t count, Scale scale, Sweep sweep) {
  LOBATTO_TABLE entries = diagonal_table<typename Op::factors>::values;
  constexpr std::size_t group = Op::rows <= 32 ? Width : 1;
  std::conditional_t<is_scaled<Scale>, std::remove_cvref_t<decltype(scale[0])>, typename Op::value_type>
      scales[group * Op::rows];
  for (std::size_t first = 0; first < count; first += group) {
    const std::size_t taken = count - first < group ? count - first : group;
    for (std::size_t e = 0; e < taken; ++e) {
      for (std::size_t j = 0; j < Op::rows; ++j) {
        if constexpr (is_scaled<Scale>) {
          scales[e * Op::rows + j] = scale[first + e] * entries.at[j];
        } else {
          scales[e * Op::rows + j] = entries.at[j];
        }
      }
    }
    sweep(first * Op::rows, taken * Op::rows, scales);
  }
}

/// Applies directions 0 to `Axis` to `count` adjacent pieces that have just those directions.
template <std::size_t Axis, std::size_t Width, class Tensor, class V, class Scale = unscaled>
constexpr void sweep_directions(const Tensor& tensor, const V* in, V* out, std::size_t count, Scale scale = {}) {
  using op = factor_of<Tensor, Axis>;
  constexpr std::size_t layer_in = Tensor::template cols_below<Axis>;
  constexpr std::size_t layer_out = Tensor::template rows_below<Axis>;
  if constexpr (Axis == 0) {
    kernel::sweep_contiguous<Width>(tensor.template factor<0>(), in, out, count, scale);
  } else if constexpr (Axis == 1 && fuses_slab<factor_of<Tensor, 0>, op, Width>()) {
    kernel::sweep_contiguous<Width>(slab<factor_of<Tensor, 0>, op>{}, in, out, count, scale);
  } else if constexpr (is_identity<op> && !is_scaled<Scale>) {
    kernel::sweep_directions<Axis - 1, Width>(tensor, in, out, count * op::rows);
  } else if constexpr (Tensor::template is_identity_below<Axis>) {
    kernel::sweep_strided<Width, layer_in>(tensor.template factor<Axis>(), in, out, count, scale);
  } else if constexpr (Tensor::template is_diagonal_below<Axis + 1>) {
    kernel::as_scale<op, Width>(count, scale, [&](std::size_t first, std::size_t taken, const auto* scales) {
      kernel::sweep_directions<Axis - 1, Width>(tensor, in + first * layer_in, out + first * layer_in, taken, scales);
    });
  } else if constexpr (FusesCube<Tensor, Axis, V>) {
    rank_one_cube<factor_of<Tensor, 0>, factor_of<Tensor, 1>, op, V>::sweep(in, out, count, scale);
  } else {
    constexpr std::size_t group = group_size(layer_out * op::cols * sizeof(V), Width);
    for (std::size_t e = 0; e < count; e += group) {
      const std::size_t taken = count - e < group ? count - e : group;
      V* const target = out + e * layer_out * op::rows;
      // The output itself holds the half-done values, unless this direction changes their number.
      scratch<V, op::rows == op::cols ? 1 : group * layer_out * op::cols> spare(*in);
      V* const between = op::rows == op::cols ? target : spare.values.at;
      kernel::sweep_directions<Axis - 1, Width>(tensor, in + e * layer_in * op::cols, between, taken * op::cols);
      kernel::sweep_in_cache<Width, layer_out, op, V>(tensor.template factor<Axis>(), between, target, taken,
                                                      scale + e);
    }
  }
}

} // namespace lobatto::kernel
