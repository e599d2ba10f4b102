#pragma once

// When a batch gives each element a SIMD lane. It does so on three routes: a small core's batch with data, a batch
// through `indexed`, and `split_form`. Each needs both its rule for safety and its rule for speed.

#include <lobatto/detail/sweep/lines.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

// Safety. To loosen one of these overruns an array, or the stack that the reference promises.

/// The elements and their data are all on the stack.
template <class Op>
inline constexpr bool batch_is_safe_in_lanes = Op::data_size <= 192 && longer_side<Op> <= 64;

/// The kernel may use what the gathered values leave of two elements, an input, an output and 4 KiB.
template <class Op>
inline constexpr bool gather_is_safe_in_lanes =
    Op::stack_values * register_bytes <=
    (2 * longer_side<Op> + (Op::rows == Op::cols ? Op::rows : 0)) * register_bytes + 4096;

/// One array holds the `parts` of the states and one axis's normals, and at other times all the fields. A transposition
/// needs a whole pack of each.
constexpr bool split_is_safe_in_lanes(std::size_t nodes, std::size_t dim, std::size_t fields, std::size_t parts,
                                      std::size_t value_bytes, std::size_t width) {
  return nodes >= width && fields <= parts + dim &&
         (parts + dim) * nodes * width * value_bytes <= (2 * fields * width + parts) * nodes * value_bytes + 2048;
}

// Speed. These may be tuned freely.

/// Short lines leave lanes idle. On a small core that costs more than to turn elements and data into lanes and back.
template <class Op, std::size_t Width>
inline constexpr bool batch_pays_in_lanes = !is_large_core && Op::cols % (Width * Width) != 0;

/// A gather fills lanes at no cost. They pay while the elements stay in the second-level cache, unless there is much
/// data, which would have to be transposed.
template <class Op>
inline constexpr bool gather_pays_in_lanes =
    Op::data_size <= 32 && longer_side<Op> * register_bytes <= 3 * first_level_cache_bytes;

/// Lines of no more nodes than this leave lanes idle, and are dear to gather.
inline constexpr std::size_t split_pays_in_lanes_up_to = 7;

/// For a batch with data whose elements lie one after another.
template <class Op, std::size_t Width>
concept TakesLanes = Width > 1 && (Op::template fills_own_lanes<Width> ||
                                   (batch_is_safe_in_lanes<Op> && batch_pays_in_lanes<Op, Width>));

/// The factor of the elements in the lanes of a P.
template <class P, class Scale>
LOBATTO_INLINE auto factor_in_lanes(const Scale& scale) {
  return detail::adding_if<adds<Scale>>(detail::scale_in_lanes<P>(scale));
}

} // namespace lobatto::inline LOBATTO_ISA::detail
