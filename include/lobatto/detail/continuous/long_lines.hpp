#pragma once

// Work in place on lines whose length is known at run time only, with a line in each lane wherever there are enough.

#include <lobatto/detail/data/other_members.hpp>
#include <lobatto/detail/kernel/line.hpp>
#include <lobatto/detail/simd/lanes.hpp>
#include <lobatto/detail/simd/transposition.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

/// `Count` neighbouring lines, whose values lie `stride` apart.
template <class V, std::size_t Count, class Stride>
struct long_line {
  using data = typename segment<V, Count>::data;

  V* first;
  Stride stride;

  [[nodiscard]] LOBATTO_INLINE data get(std::size_t i) const { return segment<V, Count>::load(first + i * stride); }
  LOBATTO_INLINE void set(std::size_t i, const data& value) const {
    if constexpr (Count == 1) {
      detail::assign(first[i * stride], value);
    } else {
      segment<V, Count>::store(first + i * stride, value);
    }
  }
};

/// `Width` lines that lie one after another, turned in place into one line of packs for as long as this object lives.
/// Each square tile is transposed where it is, and the last few values are copied.
template <class T, std::size_t Width>
class transposed_lines {
  T* first_;
  std::size_t size_;
  std::size_t tiled_ = size_ - size_ % Width;
  alignas(pack<T, Width>) mutable T rest_[Width * Width] = {};

  [[nodiscard]] LOBATTO_INLINE T* at(std::size_t i) const {
    return i < tiled_ ? first_ + i % Width * (size_ - 1) + i : rest_ + i % Width * Width;
  }

  void turn() {
    for (T* tile = first_; tile != first_ + tiled_; tile += Width) {
      const long_line<T, Width, std::size_t> rows{tile, size_};
      const auto columns = elements_to_lanes<T, Width>(detail::gather<Width>(rows));
      unroll<Width>([&](std::size_t k) LOBATTO_INLINE_LAMBDA { rows.set(k, columns.at[k]); });
    }
    for (std::size_t k = 0; k < size_ % Width * Width; ++k) {
      std::swap(rest_[k], first_[k % Width * size_ + tiled_ + k / Width]);
    }
  }

public:
  using data = pack<T, Width>;

  transposed_lines(T* first, std::size_t size) : first_(first), size_(size) { turn(); }
  transposed_lines(const transposed_lines&) = delete;
  transposed_lines& operator=(const transposed_lines&) = delete;
  ~transposed_lines() { turn(); }

  [[nodiscard]] LOBATTO_INLINE data get(std::size_t i) const { return detail::load<data>(at(i)); }
  LOBATTO_INLINE void set(std::size_t i, const data& value) const { detail::store(at(i), value); }
};

template <std::size_t Width, class V, class Work>
constexpr void each_strided_line(V* u, std::size_t count, std::size_t inner, const Work& work) {
  for (; count >= Width; count -= Width, u += Width) {
    work(long_line<V, Width, std::size_t>{u, inner});
  }
  if constexpr (Width > 1) {
    detail::each_strided_line<(Width > least_lanes<V> ? Width / 2 : 1)>(u, count, inner, work);
  }
}

template <std::size_t Width, class V, class Work>
constexpr void each_line_in_lanes(V* u, std::size_t size, std::size_t inner, std::size_t blocks, const Work& work) {
  if constexpr (Width > 1) {
    for (; inner == 1 && blocks >= Width; blocks -= Width, u += Width * size) {
      work(transposed_lines<V, Width>(u, size));
    }
  }
  for (; blocks != 0; --blocks, u += inner * size) {
    if (inner == 1) {
      work(long_line<V, 1, index_constant<1>>{u, {}});
    } else {
      detail::each_strided_line<Width>(u, inner, inner, work);
    }
  }
}

/// work(line) on every line of `u[k + inner * (i + size * block)]`.
template <class T, class V, class Work>
constexpr void each_long_line(V* u, std::size_t size, std::size_t inner, std::size_t blocks, const Work& work) {
  if (width_for<V, T> > 1 && !std::is_constant_evaluated()) {
    return detail::each_line_in_lanes<width_for<V, T>>(u, size, inner, blocks, work);
  }
  detail::each_line_in_lanes<1>(u, size, inner, blocks, work);
}

} // namespace lobatto::inline LOBATTO_ISA::detail
