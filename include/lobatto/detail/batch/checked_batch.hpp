#pragma once

// From the arguments of a batch to its elements.

#include <lobatto/detail/batch/gather_scatter.hpp>
#include <lobatto/detail/data/ranges.hpp>
#include <lobatto/detail/sweep/many_elements.hpp>
#include <lobatto/detail/tensor/tensor.hpp>

#include <cstddef>
#include <span>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class Op, class V, class Data>
constexpr bool check_batch_data() {
  constexpr bool fits = requires { requires DataFor<std::remove_const_t<value_in<Data>>, V, typename Op::value_type>; };
  static_assert(fits, "lobatto: the data has the wrong type. Pass a contiguous range of T, or of the input's type.");
  if constexpr (fits) {
    return check_arrays<Data, Op::data_size>();
  }
  return false;
}

template <class V, class T, class Scale>
constexpr bool check_scale() {
  if constexpr (ContiguousRange<const Scale>) {
    using factor = std::remove_const_t<stored_in<const Scale>>;
    constexpr bool fits = std::is_same_v<factor, T> || (!std::is_arithmetic_v<factor> && FactorFor<factor, V>);
    static_assert(
        fits,
        "lobatto: the scale has the wrong type. Pass a range of T, or of the input's type if two of those have a product.");
    return fits;
  } else {
    constexpr bool fits = !is_scaled<Scale> || FactorFor<Scale, V>;
    static_assert(
        fits, "lobatto: the scale must be a contiguous range, with one value for each element, or one factor for all.");
    return fits;
  }
}

/// The user's scale as one of scale.hpp.
template <class V, class T, class Scale>
LOBATTO_INLINE auto scale_of(const Scale& scale) {
  if constexpr (ContiguousRange<const Scale>) {
    return static_cast<const stored_in<const Scale>*>(detail::span_of(scale).data());
  } else if constexpr (is_scaled<Scale>) {
    auto factor = detail::checked_factor<false, V, T>(scale);
    return same_scale<decltype(factor)>{factor};
  } else {
    return scale;
  }
}

/// `op` on each of `Fields` values at every node.
template <std::size_t Fields, class Op>
constexpr auto on_each_member(const Op& op) {
  const auto after_fields = []<class... Ops>(const Ops&... ops) {
    using fields = identity_operator<typename Op::value_type, Fields>;
    return tensor_product<fields, Ops...>(fields{}, ops...);
  };
  if constexpr (is_tensor<Op>) {
    return op.with_parts(after_fields);
  } else {
    return after_fields(op);
  }
}

/// `ok`, or the first fault of what `op` holds and of the data of `count` elements.
template <class Op, class... Data>
LOBATTO_INLINE status soundness(const Op& op, [[maybe_unused]] std::size_t count, std::span<Data>... data) {
  status found = op.check();
  // Constant evaluation takes one element at a time, since no pointer may then leave its array.
  for (std::size_t e = 0; std::is_constant_evaluated() && e < count; ++e) {
    found = detail::first_fault(found, Op::check_data(detail::value_at(data, e * Op::data_size), 1)...);
  }
  return std::is_constant_evaluated() ? found
                                      : detail::first_fault(found, Op::check_data(detail::value_at(data, 0), count)...);
}

/// Whether an operator that checks its input accepts that of element e.
template <class Op, class In>
constexpr bool accepts_element(const Op& op, const In& input, std::size_t e, const auto*... data) {
  if constexpr (is_indexed<In>) {
    const auto in = detail::numbered_of(input);
    using V = std::remove_const_t<typename decltype(in)::value>;
    const V* const named = in.first_named(e * Op::cols, Op::cols, nullptr);
    if (named == nullptr) {
      return false; // all its nodes lie at 0
    }
    scratch<V, Op::cols> own(*named);
    detail::each_node<Op::cols, false>(in, e, e, [&](std::size_t q, auto& node) {
      own.values.at[q] = in.is_free(node) ? in.at(node) : detail::zero_like(*named);
    });
    return op.accepts(static_cast<const V*>(own.values.at), data...);
  } else {
    return op.accepts(detail::value_at(detail::span_of(input), e * Op::cols), data...);
  }
}

/// For a batch that has passed every check. There is one of `data` if the operator takes any.
template <class Op, class In, class Out, class Scale, class... Data>
LOBATTO_INLINE void run_ranges(const Op& op, const In& input, Out& output, std::size_t count, Scale scale,
                               std::span<Data>... data) {
  using T = typename Op::value_type;
  using V = value_in<values_in<Out>>;
  constexpr std::size_t fields = field_count<V, T>;
  const auto in = detail::span_of(detail::values_of(input));
  const auto out = detail::span_of(detail::values_of(output));
  if constexpr (Op::checks_data) {
    detail::run_ranges(op.unchecked(), input, output, count, scale, data...);
  } else if constexpr (is_indexed<In> || is_indexed<Out>) {
    detail::run_indexed(op, detail::numbered_of(input), detail::numbered_of(output), count, scale, data...);
  } else if (std::is_constant_evaluated() || has_other_members<V>) {
    for (std::size_t e = 0; e < count; ++e) {
      op.run_on_users_values(detail::value_at(in, e * Op::cols), detail::value_at(out, e * Op::rows), scale[e],
                             detail::value_at(data, e * Op::data_size)...);
    }
  } else if constexpr (fields > 1 && lane_count<T> > 1 && Op::is_linear && Op::data_size == 0 &&
                       !std::is_same_v<factor_of<Scale>, V>) {
    detail::run_elements(detail::on_each_member<fields>(op), reinterpret_cast<const T*>(detail::value_at(in, 0)),
                         reinterpret_cast<T*>(detail::value_at(out, 0)), count, scale);
  } else if constexpr (Unwraps<V, T>) {
    detail::run_elements(op, detail::as_native(detail::value_at(in, 0)), detail::as_native(detail::value_at(out, 0)),
                         count, detail::as_native(scale), detail::as_native(detail::value_at(data, 0))...);
  } else if constexpr (!has_other_members<V>) {
    detail::run_elements<Op, V>(op, detail::value_at(in, 0), detail::value_at(out, 0), count, scale,
                                detail::value_at(data, 0)...);
  }
}

template <bool Add, class Op, class In, class Out, class Scale, class... Data>
LOBATTO_INLINE status checked_batch(const Op& op, const In& input, Out& output, const Scale& scale,
                                    const Data&... data) {
  using T = typename Op::value_type;
  using V = value_in<values_in<Out>>;
  // Indices, where there are any, say how many elements there are.
  const auto& in_nodes = detail::nodes_of(input);
  auto& out_nodes = detail::nodes_of(output);
  static_assert(check_arrays<std::remove_reference_t<decltype(in_nodes)>, Op::cols>() &&
                check_arrays<std::remove_reference_t<decltype(out_nodes)>, Op::rows>());
  if constexpr ((check_batch_data<Op, V, const Data>() && ...) && check_scale<V, T, Scale>()) {
    const auto in = detail::span_of(detail::values_of(input));
    const auto out = detail::span_of(detail::values_of(output));
    const std::size_t count = detail::value_count(detail::span_of(in_nodes)) / Op::cols;
    bool fits = detail::holds_elements(in_nodes, count, Op::cols) &&
                detail::holds_elements(out_nodes, count, Op::rows) && detail::orders_agree(in_nodes, out_nodes) &&
                ((detail::holds_elements(data, count, Op::data_size) && detail::orders_agree(in_nodes, data)) && ...);
    bool overlap = detail::overlaps(in, out);
    if constexpr (is_indexed<In> || is_indexed<Out>) {
      fits = fits && detail::is_dense(detail::values_of(input)) && detail::is_dense(detail::values_of(output)) &&
             (!is_indexed<In> || !is_indexed<Out> ||
              detail::orders_agree(detail::values_of(input), detail::values_of(output)));
      overlap = overlap || detail::overlaps(detail::span_of(in_nodes), out) ||
                (is_indexed<Out> && detail::overlaps(detail::span_of(out_nodes), out));
    } else if constexpr (!Add && Op::rows == Op::cols) {
      overlap = overlap && detail::value_at(in, 0) != detail::value_at(out, 0);
    }
    overlap = (overlap || ... || detail::overlaps(detail::span_of(data), out));
    if constexpr (ContiguousRange<const Scale>) {
      fits = fits && detail::holds(scale, count);
      overlap = overlap || detail::overlaps(detail::span_of(scale), out);
    }
    if (!fits || overlap) {
      return fits ? status::overlap : status::size_mismatch;
    }
    status found = detail::are_in_range(input, output) ? detail::soundness(op, count, detail::span_of(data)...)
                                                       : status::index_out_of_range;
    if constexpr (Op::checks_input) {
      for (std::size_t e = 0; found == status::ok && e < count; ++e) {
        if (!detail::accepts_element(op, input, e, detail::value_at(detail::span_of(data), e * Op::data_size)...)) {
          found = status::invalid_jacobian;
        }
      }
    }
    if (found == status::ok) {
      detail::run_ranges(op, input, output, count, detail::adding_if<Add>(detail::scale_of<V, T>(scale)),
                         detail::span_of(data)...);
    }
    return found;
  } else {
    return status::size_mismatch;
  }
}

/// Sorts the arguments after `out`: the data, if the operator takes any, and then the scale, if there is one.
template <bool Add, class Op, class In, class Out, class First = unscaled, class Second = unscaled>
LOBATTO_INLINE status batch(const Op& op, const In& in, Out& out, const First& first = {}, const Second& second = {}) {
  constexpr std::size_t given = std::size_t{is_scaled<First>} + std::size_t{is_scaled<Second>};
  if constexpr (!check_not_volatile<First, Second>() ||
                !check_ranges<typename Op::value_type, values_in<const In>, values_in<Out>>() ||
                !check_extra_arguments<Op, given, given == 2>() || !check_sharing<Add, std::remove_const_t<Out>>()) {
    return status::size_mismatch;
  } else if constexpr (Op::data_size == 0) {
    return detail::checked_batch<Add>(op, in, out, first);
  } else {
    check_mark<Op::takes_gauss_data && !std::is_arithmetic_v<First>, First>(); // a number has a better message
    return detail::checked_batch<Add>(op, in, out, second, detail::unmarked(first));
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
