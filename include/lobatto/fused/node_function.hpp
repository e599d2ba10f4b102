#pragma once

// Calling a user's function on the values at one node, or on packs of them.

#include <lobatto/data/fixed_size.hpp>
#include <lobatto/simd/lanes.hpp>
#include <lobatto/simd/segment.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::kernel {

template <class V, class Make, std::size_t... Index>
LOBATTO_INLINE std::array<V, sizeof...(Index)> array_of([[maybe_unused]] Make make,
                                                        std::index_sequence<Index...> /*unused*/) {
  return {static_cast<V>(make(Index))...};
}

/// {make(0), ..., make(Count - 1)}
template <class V, std::size_t Count, class Make>
LOBATTO_INLINE std::array<V, Count> array_of(Make make) {
  return kernel::array_of<V>(make, std::make_index_sequence<Count>{});
}

/// A function from `Inputs` values and `Data` data to `Outputs` values.
template <class F, std::size_t Inputs, std::size_t Data, std::size_t Outputs>
struct node_function {
  static constexpr std::size_t data_count = Data;

  [[no_unique_address]] F f;

  template <class V, class D>
  static constexpr bool takes() {
    if constexpr (Data == 0) {
      return std::is_invocable_v<const F&, const std::array<V, Inputs>&>;
    } else {
      return std::is_invocable_v<const F&, const std::array<V, Inputs>&, const std::array<D, Data>&>;
    }
  }

  /// On the values of a `Segment`. If f takes no packs it gets their lanes one by one, as scalars of type T.
  template <class Segment, class T, class V, class D>
  [[nodiscard]] LOBATTO_INLINE std::array<V, Outputs> on(const std::array<V, Inputs>& values,
                                                         const std::array<D, Data>& data) const {
    if constexpr (takes<V, D>()) {
      if constexpr (Data == 0) {
        return checked<V>(f(values));
      } else {
        return checked<V>(f(values, data));
      }
    } else if constexpr ((Segment::lanes > 1 || std::is_same_v<V, lanes<T>>) && takes<T, T>()) {
      using run = std::conditional_t<(Segment::lanes > 1), Segment, segment<T, lane_count<T>>>;
      T results[Outputs][run::count];
      for (std::size_t k = 0; k < run::count; ++k) {
        const auto result =
            on<segment<T, 1>, T>(kernel::array_of<T, Inputs>([&](std::size_t c) { return values[c][run::lane_of(k)]; }),
                                 kernel::array_of<T, Data>([&](std::size_t c) { return data[c][run::lane_of(k)]; }));
        for (std::size_t c = 0; c < Outputs; ++c) {
          results[c][k] = result[c];
        }
      }
      return kernel::array_of<V, Outputs>([&](std::size_t c) { return V{run::load(results[c])}; });
    } else {
      static_assert(
          takes<V, D>(),
          "lobatto: pointwise cannot call the function. It gets a const std::array of `before`'s components, and one of the C data unless C = 0.");
    }
  }

private:
  template <class V, class Result>
  static LOBATTO_INLINE std::array<V, Outputs> checked(const Result& result) {
    constexpr bool fits = requires {
      requires detail::size_of<Result> == Outputs;
      static_cast<V>(result[0]);
    };
    static_assert(
        fits,
        "lobatto: the function of pointwise returns the wrong shape. Return a std::array of `after`'s components, in the type of the values it gets.");
    if constexpr (fits) {
      return kernel::array_of<V, Outputs>([&](std::size_t c) LOBATTO_INLINE_LAMBDA { return result[c]; });
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::kernel
