#pragma once

// Operators one below another, as in a gradient, or side by side, as in a divergence.

#include <lobatto/detail/kernel/compound.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// If `Stacked`, all of `Parts` take the same input, and their outputs follow one another. Otherwise their inputs
/// follow one another, and their outputs are summed. A part is an operator or a formula.
template <bool Stacked, class... Parts>
struct stack_shape {
  static constexpr std::size_t first_row(std::size_t part) {
    return Stacked ? fold_first(fold::sum, part, Parts::rows...) : 0;
  }
  static constexpr std::size_t first_col(std::size_t part) {
    return Stacked ? 0 : fold_first(fold::sum, part, Parts::cols...);
  }

  static constexpr std::size_t rows = Stacked ? (Parts::rows + ...) : type_at<0, Parts...>::rows;
  static constexpr std::size_t cols = Stacked ? type_at<0, Parts...>::cols : (Parts::cols + ...);
};

template <bool Stacked, class... Formulas>
struct stack_formula : stack_shape<Stacked, Formulas...> {
  using shape = stack_shape<Stacked, Formulas...>;
  using value_type = typename type_at<0, Formulas...>::value_type;
  using wide = detail::wide<value_type>;

  static LOBATTO_CONSTEVAL wide entry(std::size_t i, std::size_t j) {
    const wide* const* const blocks[] = {evaluated<Formulas>::exact...};
    std::size_t k = sizeof...(Formulas) - 1;
    while (i < shape::first_row(k) || j < shape::first_col(k)) {
      --k;
    }
    return blocks[k][i - shape::first_row(k)][j - shape::first_col(k)];
  }
};

template <bool Stacked, class... Ops>
class stack : public compound<stack<Stacked, Ops...>, stack_shape<Stacked, Ops...>::rows,
                              stack_shape<Stacked, Ops...>::cols, Ops...> {
  using shape = stack_shape<Stacked, Ops...>;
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
    return of_output != Stacked ? most : (same_nodes ? sum : 0);
  }

public:
  using base::base;
  using formula = typename base::template if_static<stack_formula<Stacked, typename Ops::formula...>>;

  static constexpr std::size_t in_components = components(false);
  static constexpr std::size_t out_components = components(true);

  template <class V, class Factor>
  constexpr void run(const V* in, V* out, Factor factor, auto... data) const {
    // In place, the first part would overwrite what the others read.
    constexpr bool may_alias = shape::rows == shape::cols && !adds<Factor>;
    scratch<V, (may_alias ? shape::cols : 1)> copy(*in);
    if constexpr (may_alias) {
      for (std::size_t j = 0; j < shape::cols; ++j) {
        copy.values.at[j] = in[j];
      }
      in = copy.values.at;
    }
    unroll<sizeof...(Ops)>([&]<std::size_t Index>(index_constant<Index>) LOBATTO_INLINE_LAMBDA {
      this->template run_part<Index>(in + index_constant<shape::first_col(Index)>::value,
                                     out + index_constant<shape::first_row(Index)>::value,
                                     detail::adding_if<(adds<Factor> || (!Stacked && Index != 0))>(factor), data...);
    });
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
    return this->with_parts([](const Ops&... ops) {
      return stack<!Stacked, decltype(detail::adjoint_of(ops))...>(detail::adjoint_of(ops)...);
    });
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
