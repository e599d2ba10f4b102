#pragma once

// Sum factorisation, x first: that sweep reads and writes at ascending addresses, so it takes the cache misses. The
// others then work in place on the output while it is still in cache.

#include <lobatto/detail/sweep/many_elements.hpp>
#include <lobatto/detail/sweep/strided.hpp>
#include <lobatto/detail/tensor/rank_one_cube.hpp>
#include <lobatto/detail/tensor/unrolled_plane.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Tensor, std::size_t Axis>
using direction_of = typename Tensor::template direction_type<Axis>;

/// The largest plane that leaves 32 registers room for coefficients.
inline constexpr std::size_t most_plane_values = 25;

/// Whether x and y run as one `unrolled_plane`: it must fit in the registers, and rows must not already suit the lanes.
template <class OpX, class OpY, std::size_t Width>
constexpr bool fuses_plane() {
  constexpr bool unrolled = StaticOperator<OpX> && StaticOperator<OpY> && OpX::is_inlined && OpY::is_inlined;
  constexpr bool rows_suit_lanes =
      Width > 1 && (OpX::cols % Width == 0 || (HasShortLines<OpX, Width> && 2 * OpX::cols == Width));
  return unrolled && !is_identity<OpX> && !is_identity<OpY> && !rows_suit_lanes &&
         longer_side<OpX> * longer_side<OpY> <= most_plane_values;
}

/// How the directions from x to some axis are applied.
enum class sweep_kind {
  contiguous,     ///< x alone: its lines lie one after another
  unrolled_plane, ///< x and y of a small plane: one transposition into the lanes serves both
  skipped,        ///< an identity, and one factor for all: the pieces below it are just a longer batch
  strided,        ///< only identities below: one sweep, straight from input to output
  as_scale,       ///< all diagonal: this direction scales the pieces below, and needs no pass of its own
  rank_one_cube,  ///< three rank-one directions across lanes: two passes over memory instead of three
  lower_first     ///< all else: the directions below on a group that stays in cache, then this one
};

template <class Tensor, std::size_t Axis, std::size_t Width, class V, class Scale>
constexpr sweep_kind choose_sweep() {
  using x = direction_of<Tensor, 0>;
  using y = direction_of<Tensor, 1>;
  using op = direction_of<Tensor, Axis>;
  if (Axis == 0) {
    return sweep_kind::contiguous;
  }
  if (Axis == 1 && fuses_plane<x, y, Width>()) {
    return sweep_kind::unrolled_plane;
  }
  if (is_identity<op> && !varies_by_element<Scale>) {
    return sweep_kind::skipped;
  }
  if (Tensor::template is_identity_below<Axis>) {
    return sweep_kind::strided;
  }
  if (Tensor::template is_diagonal_below<Axis + 1>) {
    return sweep_kind::as_scale;
  }
  if (Axis == 2 && NativePack<V> && !adds<Scale> && is_rank_one<x> && is_rank_one<y> && is_rank_one<op>) {
    return sweep_kind::rank_one_cube;
  }
  return sweep_kind::lower_first;
}

/// How many pieces of `bytes` each go through the sweeps together: enough to fill whole blocks of lanes, few enough
/// to stay in the first-level cache.
constexpr std::size_t group_size(std::size_t bytes, std::size_t width) {
  return widest_within(first_level_cache_bytes / 3 / bytes, width);
}

/// Applies directions 0 to `Axis` to `count` adjacent pieces that have just those directions.
template <std::size_t Axis, std::size_t Width, class Tensor, class V, class Scale = unscaled>
constexpr void sweep_directions(const Tensor& tensor, const V* in, V* out, std::size_t count, Scale scale = {}) {
  using op = direction_of<Tensor, Axis>;
  constexpr std::size_t layer_in = Tensor::template cols_below<Axis>;
  constexpr std::size_t layer_out = Tensor::template rows_below<Axis>;
  constexpr sweep_kind kind = choose_sweep<Tensor, Axis, Width, V, Scale>();
  LOBATTO_ON_ROUTE(kind);
  if constexpr (kind == sweep_kind::contiguous) {
    detail::run_batch<Width>(tensor.template part<0>(), in, out, count, scale);
  } else if constexpr (kind == sweep_kind::unrolled_plane) {
    detail::sweep_contiguous<Width>(unrolled_plane<direction_of<Tensor, 0>, op>{}, in, out, count, scale);
  } else if constexpr (kind == sweep_kind::skipped) {
    detail::sweep_directions<Axis - 1, Width>(tensor, in, out, count * op::rows, scale);
  } else if constexpr (kind == sweep_kind::strided) {
    detail::sweep_strided<Width, layer_in>(tensor.template part<Axis>(), in, out, count, scale);
  } else if constexpr (kind == sweep_kind::as_scale) {
    LOBATTO_TABLE entries = diagonal_table<typename op::vectors>::values;
    const auto factor = [&](std::size_t e, std::size_t j) LOBATTO_INLINE_LAMBDA {
      if constexpr (is_scaled<Scale>) {
        return detail::times(detail::adding_if<false>(scale)[e], +entries.at[j]);
      } else {
        return entries.at[j];
      }
    };
    detail::in_scaled_pieces<op::rows, Width, adds<Scale>>(
        count, factor, [&](std::size_t first, std::size_t taken, auto scales) {
          detail::sweep_directions<Axis - 1, Width>(tensor, in + first * layer_in, out + first * layer_in, taken,
                                                    scales);
        });
  } else if constexpr (kind == sweep_kind::rank_one_cube) {
    rank_one_cube<direction_of<Tensor, 0>, direction_of<Tensor, 1>, op, V>::sweep(in, out, count, scale);
  } else {
    constexpr std::size_t group = group_size(layer_out * op::cols * sizeof(V), Width);
    for (std::size_t e = 0; e < count; e += group) {
      const std::size_t taken = count - e < group ? count - e : group;
      V* const target = out + e * layer_out * op::rows;
      // The output itself holds the half-done values, unless this direction changes their number or adds to it.
      constexpr bool in_output = op::rows == op::cols && !adds<Scale>;
      scratch<V, in_output ? 1 : group * layer_out * op::cols> spare(*in);
      V* const between = in_output ? target : spare.values.at;
      detail::sweep_directions<Axis - 1, Width>(tensor, in + e * layer_in * op::cols, between, taken * op::cols);
      detail::sweep_strided<Width, layer_out, op, V>(tensor.template part<Axis>(), between, target, taken, scale + e);
    }
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
