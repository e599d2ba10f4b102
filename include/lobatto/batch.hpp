#pragma once

#include <lobatto/data/ranges.hpp>
#include <lobatto/fused/pointwise_operator.hpp>
#include <lobatto/kernel/operator.hpp>
#include <lobatto/kernel/status.hpp>
#include <lobatto/simd/lanes.hpp>
#include <lobatto/sweep/many_elements.hpp>
#include <lobatto/tensor/tensor.hpp>

#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace kernel {

template <class Op, class V, class Last>
constexpr bool check_scale_or_data() {
  using T = typename Op::value_type;
  if constexpr (Op::data_size != 0) {
    constexpr bool fits = requires { requires std::is_same_v<std::remove_const_t<value_in<Last>>, V>; };
    static_assert(fits, "lobatto: the data has the wrong type. Pass a contiguous range of the input's type.");
    if constexpr (fits) {
      return check_arrays<Last, Op::data_size>();
    }
    return false;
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

/// `op` on each of `Fields` values at every node.
template <std::size_t Fields, class Op>
constexpr auto on_each_field(const Op& op) {
  const auto after_fields = []<class... Ops>(const Ops&... ops) {
    using fields = identity<typename Op::value_type, Fields>;
    return tensor_product<fields, Ops...>(fields{}, ops...);
  };
  if constexpr (is_tensor<Op>) {
    return op.with_directions(after_fields);
  } else {
    return after_fields(op);
  }
}

/// `extra` is the range of scales or data, with `per_element` values for each element; `scale_from(e)` reads it.
template <class Op, class In, class Out, class Extra, class ScaleFrom>
LOBATTO_INLINE status checked_batch(const Op& op, std::span<In> in, std::span<Out> out, std::span<Extra> extra,
                                    std::size_t per_element, ScaleFrom scale_from) {
  using T = typename Op::value_type;
  const std::size_t count = kernel::value_count(in) / Op::cols;
  if (kernel::value_count(in) != count * Op::cols || kernel::value_count(out) != count * Op::rows ||
      kernel::value_count(extra) != count * per_element) {
    return status::size_mismatch;
  }
  const auto* const from = kernel::value_at(in, 0);
  auto* const to = kernel::value_at(out, 0);
  const bool in_place = !adds<decltype(scale_from(0))> && Op::rows == Op::cols && from == to;
  if ((!in_place && kernel::overlaps(in, out)) || kernel::overlaps(extra, out)) {
    return status::overlap;
  }
  // Constant evaluation takes one element at a time, since no pointer may then leave its array.
  status soundness = kernel::status_of(op);
  if constexpr (requires { op.check_data(from, count); }) {
    std::size_t step = count;
    if (std::is_constant_evaluated()) {
      step = 1;
    }
    for (std::size_t e = 0; e < count && soundness == status::ok; e += step) {
      soundness = op.check_data(kernel::value_at(extra, e * per_element), step * per_element);
    }
  }
  if (soundness != status::ok) {
    return soundness;
  }
  constexpr std::size_t fields = field_count<std::remove_pointer_t<decltype(kernel::value_at(out, 0))>, T>;
  if (std::is_constant_evaluated()) {
    for (std::size_t e = 0; e < count; ++e) {
      op.run(kernel::value_at(in, e * Op::cols), kernel::value_at(out, e * Op::rows), scale_from(e)[0]);
    }
  } else if constexpr (fields > 1 && lane_count<T> > 1 && !is_pointwise<Op> && Op::data_size == 0) {
    kernel::run_elements(kernel::on_each_field<fields>(op), reinterpret_cast<const T*>(from), reinterpret_cast<T*>(to),
                         count, scale_from(0));
  } else {
    kernel::run_elements(op, from, to, count, scale_from(0));
  }
  return status::ok;
}

template <bool Add, class Op, class In, class Out, class Last>
LOBATTO_INLINE status batch(const Op& op, const In& in, Out& out, const Last& last) {
  using T = typename Op::value_type;
  if constexpr (check_ranges<T, const In, Out>() && check_data_present<Op::data_size == 0 || is_scaled<Last>>()) {
    using V = value_in<Out>;
    const auto with = [&](auto extra, std::size_t per_element, auto scale_from) LOBATTO_INLINE_LAMBDA {
      if (!kernel::is_dense(in) || !kernel::is_dense(out) || !kernel::is_dense(last)) {
        return status::size_mismatch;
      }
      return kernel::checked_batch(op, kernel::span_of(in), kernel::span_of(out), extra, per_element,
                                   [&](std::size_t e)
                                       LOBATTO_INLINE_LAMBDA { return kernel::adding_if<Add>(scale_from(e)); });
    };
    static_assert(check_arrays<const In, Op::cols>() && check_arrays<Out, Op::rows>());
    if constexpr (!is_scaled<Last>) {
      return with(std::span<const T>{}, 0, [](std::size_t /*e*/) { return unscaled{}; });
    } else if constexpr (!check_scale_or_data<Op, V, const Last>()) {
      return status::size_mismatch;
    } else if constexpr (!ContiguousRange<const Last>) {
      auto factor = kernel::checked_factor<false, V, T>(last);
      return with(std::span<const T>{}, 0, [=](std::size_t /*e*/) { return same_scale<decltype(factor)>{factor}; });
    } else if constexpr (const std::span<const stored_in<const Last>> extra = kernel::span_of(last);
                         Op::data_size == 0) {
      return with(extra, 1, [=](std::size_t e) { return extra.data() + e; });
    } else {
      return with(extra, Op::data_size, [=](std::size_t e) {
        return element_data<V, Op::data_size>{kernel::value_at(extra, e * Op::data_size)};
      });
    }
  } else {
    return status::size_mismatch;
  }
}

} // namespace kernel

/// Applies `op` to every element of `in`. Elements lie one after another in contiguous ranges, at any alignment;
/// `out` may be `in` if `op` is square.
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
