#pragma once

#include <lobatto/detail/formula/products.hpp>
#include <lobatto/detail/kernel/compound.hpp>
#include <lobatto/detail/kernel/identity.hpp>
#include <lobatto/detail/sweep/many_elements.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

/// `Op` on each of `Fields` fields that lie one after another. They share its data.
template <std::size_t Fields, class Op>
class fieldwise : public compound<fieldwise<Fields, Op>, Fields * Op::rows, Fields * Op::cols, Op> {
  using base = compound<fieldwise, Fields * Op::rows, Fields * Op::cols, Op>;
  using T = typename Op::value_type;

public:
  using base::base;
  template <class... Other>
  using made_of = fieldwise<Fields, Other...>;
  using formula = typename base::template if_static<kronecker<typename Op::formula, identity_formula<T, Fields>>>;

  static constexpr std::size_t in_components = Fields * Op::in_components;
  static constexpr std::size_t out_components = Fields * Op::out_components;

  template <class V, class Factor>
  constexpr void run(const V* in, V* out, Factor factor, auto... data) const {
    LOBATTO_KEEP_LOOP
    for (std::size_t k = 0; k < Fields; ++k) {
      this->template run_part<0>(in + k * Op::cols, out + k * Op::rows, factor, data...);
    }
  }

  template <std::size_t Width, class V, bool Adds>
  static constexpr bool sweeps_batches = IsSwept<Op, Width, V, Adds>;

  /// The fields of many elements are just a longer batch.
  template <std::size_t Width, class V, class Scale>
  constexpr void run_batch(const V* in, V* out, std::size_t count, Scale scale) const {
    const auto sweep = [&](std::size_t first, std::size_t taken, auto scales) {
      detail::run_batch<Width>(this->template part<0>(), in + first * Op::cols, out + first * Op::rows, taken, scales);
    };
    if constexpr (varies_by_element<Scale>) {
      const auto factor = [&](std::size_t e, std::size_t /*field*/) { return detail::adding_if<false>(scale)[e]; };
      detail::in_scaled_pieces<Fields, Width, adds<Scale>>(count, factor, sweep);
    } else {
      sweep(0, count * Fields, scale);
    }
  }

  [[nodiscard]] constexpr bool accepts(const auto* in, const auto*... data) const {
    bool all = true;
    for (std::size_t k = 0; k < Fields; ++k) {
      all = all && this->template part_accepts<0>(in + k * Op::cols, data...);
    }
    return all;
  }

  template <class Set>
  constexpr void each_entry(Set set) const {
    this->template part<0>().each_entry([&](std::size_t i, std::size_t j, T entry) {
      for (std::size_t k = 0; k < Fields; ++k) {
        set(i + k * Op::rows, j + k * Op::cols, entry);
      }
    });
  }

  [[nodiscard]] constexpr auto adjoint() const {
    const auto one = detail::adjoint_of(this->template part<0>());
    return fieldwise<Fields, std::remove_const_t<decltype(one)>>(one);
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
