#pragma once

// A sum of operators, each with its own input. Neighbours in the sum that act along the same axis meet in registers,
// and visit the output once.

#include <lobatto/detail/sweep/lines.hpp>
#include <lobatto/detail/tensor/tensor.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Op, class V>
struct term {
  const Op& op;
  const V* in;
};

/// Its input is native packs if the output is.
template <class V, class Op, class In>
LOBATTO_INLINE term<Op, V> term_for(V* /*out*/, const Op& op, const In& in) {
  if constexpr (NativePack<V>) {
    return {op, detail::as_native(detail::first_of(in))};
  } else {
    return {op, detail::first_of(in)};
  }
}

/// An operator as `line` on `count` pieces whose layers have `layer` values. `layer` is 0 if it is nothing so simple.
template <class Op>
struct single_axis {
  using line = Op;
  static constexpr std::size_t layer = Op::is_inlined ? 1 : 0;
  static constexpr std::size_t count = 1;
};

template <StaticOperator... Ops>
  requires((std::size_t{!is_identity<Ops>} + ...) == 1)
struct single_axis<tensor_product<Ops...>> {
  using tensor = tensor_product<Ops...>;
  static constexpr std::size_t axis = []<std::size_t... Axis>(std::index_sequence<Axis...>) {
    return ((is_identity<Ops> ? 0 : Axis) + ...);
  }(std::index_sequence_for<Ops...>{});
  using line = typename tensor::template direction_type<axis>;
  static constexpr std::size_t layer = line::is_inlined ? tensor::template rows_below<axis> : 0;
  static constexpr std::size_t count = tensor::rows / tensor::template rows_below<axis + 1>;
};

template <class Op>
using line_of = typename single_axis<Op>::line;

/// Along x, terms meet as sums of their columns, which would make a diagonal or a rank-one matrix dense.
template <class Op>
concept CanMeet = single_axis<Op>::layer > 1 || (single_axis<Op>::layer == 1 && !is_identity<line_of<Op>> &&
                                                 !is_diagonal<line_of<Op>> && !is_rank_one<line_of<Op>>);

template <class First, class Second>
concept SameAxis = CanMeet<First> && CanMeet<Second> && single_axis<First>::layer == single_axis<Second>::layer &&
                   single_axis<First>::count == single_axis<Second>::count &&
                   std::is_same_v<typename First::value_type, typename Second::value_type>;

/// Terms that all act along one axis.
template <std::size_t Width, class V, class Factor, class First, class... Rest>
LOBATTO_INLINE void sweep_terms(V* out, Factor factor, term<First, V> first, term<Rest, V>... rest) {
  constexpr std::size_t layer = single_axis<First>::layer;
  constexpr std::size_t rows = line_of<First>::rows;
  constexpr bool by_columns = Width > 1 && layer == 1 && rows > 2;
  constexpr bool unrolled = Width > 1 && First::rows <= most_unrolled_packs * Width;
  constexpr std::size_t count = single_axis<First>::count;
  constexpr std::size_t in_lanes = by_columns && pays_to_transpose<line_of<First>, Width>() ? count - count % Width : 0;
  if constexpr (in_lanes != 0) {
    sum_with_line_in_each_lane<Width, in_lanes, unrolled, line_of<First>, line_of<Rest>...>(out, factor, no_stream{},
                                                                                            first.in, rest.in...);
  }
  repeat_steps<count - in_lanes, 1, unrolled>([&](std::size_t left_over) LOBATTO_INLINE_LAMBDA {
    const std::size_t piece = in_lanes + left_over;
    V* const to = out + piece * rows * layer;
    const auto from = [&]<class Op>(term<Op, V> one)
                          LOBATTO_INLINE_LAMBDA { return one.in + piece * line_of<Op>::cols * layer; };
    if constexpr (by_columns) {
      detail::columns_in_packs<Width, 0, line_of<First>, line_of<Rest>...>(to, factor, from(first), from(rest)...);
    } else {
      each_segment<V, Width, layer, unrolled>([&]<class Segment>(Segment, std::size_t k) LOBATTO_INLINE_LAMBDA {
        scratch<typename Segment::data, rows> sum(Segment::load(from(first) + k));
        line_of<First>::on_line(detail::strided<layer, Segment::count>(from(first) + k),
                                detail::adjacent(sum.values.at));
        (line_of<Rest>::on_line(detail::strided<layer, Segment::count>(from(rest) + k),
                                detail::adjacent(sum.values.at, added<unscaled>{})),
         ...);
        unroll<rows>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
          detail::strided<layer, Segment::count>(to + k, factor).set(i, sum.values.at[i]);
        });
      });
    }
  });
}

/// The compiler may call this. A single line is not worth the call.
template <std::size_t Width, class V, class Factor, class... Terms>
constexpr void sweep_many_terms(V* out, Factor factor, Terms... terms) {
  detail::sweep_terms<Width>(out, factor, terms...);
}

/// The terms waiting for one visit. It is no tuple of Hana's, whose `unpack` stays a call at -Os.
template <class V, class First, class... Rest>
LOBATTO_INLINE auto visit_of(term<First, V> first, term<Rest, V>... rest) {
  return [=](auto next) LOBATTO_INLINE_LAMBDA { return next(first, rest...); };
}

/// Writes the `waiting` terms, and then adds the pairs of an operator and its input that follow. `scale` is the user's
/// factor, which each visit takes in its own T.
template <bool Add, class V, class Factor, class Waiting>
LOBATTO_INLINE void sum_terms(V* out, const Factor& scale, Waiting waiting) {
  waiting([&]<class First, class... Rest>(term<First, V> first, term<Rest, V>... rest) LOBATTO_INLINE_LAMBDA {
    constexpr std::size_t width = width_for<V, typename First::value_type>;
    const auto factor = detail::checked_factor<Add, V, typename First::value_type>(scale);
    if constexpr (sizeof...(Rest) == 0) {
      first.op.run(first.in, out, factor);
    } else if (std::is_constant_evaluated()) {
      detail::sweep_many_terms<1>(out, factor, first, rest...);
    } else if constexpr (First::has_line_kernel) {
      detail::sweep_terms<width>(out, factor, first, rest...);
    } else {
      detail::sweep_many_terms<width>(out, factor, first, rest...);
    }
  });
}

template <bool Add, class V, class Factor, class Waiting, class Op, class In, class... Pairs>
LOBATTO_INLINE void sum_terms(V* out, const Factor& scale, Waiting waiting, const Op& op, const In& in,
                              const Pairs&... pairs) {
  const term<Op, V> next = detail::term_for(out, op, in);
  waiting([&]<class First, class... Rest>(term<First, V> first, term<Rest, V>... rest) LOBATTO_INLINE_LAMBDA {
    if constexpr (SameAxis<First, Op>) {
      detail::sum_terms<Add>(out, scale, detail::visit_of(first, rest..., next), pairs...);
    } else {
      detail::sum_terms<Add>(out, scale, waiting);
      detail::sum_terms<true>(out, scale, detail::visit_of(next), pairs...);
    }
  });
}

} // namespace lobatto::inline LOBATTO_ISA::detail
