#pragma once

// Operators one below another, as in a gradient; side by side, as in a divergence; or along a diagonal.

#include <lobatto/detail/kernel/compound.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// The parts share their input, or their output, which is then their sum, or neither.
enum class arrangement { one_below_another, side_by_side, along_diagonal };

/// A part is an operator or a formula.
template <arrangement How, class... Parts>
struct stack_shape {
  /// Whether on that side each part has its own values, which follow one another.
  static constexpr bool own_rows = How != arrangement::side_by_side;
  static constexpr bool own_cols = How != arrangement::one_below_another;

  static constexpr std::size_t first_row(std::size_t part) {
    return own_rows ? fold_first(fold::sum, part, Parts::rows...) : 0;
  }
  static constexpr std::size_t first_col(std::size_t part) {
    return own_cols ? fold_first(fold::sum, part, Parts::cols...) : 0;
  }

  static constexpr std::size_t rows = own_rows ? (Parts::rows + ...) : type_at<0, Parts...>::rows;
  static constexpr std::size_t cols = own_cols ? (Parts::cols + ...) : type_at<0, Parts...>::cols;
};

template <arrangement How, class... Formulas>
struct stack_formula : stack_shape<How, Formulas...> {
  using shape = stack_shape<How, Formulas...>;
  using value_type = typename type_at<0, Formulas...>::value_type;
  using wide = detail::wide<value_type>;

  static LOBATTO_CONSTEVAL wide entry(std::size_t i, std::size_t j) {
    const wide* const* const blocks[] = {evaluated<Formulas>::exact...};
    std::size_t k = sizeof...(Formulas) - 1;
    while (i < shape::first_row(k) || j < shape::first_col(k)) {
      --k;
    }
    const std::size_t row = i - shape::first_row(k);
    const std::size_t col = j - shape::first_col(k);
    const bool is_inside[] = {(row < Formulas::rows && col < Formulas::cols)...};
    return is_inside[k] ? blocks[k][row][col] : wide{};
  }
};

template <arrangement How, class... Ops>
class stack
    : public compound<stack<How, Ops...>, stack_shape<How, Ops...>::rows, stack_shape<How, Ops...>::cols, Ops...> {
  using shape = stack_shape<How, Ops...>;
  using base = compound<stack, shape::rows, shape::cols, Ops...>;

  /// On the side where the parts follow one another, so do their components, if all have the same nodes. On the side
  /// that they share, the finest division counts.
  static constexpr std::size_t components(bool of_output) {
    const std::size_t counts[] = {(of_output ? Ops::out_components : Ops::in_components)...};
    const std::size_t sizes[] = {(of_output ? Ops::rows : Ops::cols)...};
    std::size_t sum = 0;
    std::size_t most = 0;
    bool same_nodes = true;
    for (std::size_t k = 0; k < sizeof...(Ops); ++k) {
      sum += counts[k];
      most = counts[k] > most ? counts[k] : most;
      same_nodes = same_nodes && sizes[k] * counts[0] == sizes[0] * counts[k];
    }
    return (of_output ? shape::own_rows : shape::own_cols) ? (same_nodes ? sum : 0) : most;
  }

public:
  using base::base;
  template <class... Others>
  using made_of = stack<How, Others...>;
  using formula = typename base::template if_static<stack_formula<How, typename Ops::formula...>>;

  static constexpr std::size_t in_components = components(false);
  static constexpr std::size_t out_components = components(true);

  template <class V, class Factor>
  constexpr void run(const V* in, V* out, Factor factor, auto... data) const {
    // In place, the first part would overwrite what the others read.
    constexpr bool keep_apart = How == arrangement::along_diagonal && ((Ops::rows == Ops::cols) && ...);
    constexpr bool may_alias = shape::rows == shape::cols && !adds<Factor> && !keep_apart;
    scratch<V, (may_alias ? shape::cols : 1)> copy(*in);
    if constexpr (may_alias) {
      for (std::size_t j = 0; j < shape::cols; ++j) {
        copy.values.at[j] = in[j];
      }
      in = copy.values.at;
    }
    unroll<sizeof...(Ops)>([&]<std::size_t Index>(index_constant<Index>) LOBATTO_INLINE_LAMBDA {
      this->template run_part<Index>(
          in + index_constant<shape::first_col(Index)>::value, out + index_constant<shape::first_row(Index)>::value,
          detail::adding_if<(adds<Factor> || (!shape::own_rows && Index != 0))>(factor), data...);
    });
  }

  [[nodiscard]] constexpr bool accepts(const auto* in, const auto*... data) const {
    return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
      return (this->template part_accepts<Index>(in + shape::first_col(Index), data...) && ...);
    }(std::index_sequence_for<Ops...>{});
  }

  template <class Set>
  constexpr void each_entry(Set set) const {
    unroll<sizeof...(Ops)>([&]<std::size_t Index>(index_constant<Index>) {
      this->template part<Index>().each_entry([&](std::size_t i, std::size_t j, typename base::value_type entry) {
        set(i + shape::first_row(Index), j + shape::first_col(Index), entry);
      });
    });
  }

  [[nodiscard]] constexpr auto adjoint() const {
    constexpr arrangement turned =
        !shape::own_rows ? arrangement::one_below_another : (shape::own_cols ? How : arrangement::side_by_side);
    return this->with_parts([](const Ops&... ops) {
      return stack<turned, decltype(detail::adjoint_of(ops))...>(detail::adjoint_of(ops)...);
    });
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
