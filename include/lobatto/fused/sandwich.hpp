#pragma once

// after(f(before(u))) in one descent through the element. On the way down each level applies `before` along its axis,
// slowest first; the bottom calls f; on the way up each level applies `after`. So x and f work on values that y has
// just made, and only the slowest axis needs room for a whole element.

#include <lobatto/fused/node_function.hpp>
#include <lobatto/tensor/components.hpp>
#include <lobatto/tensor/tensor.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::kernel {

/// One side of a sandwich as a list of tensor products, one for each component at the nodes. If it is not `Split`,
/// each counts as a single direction, which any operator can.
template <class Op, bool IsBefore, bool Split>
struct sandwich_side {
  static constexpr bool is_list = has_components<Op, IsBefore>;
  static constexpr std::size_t count = !is_list ? 1 : (IsBefore ? Op::rows / Op::cols : Op::cols / Op::rows);

  template <std::size_t Index>
  static LOBATTO_INLINE decltype(auto) component(const Op& op) {
    if constexpr (is_list && Split) {
      return typename Op::template component<Index>{};
    } else if constexpr (is_list) {
      return tensor_product<typename Op::template component<Index>>{};
    } else if constexpr (Split && is_tensor<Op>) {
      return op;
    } else {
      return tensor_product<Op>(op);
    }
  }

  template <std::size_t Index>
  using type = std::remove_cvref_t<decltype(component<Index>(std::declval<const Op&>()))>;
};

/// Whether `After` has the shape of the transpose of `Before` in every direction.
template <class After, class Before, std::size_t Axis = Before::dimension>
constexpr bool mirrors() {
  if constexpr (Axis == 0 || After::dimension != Before::dimension) {
    return Axis == 0;
  } else {
    return After::template rows_below<Axis> == Before::template cols_below<Axis> &&
           After::template cols_below<Axis> == Before::template rows_below<Axis> && mirrors<After, Before, Axis - 1>();
  }
}

template <class After, class Function, class Before>
class sandwich {
  static constexpr bool split = mirrors<typename sandwich_side<After, false, true>::template type<0>,
                                        typename sandwich_side<Before, true, true>::template type<0>>();
  using down = sandwich_side<Before, true, split>;
  using up = sandwich_side<After, false, split>;
  using shape = typename down::template type<0>;
  using T = typename Before::value_type;

public:
  static constexpr std::size_t nodes = shape::rows;

  const After& after;
  const Function& function;
  const Before& before;

  /// Value c at node q of the data is `data[c * nodes + q]`.
  template <class V, class D, class Factor>
  LOBATTO_INLINE void run(const V* in, V* out, const D* data, Factor factor) const {
    const auto sources = generate<const V*, down::count>([&](std::size_t /*c*/) LOBATTO_INLINE_LAMBDA { return in; });
    const auto sinks = generate<V*, up::count>([&](std::size_t /*c*/) LOBATTO_INLINE_LAMBDA { return out; });
    if constexpr (width_for<V, T> > 1) {
      if (!std::is_constant_evaluated()) {
        return descend<shape::dimension, width_for<V, T>, 1>(sources, sinks, data, factor);
      }
    }
    descend<shape::dimension, 1, 1>(sources, sinks, data, factor);
  }

private:
  template <class Side, std::size_t Index, std::size_t Axis>
  static constexpr bool acts() {
    if constexpr (Index < Side::count && Axis < shape::dimension) {
      return !is_identity<typename Side::template type<Index>::template direction_type<Axis>>;
    } else {
      return false;
    }
  }

  /// On an axis where either side acts on it, a component has one buffer, which both sides use.
  template <std::size_t Axis>
  static constexpr std::size_t buffers_before(std::size_t component) {
    std::size_t count = 0;
    unroll<(down::count > up::count ? down::count : up::count)>([&]<std::size_t Index>(index_constant<Index>) {
      count += Index < component && (acts<down, Index, Axis>() || acts<up, Index, Axis>()) ? 1U : 0U;
    });
    return count;
  }

  /// How a component of `after` is written below `Level`: to a buffer, or else to the output, where the first
  /// component arrives first and the others add to it.
  template <std::size_t Index, std::size_t Level, class Factor>
  static LOBATTO_INLINE auto factor_at(const Factor& factor) {
    if constexpr (acts<up, Index, Level>() || acts<up, Index, Level + 1>() || acts<up, Index, Level + 2>() ||
                  acts<up, Index, Level + 3>()) {
      return unscaled{};
    } else {
      return kernel::adding_if<(adds<Factor> || Index != 0)>(factor);
    }
  }

  /// `Count` pieces that have just the directions below `Level`.
  template <std::size_t Level, std::size_t Width, std::size_t Count, class V, class D, class Factor>
  LOBATTO_INLINE void descend(const sequence<const V*, down::count>& sources, const sequence<V*, up::count>& sinks,
                              const D* data, const Factor& factor) const {
    if constexpr (Level == 0) {
      at_nodes<Width, Count>(sources, sinks, data, factor);
    } else {
      constexpr std::size_t axis = Level - 1;
      constexpr std::size_t layer = shape::template cols_below<axis>;
      constexpr std::size_t layers = shape::template direction_type<axis>::rows;
      constexpr std::size_t buffers = buffers_before<axis>(down::count + up::count);
      constexpr std::size_t group = pieces_together<Width, Count, layer * layers>;
      constexpr std::size_t pitch = (group * layer * layers + Width - 1) / Width * Width;
      aligned_scratch<V, Width, (buffers == 0 ? 1 : buffers * pitch)> room(*sources.at[0]);

      repeat_steps<Count / group, group, false>([&](std::size_t first) LOBATTO_INLINE_LAMBDA {
        const auto lower_sources = generate<const V*, down::count>(
            [&]<std::size_t Index>(index_constant<Index>) LOBATTO_INLINE_LAMBDA -> const V* {
              const V* const source = sources.at[Index] + first * shape::template cols_below<Level>;
              if constexpr (acts<down, Index, axis>()) {
                V* const buffer = room.values.at + index_constant<buffers_before<axis>(Index) * pitch>::value;
                kernel::sweep_lines<Width, layer, group>(
                    down::template component<Index>(before).template direction<axis>(), source, buffer, unscaled{});
                return buffer;
              } else {
                return source;
              }
            });
        constexpr std::size_t piece = up::template type<0>::template rows_below<Level>;
        const auto lower_sinks =
            generate<V*, up::count>([&]<std::size_t Index>(index_constant<Index>) LOBATTO_INLINE_LAMBDA {
              return acts<up, Index, axis>()
                         ? room.values.at + index_constant<buffers_before<axis>(Index) * pitch>::value
                         : sinks.at[Index] + first * piece;
            });

        descend<axis, Width, group * layers>(
            lower_sources, lower_sinks,
            data + (Function::data_count == 0 ? 0 : first * shape::template rows_below<Level>), factor);

        unroll<up::count>([&]<std::size_t Index>(index_constant<Index>) LOBATTO_INLINE_LAMBDA {
          if constexpr (acts<up, Index, axis>()) {
            kernel::sweep_lines<Width, layer, group>(up::template component<Index>(after).template direction<axis>(),
                                                     static_cast<const V*>(lower_sinks.at[Index]),
                                                     sinks.at[Index] + first * piece, factor_at<Index, Level>(factor));
          }
        });
      });
    }
  }

  template <std::size_t Width, std::size_t Count, class V, class D, class Factor>
  LOBATTO_INLINE void at_nodes(const sequence<const V*, down::count>& sources, const sequence<V*, up::count>& sinks,
                               const D* data, const Factor& factor) const {
    constexpr bool unrolled =
        NativePack<V> ? Count <= register_count / 2 : Width > 1 && Count <= most_unrolled_packs * Width;
    each_segment<V, Width, Count, unrolled>([&]<class Segment>(Segment, std::size_t q) LOBATTO_INLINE_LAMBDA {
      using data_segment = segment<D, Segment::count>;
      const auto result = function.template on<Segment, T>(
          kernel::array_of<typename Segment::data, down::count>(
              [&](std::size_t c) LOBATTO_INLINE_LAMBDA { return Segment::load(sources.at[c] + q); }),
          kernel::array_of<typename data_segment::data, Function::data_count>(
              [&](std::size_t c) LOBATTO_INLINE_LAMBDA { return data_segment::load(data + c * nodes + q); }));
      unroll<up::count>([&]<std::size_t Index>(index_constant<Index>) LOBATTO_INLINE_LAMBDA {
        kernel::strided<1, Segment::count>(sinks.at[Index] + q, factor_at<Index, 0>(factor)).set(0, result[Index]);
      });
    });
  }
};

} // namespace lobatto::inline LOBATTO_ISA::kernel
