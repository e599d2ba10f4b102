#pragma once

#include <lobatto/detail/formula/products.hpp>
#include <lobatto/detail/kernel/compound.hpp>
#include <lobatto/detail/kernel/dense.hpp>
#include <lobatto/detail/sweep/lines.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

inline constexpr std::size_t most_product_terms =
    (max_dense_degree + 1) * (max_dense_degree + 1) * (max_dense_degree + 1);

/// Outer(Inner(u)), in turn.
template <class Outer, class Inner>
class composition : public compound<composition<Outer, Inner>, Outer::rows, Inner::cols, Outer, Inner> {
  using base = compound<composition, Outer::rows, Inner::cols, Outer, Inner>;

public:
  using base::base;
  template <class... Others>
  using made_of = composition<Others...>;
  /// A larger product, or more work than one at the dense limit, would pass what the compilers can do.
  using formula = std::conditional_t<
      fits_dense<Outer::rows, Inner::cols> && Outer::rows * Inner::rows * Inner::cols <= most_product_terms,
      typename base::template if_static<product<typename Outer::formula, typename Inner::formula>>, void>;

  static constexpr std::size_t stack_values = Inner::rows + base::stack_values;
  static constexpr std::size_t in_components = Inner::in_components;
  static constexpr std::size_t out_components = Outer::out_components;
  static constexpr bool gives_gauss_data = Outer::gives_gauss_data;
  template <std::size_t Width>
  static constexpr bool fills_own_lanes =
      Outer::template fills_own_lanes<Width> || Inner::template fills_own_lanes<Width>;

  [[nodiscard]] constexpr decltype(auto) outer() const { return this->template part<0>(); }
  [[nodiscard]] constexpr decltype(auto) inner() const { return this->template part<1>(); }

  template <class V, class Factor>
  constexpr void run(const V* in, V* out, Factor factor, auto... data) const {
    aligned_scratch<V, width_for<V, typename base::value_type>, Inner::rows> between(*in);
    this->template run_part<1>(in, between.values.at, unscaled{}, data...);
    this->template run_part<0, V>(between.values.at, out, factor, data...);
  }

  template <class V>
  [[nodiscard]] constexpr bool accepts(const V* in, const auto*... data) const {
    if constexpr (Outer::checks_input) {
      scratch<V, Inner::rows> between(*in);
      this->template run_part<1>(in, between.values.at, unscaled{}, data...);
      if (!outer().accepts(static_cast<const V*>(between.values.at), data...)) {
        return false;
      }
    }
    return this->template part_accepts<1>(in, data...);
  }

  template <std::size_t Width, class T>
  void run_across_lanes(const T* in, T* out, auto scale, const T* data, auto ahead) const {
    const auto on_all = [&]<class Op>(const Op& op, const T* from, T* to, auto its_scale) {
      if constexpr (Op::data_size != 0) {
        op.template run_across_lanes<Width>(from, to, its_scale, data, ahead);
      } else {
        op.run_each(from, to, Width, its_scale);
      }
    };
    aligned_scratch<T, Width, Width * Inner::rows> between(*in);
    on_all(inner(), in, between.values.at, unscaled{});
    on_all(outer(), between.values.at, out, scale);
  }

  [[nodiscard]] constexpr auto adjoint() const {
    return composition<decltype(detail::adjoint_of(inner())), decltype(detail::adjoint_of(outer()))>(
        detail::adjoint_of(inner()), detail::adjoint_of(outer()));
  }
};

template <class Outer, class Inner>
constexpr composition<Outer, Inner> in_turn(const Outer& outer, const Inner& inner) {
  return composition<Outer, Inner>(outer, inner);
}

template <class Op>
inline constexpr bool is_composition = false;

template <class Outer, class Inner>
inline constexpr bool is_composition<composition<Outer, Inner>> = true;

} // namespace lobatto::inline LOBATTO_ISA::detail
