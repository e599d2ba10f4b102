#pragma once

#include <lobatto/kernel/operator.hpp>
#include <lobatto/kernel/status.hpp>
#include <lobatto/simd/lanes.hpp>
#include <lobatto/sweep/contiguous.hpp>
#include <lobatto/sweep/past_cache.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace kernel {

template <class Range>
concept ContiguousRange = requires(Range& range) { std::span(range); };

/// GCC 11 cannot deduce a span's type inside an alias.
template <class Range>
constexpr auto span_of(Range& range) {
  return std::span(range);
}

/// The range's elements, const if it gives no write access.
template <class Range>
using stored_in = typename decltype(kernel::span_of(std::declval<Range&>()))::element_type;

template <class First, class Second>
constexpr bool overlaps(std::span<First> a, std::span<Second> b) {
  if (a.empty() || b.empty()) {
    return false;
  }
  if (!std::is_constant_evaluated()) {
    const auto a_start = reinterpret_cast<std::uintptr_t>(a.data());
    const auto b_start = reinterpret_cast<std::uintptr_t>(b.data());
    return a_start < b_start + b.size_bytes() && b_start < a_start + a.size_bytes();
  }
  // Constant evaluation can compare pointers into different arrays for equality only.
  bool found = false;
  for (const auto& value : a) {
    found = found || detail::same_address(&value, b.data());
  }
  for (const auto& value : b) {
    found = found || detail::same_address(&value, a.data());
  }
  return found;
}

template <std::size_t Width, class Op, class V, class Scale>
constexpr void run_batch(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  if constexpr (requires { op.template run_batch<Width>(in, out, count, scale); }) {
    op.template run_batch<Width>(in, out, count, scale);
  } else {
    kernel::sweep_contiguous<Width>(op, in, out, count, scale);
  }
}

/// How many elements come before the first one that starts on a whole pack; 0 if none does.
template <std::size_t Width, std::size_t Size, class T>
constexpr std::size_t elements_before_alignment(const T* first) {
  const std::size_t position = reinterpret_cast<std::uintptr_t>(first) / sizeof(T);
  for (std::size_t e = 0; e < Width; ++e) {
    if ((position + e * Size) % Width == 0) {
      return e;
    }
  }
  return 0;
}

/// A shorter batch loses more on an extra partial block than aligned packs gain.
inline constexpr std::size_t least_blocks_to_align = 32;

template <class Op, class V, class Scale>
constexpr void run_vectorised(const Op& op, const V* in, V* out, std::size_t count, Scale scale) {
  constexpr std::size_t width = width_for<V, typename Op::value_type>;
  if constexpr (can_pass_cache<Op, V>) {
    if (count * Op::rows * sizeof(V) >= past_cache_bytes && in != out) {
      return write_past_cache<Op, width>(in, out, count, [&](std::size_t first, std::size_t taken, V* to) {
        kernel::run_batch<width>(op, in + first * Op::cols, to, taken, scale + first);
      });
    }
  }
  // A std::vector seldom starts on a pack, and packs that straddle cache lines are slow. Long batches step over that.
  const std::size_t head = count >= least_blocks_to_align * width ? elements_before_alignment<width, Op::rows>(out) : 0;
  if (head != 0) {
    kernel::run_batch<width>(op, in, out, head, scale);
  }
  kernel::run_batch<width>(op, in + head * Op::cols, out + head * Op::rows, count - head, scale + head);
}

template <class T, class V>
inline constexpr bool is_batch_value = std::is_same_v<V, T> || std::is_same_v<V, lanes<T>>;

template <class T, class In, class Out>
constexpr bool check_ranges() {
  static_assert(
      ContiguousRange<In> && ContiguousRange<Out>,
      "lobatto: apply_batch needs contiguous ranges. Pass a std::vector, a std::array, a C array or a std::span.");
  if constexpr (ContiguousRange<In> && ContiguousRange<Out>) {
    using V = std::remove_const_t<stored_in<In>>;
    static_assert(!std::is_integral_v<V>,
                  "lobatto: integer data would be truncated. Use floating-point values: write 1.0, not 1.");
    static_assert(
        is_batch_value<T, V>,
        "lobatto: apply_batch takes flat ranges of T or lanes<T>, where T is the operator's scalar type. Change the basis's T, or call apply on each element.");
    static_assert(
        std::is_same_v<stored_in<Out>, V>,
        "lobatto: the output must be writable and hold the input's type. Drop the const, or convert the data first.");
    return is_batch_value<T, V> && std::is_same_v<stored_in<Out>, V>;
  } else {
    return false;
  }
}

template <class T, class In, class Scale>
constexpr bool check_scale() {
  static_assert(ContiguousRange<Scale>,
                "lobatto: the scale must be a contiguous range. Pass one value for each element.");
  if constexpr (ContiguousRange<Scale>) {
    using factor = std::remove_const_t<stored_in<Scale>>;
    constexpr bool fits = std::is_same_v<factor, T> || std::is_same_v<factor, std::remove_const_t<stored_in<In>>>;
    static_assert(fits,
                  "lobatto: the scale has the wrong type. Pass a range of T, or of lanes<T> if the data is lanes<T>.");
    return fits;
  } else {
    return false;
  }
}

template <class Op, class V, class Scale>
constexpr status checked_batch(const Op& op, std::span<const V> in, std::span<V> out, Scale scale) {
  const std::size_t count = in.size() / Op::cols;
  if (in.size() != count * Op::cols || out.size() != count * Op::rows) {
    return status::size_mismatch;
  }
  const bool in_place = Op::rows == Op::cols && in.data() == out.data();
  if (!in_place && kernel::overlaps(in, out)) {
    return status::overlap;
  }
  if (const status soundness = kernel::status_of(op); soundness != status::ok) {
    return soundness;
  }
  if (std::is_constant_evaluated()) {
    kernel::run_batch<1>(op, in.data(), out.data(), count, scale);
  } else {
    kernel::run_vectorised(op, in.data(), out.data(), count, scale);
  }
  return status::ok;
}

} // namespace kernel

/// Applies `op` to every element of `in`. Elements lie one after another in ranges of T or `lanes<T>`, at any
/// alignment; `out` may be `in` if `op` is square.
template <Operator Op, class In, class Out>
[[nodiscard]] constexpr status apply_batch(const Op& op, const In& in, Out&& out) {
  if constexpr (kernel::check_ranges<typename Op::value_type, const In, Out>()) {
    return kernel::checked_batch<Op, kernel::stored_in<Out>>(op, std::span(in), std::span(out), kernel::unscaled{});
  } else {
    return status::size_mismatch;
  }
}

/// The same, with element e multiplied by `scale[e]`.
template <Operator Op, class In, class Out, class Scale>
[[nodiscard]] constexpr status apply_batch(const Op& op, const In& in, Out&& out, const Scale& scale) {
  if constexpr (kernel::check_ranges<typename Op::value_type, const In, Out>()) {
    if constexpr (kernel::check_scale<typename Op::value_type, const In, const Scale>()) {
      const std::span<const kernel::stored_in<const Scale>> factors(scale);
      const std::span target(out);
      if (factors.size() * Op::cols != std::span(in).size() || factors.size() * Op::rows != target.size()) {
        return status::size_mismatch;
      }
      if (kernel::overlaps(factors, std::span<kernel::stored_in<Out>>(target))) {
        return status::overlap;
      }
      return kernel::checked_batch<Op, kernel::stored_in<Out>>(op, std::span(in), target, factors.data());
    }
  }
  return status::size_mismatch;
}

} // namespace lobatto::inline LOBATTO_ISA
