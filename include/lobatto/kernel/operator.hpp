#pragma once

#include <lobatto/data/checks.hpp>
#include <lobatto/formula/formula.hpp>
#include <lobatto/kernel/line.hpp>
#include <lobatto/simd/lanes.hpp>

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA {

/// Any operator of this library.
template <class Op>
concept Operator = requires { typename Op::operator_tag; };

namespace kernel {

/// A function that fills one must name it as its return type: with `auto`, Clang builds a second on the stack.
template <class T, std::size_t Rows, std::size_t Cols>
using matrix_of = std::array<std::array<T, Cols>, Rows>;

/// Stands for the scale of an operator that takes `Size` values of data with each element.
template <class V, std::size_t Size>
struct element_data {
  const V* values;

  LOBATTO_INLINE element_data operator+(std::size_t element) const { return {values + element * Size}; }
  LOBATTO_INLINE element_data operator[](std::size_t element) const { return *this + element; }
};

/// One number for all values, or one for each lane if the data is in lanes.
template <class Factor, class V, class T>
concept FactorFor = std::is_arithmetic_v<Factor> || (std::is_same_v<Factor, lanes<T>> && std::is_same_v<V, lanes<T>>);

template <bool Add, class V, class T, class Factor>
LOBATTO_INLINE auto checked_factor(const Factor& factor) {
  static_assert(FactorFor<Factor, V, T>,
                "lobatto: the factor has the wrong type. Pass a T, or a lanes<T> if the data is lanes<T>.");
  return kernel::adding_if<Add>(static_cast<std::conditional_t<std::is_arithmetic_v<Factor>, T, Factor>>(factor));
}

template <bool Present>
constexpr bool check_data_present() {
  static_assert(Present, "lobatto: this operator needs each element's data. Pass it as the last argument.");
  return Present;
}

/// What every operator offers. `Derived` supplies `run(const V* in, V* out, factor)` and `matrix()`.
template <class Derived, class T, std::size_t Rows, std::size_t Cols, std::size_t DataSize = 0>
struct operator_interface {
  using operator_tag = void;
  using value_type = T;

  static constexpr std::size_t rows = Rows;
  static constexpr std::size_t cols = Cols;
  /// How many values of data each element comes with.
  static constexpr std::size_t data_size = DataSize;

  /// out = A u
  template <class V = T, std::size_t Size = Cols>
  [[nodiscard]] LOBATTO_INLINE std::array<V, Rows> operator()(const std::array<V, Size>& u) const {
    return result_of(u);
  }

  template <class In>
  [[nodiscard]] LOBATTO_INLINE auto operator()(const In& u) const {
    if constexpr (check_input<In, Cols, T>()) {
      return result_of(u);
    }
  }

  template <class In, class Data>
    requires(DataSize > 0)
  [[nodiscard]] LOBATTO_INLINE auto operator()(const In& u, const Data& data) const {
    if constexpr (check_input<In, Cols, T>()) {
      return result_of(u, data);
    }
  }

  /// out = A in. A square operator may be given the same array twice; any other overlap is undefined.
  template <class In, class Out>
  LOBATTO_INLINE void apply(const In& in, Out&& out) const {
    write<false>(in, out, unscaled{});
  }

  /// out = factor A in, or A in with this element's data.
  template <class In, class Out, class Last>
  LOBATTO_INLINE void apply(const In& in, Out&& out, const Last& factor_or_data) const {
    write<false>(in, out, factor_or_data);
  }

  /// out += A in. The two do not overlap.
  template <class In, class Out>
  LOBATTO_INLINE void apply_add(const In& in, Out&& out) const {
    write<true>(in, out, unscaled{});
  }

  template <class In, class Out, class Last>
  LOBATTO_INLINE void apply_add(const In& in, Out&& out, const Last& factor_or_data) const {
    write<true>(in, out, factor_or_data);
  }

private:
  template <bool Add, class In, class Out, class Last>
  LOBATTO_INLINE void write(const In& in, Out& out, const Last& last) const {
    if constexpr (check_input<In, Cols, T>() && check_data_present<DataSize == 0 || is_scaled<Last>>()) {
      using V = detail::element_of<In>;
      if constexpr (check_output<Out, Rows, V>()) {
        const auto& self = static_cast<const Derived&>(*this);
        if constexpr (!is_scaled<Last>) {
          self.run(detail::first_of(in), detail::first_of(out), kernel::adding_if<Add>(last));
        } else if constexpr (DataSize == 0) {
          self.run(detail::first_of(in), detail::first_of(out), kernel::checked_factor<Add, V, T>(last));
        } else if constexpr (check_element_data<Last, DataSize, V>()) {
          self.run(detail::first_of(in), detail::first_of(out),
                   kernel::adding_if<Add>(element_data<V, DataSize>{detail::first_of(last)}));
        }
      }
    }
  }

  template <class In, class... Data, class Result = std::array<detail::element_of<In>, Rows>>
    requires std::is_default_constructible_v<Result>
  [[nodiscard]] LOBATTO_INLINE Result result_of(const In& u, const Data&... data) const {
    Result result;
    apply(u, result, data...);
    return result;
  }

  template <class In, class... Data, class Result = std::array<detail::element_of<In>, Rows>>
  [[nodiscard]] constexpr Result result_of(const In& u, const Data&... data) const {
    auto result = kernel::repeat<Result>(*detail::first_of(u), std::make_index_sequence<Rows>{});
    apply(u, result, data...);
    return result;
  }
};

/// An operator that is one formula. `Derived` supplies the unrolled kernel `on_line(in, out)`.
template <class Derived, class Formula>
struct formula_operator : operator_interface<Derived, typename Formula::value_type, Formula::rows, Formula::cols> {
  using formula = Formula;

  static constexpr bool is_inlined = true;

  template <class V, class Factor>
  static LOBATTO_INLINE void run(const V* in, V* out, const Factor& factor) {
    Derived::on_line(kernel::adjacent(in), kernel::adjacent(out, factor));
  }

  [[nodiscard]] static constexpr auto matrix() { return evaluated<Formula>::matrix; }
};

template <class Op>
concept LineKernel = requires { requires std::is_base_of_v<formula_operator<Op, typename Op::formula>, Op>; };

/// A matrix that is fixed at compile time.
template <class Op>
concept StaticOperator = Operator<Op> && requires { typename Op::formula; };

} // namespace kernel
} // namespace lobatto::inline LOBATTO_ISA
