#pragma once

// after(f(before(u))) in one descent through the element. On the way down each level applies `before` along its axis,
// slowest first; the bottom calls f; on the way up each level applies `after`. So x and f work on values that y has
// just made, and only the slowest axis needs room for a whole element.

#include <lobatto/detail/fused/branches.hpp>
#include <lobatto/detail/fused/node_function.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// One message for a function, however many kinds of pack meet it.
template <class F, bool HasData, bool IsCallable>
constexpr void refuse_function() {
  static_assert(
      IsCallable || HasData,
      "lobatto: pointwise cannot call the function with just a const std::array of `before`'s components. If f takes data too, it needs pointwise<C>, with C values at each node.");
  static_assert(
      IsCallable || !HasData,
      "lobatto: pointwise cannot call the function. It gets a const std::array of `before`'s components, and one of its data.");
  static_assert(
      !IsCallable,
      "lobatto: the function of pointwise returns the wrong shape. Return a std::array of `after`'s components, in the type of the values it gets.");
}

/// For sides that mirror each other. Value c at node q is `data[c * nodes + q]` for c below `Data`, and after those
/// come `Constants` that all nodes share.
template <std::size_t Data, std::size_t Constants, class After, class F, class Before>
class sandwich : public operator_interface<sandwich<Data, Constants, After, F, Before>, typename Before::value_type,
                                           After::rows, Before::cols>,
                 part_store<F> {
  using T = typename Before::value_type;
  using down = typename branches_of<true, Before>::type;
  using up = typename branches_of<false, After>::type;
  using shape = typename down::template at<0>::tensor;

  static constexpr std::size_t nodes = shape::rows;
  static constexpr std::size_t swept = down::template values_swept<true>() + up::template values_swept<false>();

  /// On an axis where either side acts on it, a component has one buffer, which both sides use.
  static constexpr std::size_t buffers_before(std::size_t component, std::size_t axis) {
    std::size_t count = 0;
    for (std::size_t c = 0; c < component; ++c) {
      count += down::acts(c, axis) || up::acts(c, axis) ? 1U : 0U;
    }
    return count;
  }

public:
  using part_store<F>::part_store;

  static constexpr std::size_t data_size = Data * nodes + Constants;
  static constexpr std::size_t stack_values = []<std::size_t... Axis>(std::index_sequence<Axis...>) {
    return (
        (buffers_before(down::count + up::count, Axis) * shape::template cols_below<Axis> * shape::row_counts[Axis]) +
        ...);
  }(std::make_index_sequence<shape::dimension>{});
  static constexpr std::size_t in_components = Before::in_components;
  static constexpr std::size_t out_components = After::out_components;
  static constexpr bool is_linear = false;

  template <class V, class Factor, class D = V, class Ahead = lookahead<>>
  LOBATTO_INLINE void run(const V* in, V* out, Factor factor, const D* data = nullptr, Ahead next = {}) const {
    if constexpr (is_small && width_for<V, T> > 1) {
      visit(in, out, factor, data, next);
    } else {
      visit_or_call(in, out, factor, data, next);
    }
  }

private:
  /// A heavy f would spill more if it were unrolled.
  static constexpr bool is_light = down::count + Data + up::count <= 16;
  /// Its values stay in registers. Where it is inlined, so do its coefficients, from one element to the next.
  static constexpr bool is_small = is_light && nodes <= most_plane_values;

  template <class Side, std::size_t C, std::size_t Axis>
  using direction = direction_of<typename Side::template at<C>::tensor, Axis>;

  /// The compiler chooses.
  constexpr void visit_or_call(auto... arguments) const { visit(arguments...); }

  template <class V, class Factor, class D, class Ahead>
  LOBATTO_INLINE void visit(const V* in, V* out, Factor factor, const D* data, Ahead next) const {
    // The sweeps ask for the data, and f for the input and the output.
    lookahead ahead{next.in.template over<nodes>(), next.data.template over<(swept == 0 ? nodes : swept)>(),
                    next.out.template over<nodes>()};
    const auto sources = generate<const V*, down::count>(
        [&]<std::size_t C>(index_constant<C>) LOBATTO_INLINE_LAMBDA { return in + down::template at<C>::offset; });
    const auto sinks = generate<V*, up::count>([&]<std::size_t C>(index_constant<C>)
                                                   LOBATTO_INLINE_LAMBDA { return out + up::template at<C>::offset; });
    if constexpr (width_for<V, T> > 1) {
      if (!std::is_constant_evaluated()) {
        return descend<shape::dimension, width_for<V, T>, 1>(sources, sinks, factor, data, 0, ahead);
      }
    }
    descend<shape::dimension, 1, 1>(sources, sinks, factor, data, 0, ahead);
  }

  /// How a component of `after` is written below `Level`: to a buffer, or else to the output, where all but the first
  /// to arrive at a field add to it.
  template <std::size_t C, std::size_t Level, class Factor>
  static LOBATTO_INLINE auto factor_at(const Factor& factor) {
    if constexpr (up::reach(C) > Level) {
      return unscaled{};
    } else {
      return detail::adding_if<(adds<Factor> || up::comes_later(C))>(factor);
    }
  }

  /// `Count` pieces that have just the directions below `Level`, from number `node` of the nodes on.
  template <std::size_t Level, std::size_t Width, std::size_t Count, class V, class Factor, class D>
  LOBATTO_INLINE void descend(const sequence<const V*, down::count>& sources, const sequence<V*, up::count>& sinks,
                              const Factor& factor, const D* data, std::size_t node, auto& ahead) const {
    if constexpr (Level == 0) {
      at_nodes<Width, Count>(sources, sinks, factor, data, node, ahead);
    } else {
      constexpr std::size_t axis = Level - 1;
      constexpr std::size_t piece = shape::template cols_below<Level>;
      constexpr std::size_t layer = shape::template cols_below<axis>;
      constexpr std::size_t layers = direction_of<shape, axis>::rows;
      constexpr std::size_t buffers = buffers_before(down::count + up::count, axis);
      constexpr std::size_t group = pieces_together<Width, Count, layer * layers>;
      constexpr std::size_t pitch = (group * layer * layers + Width - 1) / Width * Width;
      aligned_scratch<V, Width, (buffers == 0 ? 1 : buffers * pitch)> room(*sources.at[0]);
      const auto buffer = [&]<std::size_t C>(index_constant<C>) LOBATTO_INLINE_LAMBDA {
        return room.values.at + index_constant<buffers_before(C, axis) * pitch>::value;
      };

      constexpr bool stays_in_registers = Width == 1 && is_light && nodes < most_unrolled_values<V, 1>;
      repeat_steps<Count / group, group, stays_in_registers>([&](std::size_t first) LOBATTO_INLINE_LAMBDA {
        const auto lower_sources =
            generate<const V*, down::count>([&]<std::size_t C>(index_constant<C> c) LOBATTO_INLINE_LAMBDA -> const V* {
              if constexpr (down::acts(C, axis)) {
                detail::shared_sweep<Width, layer, group>(direction<down, C, axis>{}, sources.at[C] + first * piece,
                                                          buffer(c), unscaled{}, ahead.data);
                return buffer(c);
              } else {
                return sources.at[C] + first * piece;
              }
            });
        const auto lower_sinks = generate<V*, up::count>([&]<std::size_t C>(index_constant<C> c) LOBATTO_INLINE_LAMBDA {
          if constexpr (up::acts(C, axis)) {
            return buffer(c);
          } else {
            return sinks.at[C] + first * piece;
          }
        });

        descend<axis, Width, group * layers>(lower_sources, lower_sinks, factor, data,
                                             node + first * shape::template rows_below<Level>, ahead);

        unroll<up::count>([&]<std::size_t C>(index_constant<C> c) LOBATTO_INLINE_LAMBDA {
          if constexpr (up::acts(C, axis)) {
            detail::shared_sweep<Width, layer, group>(direction<up, C, axis>{}, static_cast<const V*>(buffer(c)),
                                                      sinks.at[C] + first * piece, factor_at<C, Level>(factor),
                                                      ahead.data);
          }
        });
      });
    }
  }

  template <std::size_t Count, class D>
  static LOBATTO_INLINE auto data_at(const D* data, std::size_t node) {
    using values = typename segment<D, Count>::data;
    return generate<values, Data + Constants, std::array>([&](std::size_t c) LOBATTO_INLINE_LAMBDA {
      return c + 1 > Data ? detail::converted<values>(data[Data * nodes + c - Data])
                          : read<segment<D, Count>>(data + c * nodes + node);
    });
  }

  /// GCC would load a value anew for each use. That is right only if they do not all fit in the registers. A small
  /// element's are there already, if it fills whole packs.
  template <class Segment, class V>
  static LOBATTO_INLINE typename Segment::data read(const V* from) {
    constexpr bool in_registers = is_small && nodes % Segment::count == 0;
    if constexpr (!in_registers && Segment::count == Segment::lanes &&
                  down::count + Data + up::count <= register_count) {
      return detail::read_run<typename Segment::data, 1>(from).at[0];
    } else {
      return Segment::load(from);
    }
  }

  template <std::size_t Width, std::size_t Count, class V, class Factor, class D>
  LOBATTO_INLINE void at_nodes(const sequence<const V*, down::count>& sources, const sequence<V*, up::count>& sinks,
                               const Factor& factor, const D* data, std::size_t node, auto& ahead) const {
    constexpr bool unrolled =
        is_light && Count <= (NativePack<V> ? (register_count > 16 ? 16 : 8) : most_unrolled_values<V, Width>);
    each_segment<V, Width, Count, unrolled>([&]<class Segment>(Segment, std::size_t q) LOBATTO_INLINE_LAMBDA {
      ahead.in.template step<Segment::count>();
      ahead.data.template step<(swept == 0 ? Segment::count : 0)>();
      ahead.out.template step<Segment::count>();
      const auto values = generate<typename Segment::data, down::count, std::array>(
          [&](std::size_t c) LOBATTO_INLINE_LAMBDA { return read<Segment>(sources.at[c] + q); });
      const auto call = [&]() LOBATTO_INLINE_LAMBDA {
        if constexpr (data_size == 0) {
          return detail::call_at_nodes<Segment>(this->template part<0>(), values);
        } else {
          return detail::call_at_nodes<Segment>(this->template part<0>(), values,
                                                data_at<Segment::count>(data, node + q));
        }
      };
      if constexpr (std::is_same_v<decltype(call()), std::array<typename Segment::data, up::count>>) {
        const auto result = call();
        unroll<up::count>([&]<std::size_t C>(index_constant<C>) LOBATTO_INLINE_LAMBDA {
          detail::strided<1, Segment::count>(sinks.at[C] + q, factor_at<C, 0>(factor)).set(0, result[C]);
        });
      } else {
        refuse_function<F, (data_size != 0), !std::is_same_v<decltype(call()), cannot_call>>();
      }
    });
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
