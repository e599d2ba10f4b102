// Defines apply_sum, apply_sum_add.
#pragma once

#include <lobatto/detail/fused/terms.hpp>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class Out>
constexpr bool check_terms() {
  return true;
}

template <class Out, class Op, class In, class... Pairs>
constexpr bool check_terms() {
  constexpr bool paired = sizeof...(Pairs) % 2 == 0 && requires { requires Operator<Op> && Op::data_size == 0; };
  static_assert(
      paired,
      "lobatto: apply_sum takes the output, a factor, and then pairs of an operator without data and its input.");
  if constexpr (paired) {
    if constexpr (check_input<In, Op::cols, typename Op::value_type>()) {
      return check_output<Out, Op::rows, In>() && check_terms<Out, Pairs...>();
    }
  }
  return false;
}

template <class First, class Other>
concept IsInputOrMeets = !Operator<Other> || SameAxis<First, Other>;

/// Whether the terms meet on a single line. Then all is read before anything is written, and no overlap does harm.
template <class First, class... Pairs>
inline constexpr bool is_one_line =
    First::has_line_kernel && sizeof...(Pairs) != 0 && (IsInputOrMeets<First, Pairs> && ...);

template <bool Add, class Out, class Factor, class Op, class In, class... Pairs>
LOBATTO_INLINE void write_sum(Out& out, const Factor& factor, const Op& op, const In& in, const Pairs&... pairs) {
  if constexpr (check_terms<Out, Op, In, Pairs...>()) {
    using V = element_of<In>;
    if constexpr (!is_one_line<Op, Pairs...>) {
      detail::insist_apart(out, in);
      (detail::insist_apart(out, pairs), ...);
    }
    if constexpr (Unwraps<V, typename Op::value_type>) {
      if (!std::is_constant_evaluated()) {
        auto* const to = detail::as_native(detail::first_of(out));
        return detail::sum_terms<Add>(to, detail::as_native(factor), detail::visit_of(detail::term_for(to, op, in)),
                                      pairs...);
      }
    }
    detail::keeping_other_members<Op::rows>(detail::first_of(out), [&](V* to) LOBATTO_INLINE_LAMBDA {
      detail::sum_terms<Add>(to, factor, detail::visit_of(detail::term_for(to, op, in)), pairs...);
    });
  }
}

} // namespace detail

/// out = factor (A a + B b + ...), for the arguments A, a, B, b, ... Neighbouring terms that act along the same axis,
/// such as a derivative and its two face lifts, share one visit to `out`. No input overlaps it.
template <class Out, class Factor, Operator Op, class In, class... Pairs>
LOBATTO_INLINE void apply_sum(Out&& out, const Factor& factor, const Op& op, const In& in, const Pairs&... pairs) {
  detail::write_sum<false>(out, factor, op, in, pairs...);
}

/// out += factor (A a + B b + ...) on one element, for the arguments A, a, B, b, ...: each an operator with as many
/// rows as `out` has values, and its input. No input overlaps `out`.
template <class Out, class Factor, Operator Op, class In, class... Pairs>
LOBATTO_INLINE void apply_sum_add(Out&& out, const Factor& factor, const Op& op, const In& in, const Pairs&... pairs) {
  detail::write_sum<true>(out, factor, op, in, pairs...);
}

} // namespace lobatto::inline LOBATTO_ISA
