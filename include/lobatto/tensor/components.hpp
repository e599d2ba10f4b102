#pragma once

// Operators between one field and several, which are stored one whole field after another.

#include <lobatto/kernel/operator.hpp>
#include <lobatto/platform/hana.hpp>
#include <lobatto/tensor/kronecker_matrix.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::kernel {

/// Matrices of one shape, one below another (`Stacked`) or side by side.
template <bool Stacked, class First, class... Rest>
struct components_formula : formula_shape<typename First::value_type, First::rows*(Stacked ? 1 + sizeof...(Rest) : 1),
                                          First::cols*(Stacked ? 1 : 1 + sizeof...(Rest))> {
  static LOBATTO_CONSTEVAL auto entry(std::size_t i, std::size_t j) {
    const typename First::wide* const* const blocks[] = {evaluated<First>::exact, evaluated<Rest>::exact...};
    return blocks[i / First::rows + j / First::cols][i % First::rows][j % First::cols];
  }
};

/// If `Stacked`, each of `Ops` makes one component from the input, as in a gradient. Otherwise each takes one
/// component, and the results are summed, as in a divergence. Operator c is a tensor product that acts along axis c.
template <bool Stacked, class... Ops>
struct components : operator_interface<components<Stacked, Ops...>,
                                       typename components_formula<Stacked, typename Ops::formula...>::value_type,
                                       components_formula<Stacked, typename Ops::formula...>::rows,
                                       components_formula<Stacked, typename Ops::formula...>::cols> {
  using formula = components_formula<Stacked, typename Ops::formula...>;
  using matrix_type = matrix_of<typename formula::value_type, formula::rows, formula::cols>;

  template <std::size_t Index>
  using component = std::remove_cvref_t<decltype(boost::hana::at_c<Index>(boost::hana::basic_tuple<Ops...>{}))>;

  static constexpr bool is_inlined = false;

  template <class V, class Factor>
  static constexpr void run(const V* in, V* out, Factor factor) {
    unroll<sizeof...(Ops)>([&]<std::size_t Index>(index_constant<Index>) LOBATTO_INLINE_LAMBDA {
      using op = component<Index>;
      op{}.run(in + (Stacked ? 0 : Index * op::cols), out + (Stacked ? Index * op::rows : 0),
               kernel::adding_if<(adds<Factor> || (!Stacked && Index != 0))>(factor));
    });
  }

  [[nodiscard]] static constexpr matrix_type matrix() {
    matrix_type result{};
    unroll<sizeof...(Ops)>([&]<std::size_t Index>(index_constant<Index>) {
      using op = component<Index>;
      const auto entry = op{}.with_directions([](const auto&... factors) { return kernel::split_entries(factors...); });
      for (std::size_t i = 0; i < op::rows; ++i) {
        for (std::size_t j = 0; j < op::cols; ++j) {
          result[i + (Stacked ? Index * op::rows : 0)][j + (Stacked ? 0 : Index * op::cols)] = entry(i, j).rounded();
        }
      }
    });
    return result;
  }
};

template <class Op, bool Stacked>
inline constexpr bool has_components = false;

template <bool Stacked, class... Ops>
inline constexpr bool has_components<components<Stacked, Ops...>, Stacked> = true;

} // namespace lobatto::inline LOBATTO_ISA::kernel
