#pragma once

#include <lobatto/formula/algebra.hpp>
#include <lobatto/kernel/status.hpp>
#include <lobatto/platform/hana.hpp>
#include <lobatto/simd/lanes.hpp>
#include <lobatto/tensor/directions.hpp>
#include <lobatto/tensor/kronecker_matrix.hpp>
#include <lobatto/tensor/one_element.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::kernel {

/// A larger element works in its output, as a batch does: a copy on the stack would leave the first-level cache.
inline constexpr std::size_t most_bytes_on_stack = first_level_cache_bytes / 3;

template <class... Ops>
struct tensor_directions {
  boost::hana::basic_tuple<Ops...> stored;

  constexpr explicit tensor_directions(const Ops&... ops) : stored(ops...) {}
};

/// Operators fixed at compile time need no storage, and together have a formula.
template <StaticOperator... Ops>
struct tensor_directions<Ops...> {
  using formula = kronecker<typename Ops::formula...>;

  constexpr tensor_directions() = default;
  constexpr explicit tensor_directions(const Ops&... /*ops*/) {}
};

/// The tensor product of operators; the first acts on the fastest index.
template <class First, class... Rest>
class tensor_product : public operator_interface<tensor_product<First, Rest...>, typename First::value_type,
                                                 (First::rows * ... * Rest::rows), (First::cols * ... * Rest::cols)>,
                       public tensor_directions<First, Rest...> {
  using tuple = boost::hana::basic_tuple<First, Rest...>;
  using T = typename First::value_type;

  template <class... Number>
  static constexpr std::size_t product_below(std::size_t axis, Number... numbers) {
    std::size_t product = 1;
    std::size_t position = 0;
    ((product *= position++ < axis ? numbers : 1), ...);
    return product;
  }

  template <std::size_t Width>
  static constexpr bool stays_in_registers =
      HasShortLines<First, Width> && (HasShortLines<Rest, Width> && ...) &&
      (First::rows * ... * Rest::rows) % Width == 0 && (First::rows * ... * Rest::rows) <= most_unrolled_packs * Width;

  template <std::size_t Width, class V, class Factor>
  LOBATTO_INLINE void run_in_lanes(const V* in, V* out, Factor factor) const {
    if constexpr (adds<Factor> || (Width > 1 && longer_side<tensor_product> * sizeof(V) <= most_bytes_on_stack)) {
      kernel::apply_directions<dimension - 1, Width, 1>(*this, in, out, factor);
    } else if constexpr (is_scaled<Factor>) {
      run_batch<Width>(in, out, 1, same_scale<Factor>{factor});
    } else {
      run_batch<Width>(in, out, 1, factor);
    }
  }

public:
  using tensor_directions<First, Rest...>::tensor_directions;

  static constexpr std::size_t dimension = 1 + sizeof...(Rest);
  static constexpr bool is_inlined = false;

  template <std::size_t Axis>
  using direction_type = std::remove_cvref_t<decltype(boost::hana::at_c<Axis>(std::declval<tuple&>()))>;

  template <std::size_t Axis>
  static constexpr std::size_t rows_below = product_below(Axis, First::rows, Rest::rows...);
  template <std::size_t Axis>
  static constexpr std::size_t cols_below = product_below(Axis, First::cols, Rest::cols...);
  template <std::size_t Axis>
  static constexpr bool is_identity_below =
      product_below(Axis, std::size_t{is_identity<First>}, std::size_t{is_identity<Rest>}...) == 1;

  template <std::size_t Axis>
  static constexpr bool is_diagonal_below =
      product_below(Axis, std::size_t{is_diagonal<First>}, std::size_t{is_diagonal<Rest>}...) == 1;

  template <std::size_t Axis>
  [[nodiscard]] constexpr decltype(auto) direction() const {
    if constexpr (StaticOperator<direction_type<Axis>>) {
      return direction_type<Axis>{};
    } else {
      return boost::hana::at_c<Axis>(this->stored);
    }
  }

  /// visit(op_x, op_y, ...)
  template <class Visitor>
  [[nodiscard]] constexpr auto with_directions(Visitor visit) const {
    if constexpr (requires { this->stored; }) {
      return boost::hana::unpack_t{}(this->stored, visit);
    } else {
      return visit(First{}, Rest{}...);
    }
  }

  template <class V, class Factor>
  constexpr void run(const V* in, V* out, Factor factor) const {
    if (width_for<V, T> > 1 && !std::is_constant_evaluated()) {
      return run_in_lanes<width_for<V, T>>(in, out, factor);
    }
    run_in_lanes<1>(in, out, factor);
  }

  /// Sums, and elements that stay in registers, are better taken one at a time.
  template <std::size_t Width, class V, class Scale>
    requires(!adds<Scale> && !stays_in_registers<Width>)
  constexpr void run_batch(const V* in, V* out, std::size_t count, Scale scale) const {
    kernel::sweep_directions<dimension - 1, Width>(*this, in, out, count, scale);
  }

  /// `ok`, or the fault of a factor that holds run-time data.
  [[nodiscard]] constexpr status check() const {
    return with_directions([](const auto&... ops) { return kernel::status_of(ops...); });
  }

  [[nodiscard]] constexpr auto matrix() const {
    return with_directions([](const auto&... ops) { return kernel::kronecker_matrix<T>(ops...); });
  }
};

template <class Op>
inline constexpr bool is_tensor = false;

template <class... Ops>
inline constexpr bool is_tensor<tensor_product<Ops...>> = true;

} // namespace lobatto::inline LOBATTO_ISA::kernel
