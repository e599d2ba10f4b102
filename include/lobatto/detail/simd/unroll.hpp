#pragma once

// Unrolling is by pack expansion in braces. Hana's for_each leaves calls behind at -Os, and Clang refuses a fold
// expression over the 257 nodes of degree 256. Lambdas are passed by reference: 32-bit Arm would pass a copy as
// integers, and Clang then keeps all that it captures in memory. Each call between a kernel and its body costs
// compile time, since the body is optimised again at every level. So `unroll` and `repeat_steps` are objects, whose
// types hold the indices: a function would need a second call to get them.

#include <lobatto/detail/numeric/sequence.hpp>
#include <lobatto/detail/platform/compiler.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <std::size_t Value>
using index_constant = std::integral_constant<std::size_t, Value>;

template <std::size_t Step, class Indices>
struct unrolled_steps;

template <std::size_t Step, std::size_t... Index>
struct unrolled_steps<Step, std::index_sequence<Index...>> {
  template <class Body>
  LOBATTO_INLINE void operator()([[maybe_unused]] const Body& body) const {
    [[maybe_unused]] const bool in_order[] = {true, (body(index_constant<Index * Step>{}), true)...};
  }
};

template <std::size_t Step, std::size_t Count>
struct looped_steps {
  template <class Body>
  LOBATTO_INLINE void operator()(const Body& body) const {
    LOBATTO_KEEP_LOOP
    for (std::size_t first = 0; first < Count * Step; first += Step) {
      body(first);
    }
  }
};

/// unroll<Count>(body) calls body(0), ..., body(Count - 1). A body that takes `auto` gets its index as a constant
/// expression.
template <std::size_t Count>
LOBATTO_OPERATOR unrolled_steps<1, std::make_index_sequence<Count>> unroll{};

/// A sweep over at most this many packs is unrolled, so that a small element stays in registers between sweeps.
inline constexpr std::size_t most_unrolled_packs = 8;

/// body(0), body(Step), ... for `Count` steps, unrolled or as a loop.
template <std::size_t Count, std::size_t Step, bool Unrolled>
LOBATTO_OPERATOR std::conditional_t<Unrolled || Count <= 1, unrolled_steps<Step, std::make_index_sequence<Count>>,
                                    looped_steps<Step, Count>>
    repeat_steps{};

template <class Array, class V, class Make, std::size_t... Index>
LOBATTO_INLINE Array generate([[maybe_unused]] Make& make, std::index_sequence<Index...> /*unused*/) {
  return {{static_cast<V>(make(index_constant<Index>{}))...}};
}

/// {make(0), ..., make(Count - 1)}. It is no object, since CUDA's variable templates refuse a private or local V.
template <class V, std::size_t Count, template <class, std::size_t> class Array = sequence, class Make>
LOBATTO_INLINE Array<V, Count> generate(const Make& make) {
  return detail::generate<Array<V, Count>, V>(make, std::make_index_sequence<Count>{});
}

template <class Array, class V, std::size_t... Index>
constexpr Array repeat(const V& value, std::index_sequence<Index...> /*unused*/) {
  return {{(static_cast<void>(Index), value)...}};
}

/// Working storage: not initialised, or copies of `seed` if V has no default constructor.
template <class V, std::size_t Count, std::size_t Alignment = alignof(V)>
struct scratch {
  alignas(Alignment) sequence<V, Count> values;

  LOBATTO_INLINE explicit scratch(const V& /*seed*/)
    requires std::is_default_constructible_v<V>
  {}
  constexpr explicit scratch(const V& seed)
      : values(detail::repeat<sequence<V, Count>>(seed, std::make_index_sequence<Count>{})) {}
};

/// One entry of `Table::values` as a scalar. Device code cannot index a constexpr table, but it can read this.
template <class Table, std::size_t Index>
inline constexpr auto constant = Table::values.at[Index];

} // namespace lobatto::inline LOBATTO_ISA::detail
