#pragma once

#include <lobatto/formula/formula.hpp>
#include <lobatto/kernel/line.hpp>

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

template <class V, class T>
concept LinearData = requires(const V& v, T c) {
  static_cast<V>(v + v);
  static_cast<V>(v - v);
  static_cast<V>(v * c);
};

/// Whether a value of type `Result`, such as an expression template, can be kept in a `Plain`.
template <class Plain, class Result, class T>
concept Holds = LinearData<Plain, T> && requires(const Result& result) { static_cast<Plain>(result); };

/// The type to keep a `Result` in: itself, the one that Eigen or Boost.Multiprecision names for an expression, or the
/// first of `Known` that holds it. void if there is none.
template <class Result, class T, class... Known>
constexpr auto find_plain() {
  if constexpr (LinearData<Result, T>) {
    return std::type_identity<Result>{};
  } else if constexpr (requires { requires Holds<typename Result::PlainObject, Result, T>; }) {
    return std::type_identity<typename Result::PlainObject>{};
  } else if constexpr (requires { requires Holds<typename Result::result_type, Result, T>; }) {
    return std::type_identity<typename Result::result_type>{};
  } else if constexpr (sizeof...(Known) == 0) {
    return std::type_identity<void>{};
  } else {
    return []<class First, class... Rest>(std::type_identity<First> first, std::type_identity<Rest>... /*rest*/) {
      if constexpr (std::is_class_v<First> && Holds<First, Result, T>) {
        return first;
      } else {
        return find_plain<Result, T, Rest...>();
      }
    }(std::type_identity<Known>{}...);
  }
}

template <class Result, class T, class... Known>
using plain_of = typename decltype(find_plain<std::remove_cvref_t<Result>, T, Known...>())::type;

/// For the `plain_of` what a user's function returns.
template <class Plain>
constexpr bool check_result() {
  static_assert(
      !std::is_void_v<Plain>,
      "lobatto: the function's result V needs V + V, V - V and V * T. If it is an expression template, name the return type, as in `-> std::valarray<double>`; otherwise make the basis in the result's own scalar type T.");
  return !std::is_void_v<Plain>;
}

template <class V, class T>
constexpr bool check_data() {
  static_assert(!std::is_integral_v<V>,
                "lobatto: integer data would be truncated. Use floating-point values: write 1.0, not 1.");
  static_assert(
      LinearData<V, T>,
      "lobatto: the data type V needs V + V, V - V and V * T. Make the basis in the data's own scalar type T.");
  return !std::is_integral_v<V> && LinearData<V, T>;
}

/// Whether `In` holds `Size` values that a kernel in T can read; says what is wrong if not.
template <class In, std::size_t Size, class T>
constexpr bool check_input() {
  static_assert(
      detail::FixedSize<In>,
      "lobatto: the input's length must be known at compile time. Pass a std::array, a C array or a std::span<V, n>; for many elements use apply_batch.");
  if constexpr (detail::FixedSize<In>) {
    static_assert(detail::size_of<In> == Size,
                  "lobatto: the input has the wrong length. Pass `cols` values (degree N has N + 1 nodes).");
    return check_data<detail::element_of<In>, T>() && detail::size_of<In> == Size;
  } else {
    return false;
  }
}

template <class Out, std::size_t Size, class V>
constexpr bool check_output() {
  static_assert(
      detail::FixedSize<Out>,
      "lobatto: the output's length must be known at compile time. Pass a std::array, a C array or a std::span<V, n>; for many elements use apply_batch.");
  if constexpr (detail::FixedSize<Out>) {
    static_assert(detail::size_of<Out> == Size,
                  "lobatto: the output has the wrong length. Pass room for `rows` values (degree N has N + 1 nodes).");
    constexpr bool writable = std::is_same_v<decltype(std::declval<Out&>()[0]), V&>;
    static_assert(
        writable,
        "lobatto: the output must be writable and hold the input's type. Drop the const, or convert the data first.");
    return detail::size_of<Out> == Size && writable;
  } else {
    return false;
  }
}

template <class Container>
LOBATTO_INLINE auto* first_of(Container& values) {
  if constexpr (std::is_array_v<Container>) {
    return +values;
  } else {
    return values.data();
  }
}

/// What every operator offers. `Derived` supplies `run(const V* in, V* out)` and `matrix()`.
template <class Derived, class T, std::size_t Rows, std::size_t Cols>
struct operator_interface {
  using operator_tag = void;
  using value_type = T;

  static constexpr std::size_t rows = Rows;
  static constexpr std::size_t cols = Cols;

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

  /// out = A in. A square operator may be given the same array twice; any other overlap is undefined.
  template <class In, class Out>
  LOBATTO_INLINE void apply(const In& in, Out&& out) const {
    if constexpr (check_input<In, Cols, T>()) {
      if constexpr (check_output<Out, Rows, detail::element_of<In>>()) {
        static_cast<const Derived&>(*this).run(kernel::first_of(in), kernel::first_of(out));
      }
    }
  }

private:
  template <class In, class Result = std::array<detail::element_of<In>, Rows>>
    requires std::is_default_constructible_v<Result>
  [[nodiscard]] LOBATTO_INLINE Result result_of(const In& u) const {
    Result result;
    apply(u, result);
    return result;
  }

  template <class In, class Result = std::array<detail::element_of<In>, Rows>>
  [[nodiscard]] constexpr Result result_of(const In& u) const {
    auto result = kernel::repeat<Result>(u[0], std::make_index_sequence<Rows>{});
    apply(u, result);
    return result;
  }
};

/// An operator that is one formula. `Derived` supplies the unrolled kernel `line(in, out)`.
template <class Derived, class Formula>
struct formula_operator : operator_interface<Derived, typename Formula::value_type, Formula::rows, Formula::cols> {
  using formula = Formula;

  static constexpr bool is_inlined = true;

  template <class V>
  static LOBATTO_INLINE void run(const V* in, V* out) {
    Derived::on_line(kernel::adjacent(in), kernel::adjacent(out));
  }

  [[nodiscard]] static constexpr auto matrix() { return evaluated<Formula>::matrix; }
};

/// An operator that is fixed at compile time.
template <class Op>
concept StaticOperator = Operator<Op> && std::is_empty_v<Op>;

} // namespace kernel
} // namespace lobatto::inline LOBATTO_ISA
