#pragma once

#include <lobatto/data/ranges.hpp>
#include <lobatto/kernel/operator.hpp>
#include <lobatto/kernel/status.hpp>
#include <lobatto/simd/lanes.hpp>
#include <lobatto/sweep/many_elements.hpp>

#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace kernel {

template <class Op, class V, class Last>
constexpr bool check_scale_or_data() {
  using T = typename Op::value_type;
  if constexpr (Op::data_size != 0) {
    constexpr bool fits = requires { requires std::is_same_v<std::remove_const_t<stored_in<Last>>, V>; };
    static_assert(fits, "lobatto: the data has the wrong type. Pass a contiguous range of the input's type.");
    return fits;
  } else if constexpr (ContiguousRange<Last>) {
    using factor = std::remove_const_t<stored_in<Last>>;
    constexpr bool fits = std::is_same_v<factor, T> || (std::is_same_v<factor, lanes<T>> && std::is_same_v<V, factor>);
    static_assert(fits,
                  "lobatto: the scale has the wrong type. Pass a range of T, or of lanes<T> if the data is lanes<T>.");
    return fits;
  } else {
    static_assert(FactorFor<std::remove_const_t<Last>, V, T>,
                  "lobatto: the scale must be a contiguous range, with one value for each element, or one T for all.");
    return FactorFor<std::remove_const_t<Last>, V, T>;
  }
}

/// `extra` is the range that `scale` reads, with `per_element` values for each element.
template <class Op, class V, class Extra, class Scale>
LOBATTO_INLINE status checked_batch(const Op& op, std::span<const V> in, std::span<V> out, std::span<const Extra> extra,
                                    std::size_t per_element, Scale scale) {
  const std::size_t count = in.size() / Op::cols;
  if (in.size() != count * Op::cols || out.size() != count * Op::rows || extra.size() != count * per_element) {
    return status::size_mismatch;
  }
  const bool in_place = !adds<Scale> && Op::rows == Op::cols && in.data() == out.data();
  if ((!in_place && kernel::overlaps(in, out)) || kernel::overlaps(extra, out)) {
    return status::overlap;
  }
  status soundness = kernel::status_of(op);
  if constexpr (requires { op.check_data(extra.data(), count); }) {
    soundness = op.check_data(extra.data(), extra.size());
  }
  if (soundness == status::ok) {
    kernel::run_elements(op, in.data(), out.data(), count, scale);
  }
  return soundness;
}

template <bool Add, class Op, class In, class Out, class Last>
LOBATTO_INLINE status batch(const Op& op, const In& in, Out& out, const Last& last) {
  using T = typename Op::value_type;
  if constexpr (check_ranges<T, const In, Out>() && check_data_present<Op::data_size == 0 || is_scaled<Last>>()) {
    using V = stored_in<Out>;
    const auto with = [&]<class Extra>(std::span<const Extra> extra, std::size_t per_element, auto scale)
                          LOBATTO_INLINE_LAMBDA {
                            return kernel::checked_batch<Op, V>(op, kernel::span_of(in), kernel::span_of(out), extra,
                                                                per_element, kernel::adding_if<Add>(scale));
                          };
    if constexpr (!is_scaled<Last>) {
      return with(std::span<const T>{}, 0, last);
    } else if constexpr (!check_scale_or_data<Op, V, const Last>()) {
      return status::size_mismatch;
    } else if constexpr (!ContiguousRange<const Last>) {
      auto factor = kernel::checked_factor<false, V, T>(last);
      return with(std::span<const T>{}, 0, same_scale<decltype(factor)>{factor});
    } else if constexpr (const std::span<const stored_in<const Last>> extra = kernel::span_of(last);
                         Op::data_size == 0) {
      return with(extra, 1, extra.data());
    } else {
      return with(extra, Op::data_size, element_data<V, Op::data_size>{extra.data()});
    }
  } else {
    return status::size_mismatch;
  }
}

} // namespace kernel

/// Applies `op` to every element of `in`. Elements lie one after another in ranges of T or `lanes<T>`, at any
/// alignment; `out` may be `in` if `op` is square.
template <Operator Op, class In, class Out>
[[nodiscard]] LOBATTO_INLINE status apply_batch(const Op& op, const In& in, Out&& out) {
  return kernel::batch<false>(op, in, out, kernel::unscaled{});
}

/// The same, with element e multiplied by `scale[e]`, or all by one `scale`. An operator that takes data gets it here.
template <Operator Op, class In, class Out, class Scale>
[[nodiscard]] LOBATTO_INLINE status apply_batch(const Op& op, const In& in, Out&& out, const Scale& scale) {
  return kernel::batch<false>(op, in, out, scale);
}

/// These two add the result to `out`, which must not overlap `in`.
template <Operator Op, class In, class Out>
[[nodiscard]] LOBATTO_INLINE status apply_batch_add(const Op& op, const In& in, Out&& out) {
  return kernel::batch<true>(op, in, out, kernel::unscaled{});
}

template <Operator Op, class In, class Out, class Scale>
[[nodiscard]] LOBATTO_INLINE status apply_batch_add(const Op& op, const In& in, Out&& out, const Scale& scale) {
  return kernel::batch<true>(op, in, out, scale);
}

} // namespace lobatto::inline LOBATTO_ISA
