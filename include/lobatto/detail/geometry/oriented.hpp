#pragma once

// Geometry that is the same for a left-handed element as for a right-handed one, and refuses a folded one.

#include <lobatto/detail/kernel/compound.hpp>
#include <lobatto/detail/sweep/lines.hpp>
#include <lobatto/math/lane_by_lane.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// a < b. Complex coordinates are real ones with a small step, as for a complex-step derivative.
template <class V>
LOBATTO_INLINE auto is_below(const V& a, const V& b) {
  if constexpr (requires { wrapped<V>(a) < wrapped<V>(b); }) {
    return wrapped<V>(a) < wrapped<V>(b);
  } else if constexpr (requires { a.real() < b.real(); }) {
    return a.real() < b.real();
  } else {
    static_assert(
        sizeof(V) == 0,
        "lobatto: geometry needs the sign of the Jacobian. Give the coordinates' type a `<` between two values.");
    return false;
  }
}

/// What an operator needs of J at the nodes, once J has the sign that makes the volume positive.
enum class needs_of_j {
  nothing,
  no_fold, ///< it may be 0, where an edge or a face has collapsed
  positive ///< it divides by J
};

/// `Op` times the sign of the element's volume. `Determinant` gives J, and `Rule` has its nodes' weights.
template <class Op, class Determinant, class Rule, needs_of_j Needs, bool GivesGaussData = false>
struct oriented : operator_interface<oriented<Op, Determinant, Rule, Needs, GivesGaussData>, typename Op::value_type,
                                     Op::rows, Op::cols> {
  static constexpr std::size_t stack_values = largest_of(Op::stack_values, Determinant::stack_values + Rule::size);
  static constexpr std::size_t in_components = Op::in_components;
  static constexpr std::size_t out_components = Op::out_components;
  static constexpr bool is_linear = false;
  static constexpr bool checks_input = Needs != needs_of_j::nothing;
  static constexpr bool gives_gauss_data = GivesGaussData;

  template <class V>
  [[nodiscard]] static constexpr bool accepts(const V* x, const auto*... /*data of another part*/) {
    return !math::any(!inspect(x).is_sound);
  }

  template <class V, class Factor>
  static constexpr void run(const V* x, V* out, Factor factor) {
    const auto [is_left_handed, is_sound] = inspect(x);
    const auto sign = either(*x, is_left_handed, T{-1}, T{1});
    if constexpr (checks_input) {
      run_times(x, out, factor, either(*x, is_sound, sign, +not_a_number<T>));
    } else {
      run_times(x, out, factor, sign);
    }
  }

private:
  using T = typename Op::value_type;

  template <class Condition>
  struct verdict {
    Condition is_left_handed;
    Condition is_sound;
  };

  template <class V>
  static LOBATTO_OUT_OF_LINE auto inspect(const V* x) {
    aligned_scratch<V, width_for<V, T>, Rule::size> room(*x);
    const V* const j = room.values.at;
    Determinant{}.run(x, room.values.at, unscaled{});
    V volume = detail::times(j[0], Rule::weight(0));
    for (std::size_t q = 1; q < Rule::size; ++q) {
      volume = detail::multiply_add(j[q], Rule::weight(q), volume);
    }
    // Where J should be 0, rounding may leave it this far on the wrong side.
    constexpr T slack = Needs == needs_of_j::positive ? 0 : 64 * Rule::size * epsilon<T>;
    const V zero = detail::zero_like(volume);
    const V limit = detail::times(volume, -slack);
    const auto is_left_handed = detail::is_below(volume, zero);
    auto is_sound = is_left_handed || detail::is_below(zero, volume);
    for (std::size_t q = 0; q < Rule::size; ++q) {
      is_sound = is_sound && ((is_left_handed && detail::is_below(j[q], limit)) ||
                              (!is_left_handed && detail::is_below(limit, j[q])));
    }
    return verdict<decltype(is_sound)>{is_left_handed, is_sound};
  }

  /// A number, or a V if the condition has several lanes.
  template <class V, class Condition, class A>
  static LOBATTO_INLINE auto either([[maybe_unused]] const V& like, const Condition& holds, const A& a, T b) {
    if constexpr (SingleCondition<Condition>) {
      return static_cast<bool>(holds) ? a : b;
    } else {
      return math::select(holds, detail::beside<V>(a, like), detail::beside<V>(b, like));
    }
  }

  template <class V, class Factor, class Sign>
  static LOBATTO_INLINE void run_times(const V* x, V* out, const Factor& factor, const Sign& sign) {
    const auto scale = detail::adding_if<false>(factor);
    if constexpr (Real<std::remove_const_t<decltype(scale)>> || !is_scaled<Factor>) {
      Op{}.run(x, out, detail::adding_if<adds<Factor>>(detail::times(sign, scale)));
    } else {
      Op{}.run(x, out, detail::adding_if<adds<Factor>>(detail::times(scale, sign)));
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
