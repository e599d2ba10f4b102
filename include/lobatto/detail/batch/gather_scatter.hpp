#pragma once

// A batch whose elements share nodes: gather, kernel and scatter in one visit.

#include <lobatto/detail/data/constants.hpp>
#include <lobatto/detail/data/indexed_view.hpp>
#include <lobatto/detail/sweep/element_per_lane.hpp>
#include <lobatto/detail/sweep/lines.hpp>

#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// visit(q, node) for the nodes of element e. In main memory it also asks for what element `later` will need.
template <std::size_t Size, bool InMemory, class Side, class Visit>
LOBATTO_INLINE void each_node(const Side& side, std::size_t e, std::size_t later, Visit visit) {
  auto* const own = detail::value_at(side.nodes, e * Size);
  [[maybe_unused]] const auto* const wanted = detail::value_at(side.nodes, later * Size);
  const auto on_run = [&]<std::size_t Count>(std::size_t first, index_constant<Count>) LOBATTO_INLINE_LAMBDA {
    unroll<Count>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
      // Neighbours mostly share a cache line. An even stride would stay on one face, which may be in cache already.
      if (InMemory && k % 3 == 1) {
        side.prefetch(wanted + first + k, k == 1 ? Size : 0);
      }
      visit(first + k, own[first + k]);
    });
  };
  repeat_steps<Size / 8, 8, false>([&](std::size_t first)
                                       LOBATTO_INLINE_LAMBDA { on_run(first, index_constant<8>{}); });
  on_run(Size - Size % 8, index_constant<Size % 8>{});
}

/// The kernel, in place if it is square, with the data of `taken` elements from number `first` on.
template <std::size_t Width, bool InMemory, class Op, class P, class... Data>
LOBATTO_INLINE void run_gathered(const Op& op, const P* in, P* out, [[maybe_unused]] std::size_t first,
                                 [[maybe_unused]] std::size_t taken, std::span<Data>... data) {
  if constexpr (Width > 1 && Op::data_size != 0) {
    const auto in_lanes = generate<P, Op::data_size>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
      return detail::from_each_lane<P>([&](std::size_t lane) LOBATTO_INLINE_LAMBDA {
        return (*detail::value_at(data, (first + (lane < taken ? lane : 0)) * Op::data_size + k), ...);
      });
    });
    op.run_on_packs(in, out, unscaled{}, +in_lanes.at);
  } else if constexpr (InMemory && Op::data_size != 0) {
    const auto* const own = (detail::value_at(data, first * Op::data_size), ...);
    op.run_on_packs(in, out, unscaled{}, own,
                    lookahead{no_stream{}, detail::stream_after<Op::data_size>(own), no_stream{}});
  } else {
    op.run_on_packs(in, out, unscaled{}, detail::value_at(data, first * Op::data_size)...);
  }
}

/// `Width` elements at a time, each in a lane. Spare lanes repeat an element, and are not scattered.
template <std::size_t Width, bool InMemory, class Op, class In, class Out, class Scale, class... Data>
LOBATTO_OUT_OF_LINE void gather_and_scatter(const Op& op, In in, Out out, std::size_t count, Scale scale,
                                            std::span<Data>... data) {
  using V = typename Out::value;
  using P = pack<V, Width>;
  const V* const written = out.first_named(0, count * Op::rows, nullptr);
  if (written == nullptr) {
    return;
  }
  // A fixed node's zero may need a length. A node of its own element lends it, so that no other's NaN can enter.
  const V* const any_named = in.first_named(0, count * Op::cols, written);
  const auto zero_in = [&](std::size_t e) LOBATTO_INLINE_LAMBDA {
    constexpr std::size_t lenders = std::is_trivially_default_constructible_v<V> ? 0 : Op::cols;
    return detail::zero_like(*in.first_named(e * Op::cols, lenders, any_named));
  };
  constexpr std::size_t start_of_results = Op::rows == Op::cols ? 0 : Op::cols;
  aligned_scratch<P, width_for<P, typename Op::value_type>, start_of_results + Op::rows> room(
      detail::converted<P>(zero_in(0)));
  V* gathered = nullptr;
  if constexpr (Width == 1) {
    gathered = room.values.at;
  } else {
    gathered = reinterpret_cast<V*>(room.values.at);
  }
  // A small element is done before memory could answer for the next.
  constexpr std::size_t distance = Width == 1 ? 2 + 64 / Op::cols : Width;
  const auto later = [&](std::size_t e) LOBATTO_INLINE_LAMBDA { return e + distance < count ? e + distance : e; };

  for (std::size_t first = 0; first < count; first += Width) {
    const std::size_t taken = count - first < Width ? count - first : Width;
    for (std::size_t lane = 0; lane < Width; ++lane) {
      const std::size_t e = first + (lane < taken ? lane : 0);
      detail::each_node<Op::cols, InMemory>(in, e, later(e), [&](std::size_t q, auto& node) LOBATTO_INLINE_LAMBDA {
        if (In::is_free(node)) [[likely]] {
          gathered[q * Width + lane] = in.at(node);
        } else {
          gathered[q * Width + lane] = zero_in(e);
        }
      });
    }
    detail::run_gathered<Width, InMemory, Op, P>(op, room.values.at, room.values.at + start_of_results, first, taken,
                                                 data...);
    for (std::size_t lane = 0; lane < taken; ++lane) {
      const std::size_t e = first + lane;
      const auto factor = scale[e];
      detail::each_node<Op::rows, InMemory>(out, e, later(e), [&](std::size_t q, auto& node) LOBATTO_INLINE_LAMBDA {
        if (Out::is_free(node)) [[likely]] {
          const auto old = [&]() LOBATTO_INLINE_LAMBDA { return out.at(node); };
          detail::assign(out.at(node), detail::finished(gathered[(start_of_results + q) * Width + lane], factor, old));
        }
      });
    }
  }
}

template <class Op, class V>
concept GathersIntoLanes =
    width_for<V, typename Op::value_type> > 1 && gather_pays_in_lanes<Op>&& gather_is_safe_in_lanes<Op>;

template <class Op, class In, class Out, class Scale, class... Data>
LOBATTO_INLINE void run_indexed(const Op& op, In in, Out out, std::size_t count, Scale scale, std::span<Data>... data) {
  using V = typename Out::value;
  constexpr std::size_t width = GathersIntoLanes<Op, V> ? width_for<V, typename Op::value_type> : 1;
  if (std::is_constant_evaluated()) {
    return detail::gather_and_scatter<1, false>(op, in, out, count, scale, data...);
  }
  if constexpr (can_look_ahead<V>) {
    if (is_in_memory<Op, V, typename entry_shape<Data>::value...>(count)) {
      return detail::gather_and_scatter<width, true>(op, in, out, count, scale, data...);
    }
  }
  detail::gather_and_scatter<width, false>(op, in, out, count, scale, data...);
}

} // namespace lobatto::inline LOBATTO_ISA::detail
