#pragma once

#include <lobatto/detail/formula/products.hpp>
#include <lobatto/detail/kernel/compound.hpp>
#include <lobatto/detail/simd/lanes.hpp>
#include <lobatto/detail/tensor/directions.hpp>
#include <lobatto/detail/tensor/kronecker_matrix.hpp>
#include <lobatto/detail/tensor/one_element.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// A larger element works in its output, as a batch does: a copy on the stack would leave the first-level cache.
inline constexpr std::size_t most_bytes_on_stack = first_level_cache_bytes / 3;

/// The tensor product of operators; the first acts on the fastest index, and is applied first.
template <class First, class... Rest>
class tensor_product : public compound<tensor_product<First, Rest...>, (First::rows * ... * Rest::rows),
                                       (First::cols * ... * Rest::cols), First, Rest...> {
  using base =
      compound<tensor_product, (First::rows * ... * Rest::rows), (First::cols * ... * Rest::cols), First, Rest...>;
  using T = typename First::value_type;

  template <std::size_t Width>
  static constexpr bool stays_in_registers =
      HasShortLines<First, Width> && (HasShortLines<Rest, Width> && ...) &&
      (First::rows * ... * Rest::rows) % Width == 0 && (First::rows * ... * Rest::rows) <= most_unrolled_packs * Width;

  template <std::size_t Width, class V, class Factor>
  LOBATTO_INLINE void run_in_lanes(const V* in, V* out, Factor factor) const {
    if constexpr (adds<Factor> || (Width > 1 && longer_side<tensor_product> * sizeof(V) <= most_bytes_on_stack)) {
      detail::apply_directions<dimension - 1, Width, 1>(*this, in, out, factor);
    } else if constexpr (is_scaled<Factor>) {
      detail::sweep_directions<dimension - 1, Width>(*this, in, out, 1, same_scale<Factor>{factor});
    } else {
      detail::sweep_directions<dimension - 1, Width>(*this, in, out, 1, factor);
    }
  }

public:
  using base::base;
  using formula = typename base::template if_static<kronecker<typename First::formula, typename Rest::formula...>>;

  static constexpr std::size_t dimension = 1 + sizeof...(Rest);
  static constexpr std::array<std::size_t, 5> row_counts{First::rows, Rest::rows...};
  static constexpr std::array<std::size_t, 5> col_counts{First::cols, Rest::cols...};

  static constexpr bool acts_along(std::size_t axis) {
    const bool each[] = {!is_identity<First>, !is_identity<Rest>...};
    return each[axis];
  }

  template <std::size_t Axis>
  using direction_type = type_at<Axis, First, Rest...>;

  template <std::size_t Axis>
  static constexpr std::size_t rows_below = fold_first(fold::product, Axis, First::rows, Rest::rows...);
  template <std::size_t Axis>
  static constexpr std::size_t cols_below = fold_first(fold::product, Axis, First::cols, Rest::cols...);
  template <std::size_t Axis>
  static constexpr bool is_identity_below =
      fold_first(fold::product, Axis, is_identity<First>, is_identity<Rest>...) == 1;

  template <std::size_t Axis>
  static constexpr bool is_diagonal_below =
      fold_first(fold::product, Axis, is_diagonal<First>, is_diagonal<Rest>...) == 1;

  template <class V, class Factor>
  constexpr void run(const V* in, V* out, Factor factor) const {
    if (width_for<V, T> > 1 && !std::is_constant_evaluated()) {
      return run_in_lanes<width_for<V, T>>(in, out, factor);
    }
    run_in_lanes<1>(in, out, factor);
  }

  /// Elements that stay in registers are better taken one at a time. So are sums, unless they are small enough to leave
  /// many lanes idle: a sweep that adds keeps a whole group on the stack.
  template <std::size_t Width, class V, bool Adds>
  static constexpr bool sweeps_batches =
      !stays_in_registers<Width> &&
      (!Adds || (is_large_core && Width > 1 && longer_side<tensor_product> * sizeof(V) <= 1024));

  template <std::size_t Width, class V, class Scale>
  constexpr void run_batch(const V* in, V* out, std::size_t count, Scale scale) const {
    detail::sweep_directions<dimension - 1, Width>(*this, in, out, count, scale);
  }

  template <class Set>
  constexpr void each_entry(Set set) const {
    const auto entry = this->with_parts([](const auto&... ops) { return detail::split_entries(ops...); });
    for (std::size_t i = 0; i < base::rows; ++i) {
      for (std::size_t j = 0; j < base::cols; ++j) {
        set(i, j, entry(i, j).rounded());
      }
    }
  }

  [[nodiscard]] constexpr auto adjoint() const {
    return this->with_parts([](const auto&... ops) {
      return tensor_product<decltype(detail::adjoint_of(ops))...>(detail::adjoint_of(ops)...);
    });
  }
};

template <class Op>
inline constexpr bool is_tensor = false;

template <class... Ops>
inline constexpr bool is_tensor<tensor_product<Ops...>> = true;

} // namespace lobatto::inline LOBATTO_ISA::detail
