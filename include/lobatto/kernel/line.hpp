#pragma once

#include <lobatto/kernel/unroll.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::kernel {

/// Reads a V at `from`: one stored value, or a pack of neighbours at any alignment.
template <class V, class Stored>
LOBATTO_INLINE V load(const Stored* from) {
  if constexpr (std::is_same_v<V, Stored>) {
    return *from;
  } else {
    V value;
    __builtin_memcpy(&value, from, sizeof(V));
    return value;
  }
}

template <class V, class Stored>
LOBATTO_INLINE void store(Stored* to, const V& value) {
  if constexpr (std::is_same_v<V, Stored>) {
    *to = value;
  } else {
    __builtin_memcpy(to, &value, sizeof(V));
  }
}

/// The scale of a batch that has none. It acts as a pointer to ones that cost nothing.
struct unscaled {
  LOBATTO_INLINE unscaled operator+(std::size_t /*element*/) const { return {}; }
  LOBATTO_INLINE unscaled operator[](std::size_t /*element*/) const { return {}; }
};

template <class Scale>
inline constexpr bool is_scaled = !std::is_same_v<Scale, unscaled>;

template <class V, class Factor>
LOBATTO_INLINE V times(const V& value, const Factor& factor) {
  if constexpr (is_scaled<Factor>) {
    return static_cast<V>(value * factor);
  } else {
    return value;
  }
}

/// Values of type V that lie `Stride` apart: what a 1-D kernel reads and writes. Writes are multiplied by `factor`.
template <class V, class Stored, std::size_t Stride, class Factor = unscaled>
struct line_view {
  using data = V;

  Stored* first;
  Factor factor;

  [[nodiscard]] LOBATTO_INLINE V get(std::size_t i) const { return kernel::load<V>(first + i * Stride); }
  LOBATTO_INLINE void set(std::size_t i, const V& value) const {
    kernel::store(first + i * Stride, kernel::times(value, factor));
  }

  /// Every `Step`-th value, from number `start`.
  template <std::size_t Step>
  [[nodiscard]] LOBATTO_INLINE line_view<V, Stored, Stride * Step, Factor> slice(std::size_t start) const {
    return {first + start * Stride, factor};
  }
};

template <class V, std::size_t Stride, class Stored, class Factor = unscaled>
LOBATTO_INLINE line_view<V, Stored, Stride, Factor> strided(Stored* first, Factor factor = {}) {
  return {first, factor};
}

template <class Stored, class Factor = unscaled>
LOBATTO_INLINE line_view<std::remove_const_t<Stored>, Stored, 1, Factor> adjacent(Stored* first, Factor factor = {}) {
  return {first, factor};
}

template <std::size_t Count, class In>
LOBATTO_INLINE sequence<typename In::data, Count> gather(const In& in) {
  return kernel::generate<typename In::data, Count>([&](std::size_t i) LOBATTO_INLINE_LAMBDA { return in.get(i); });
}

/// The distance between adjacent values of type V, in stored values.
template <class V, class Stored>
inline constexpr std::size_t adjacent_step = sizeof(V) / (sizeof(Stored));

/// `Count` values of type V, read at ascending addresses.
template <class V, std::size_t Count, std::size_t Stride = 0, class Stored>
LOBATTO_INLINE sequence<V, Count> read_run(const Stored* from) {
  constexpr std::size_t step = Stride == 0 ? adjacent_step<V, Stored> : Stride;
  return kernel::generate<V, Count>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
    if constexpr (NativePack<V>) {
      if (!std::is_constant_evaluated()) {
        return load_in_order<V>(from + i * step);
      }
    }
    return kernel::load<V>(from + i * step);
  });
}

/// Writes one value. Calls keep their order.
template <class V, class Stored>
LOBATTO_INLINE void write_next(Stored* to, const V& value) {
  if constexpr (NativePack<V>) {
    if (!std::is_constant_evaluated()) {
      return store_in_order(to, value);
    }
  }
  kernel::store(to, value);
}

template <std::size_t Stride = 0, class V, std::size_t Count, class Stored>
LOBATTO_INLINE void write_run(Stored* to, const sequence<V, Count>& values) {
  constexpr std::size_t step = Stride == 0 ? adjacent_step<V, Stored> : Stride;
  unroll<Count>([&](std::size_t i) LOBATTO_INLINE_LAMBDA { kernel::write_next(to + i * step, values.at[i]); });
}

template <class Op>
inline constexpr std::size_t longer_side = Op::rows > Op::cols ? Op::rows : Op::cols;

/// Applies any operator along one line. Every kernel reads a value before it overwrites it, so `in` may be `out`.
template <class Op, class In, class Out>
LOBATTO_INLINE void apply_line(const Op& op, const In& in, const Out& out) {
  if constexpr (Op::is_line_kernel) {
    op.line(in, out);
  } else {
    using V = typename In::data;
    scratch<V, Op::cols> u(in.get(0));
    scratch<V, Op::rows> result(in.get(0));
    for (std::size_t j = 0; j < Op::cols; ++j) {
      u.values.at[j] = in.get(j);
    }
    op.run(u.values.at, result.values.at);
    for (std::size_t i = 0; i < Op::rows; ++i) {
      out.set(i, result.values.at[i]);
    }
  }
}

/// The same on a line in memory. Packs pass through registers, to be read and written in order.
template <class V, std::size_t Stride, class Op, class Stored, class Factor>
LOBATTO_INLINE void apply_in_order(const Op& op, const Stored* in, Stored* out, const Factor& factor) {
  if constexpr (NativePack<V> && Op::is_line_kernel && Op::rows + Op::cols <= 64) {
    const auto u = read_run<V, Op::cols, Stride>(in);
    sequence<V, Op::rows> result;
    op.line(adjacent(u.at), adjacent(result.at, factor));
    write_run<Stride>(out, result);
  } else {
    kernel::apply_line(op, kernel::strided<V, Stride>(in), kernel::strided<V, Stride>(out, factor));
  }
}

} // namespace lobatto::kernel
