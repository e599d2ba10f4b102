#pragma once

// What the library asks of users' data. Each check says what is wrong, and lets its caller stop at that one error.

#include <lobatto/detail/data/braced_list.hpp>
#include <lobatto/detail/data/layout.hpp>
#include <lobatto/detail/data/member_operators.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class V, class T>
concept LinearData = requires(const V& v, T c) {
  static_cast<V>(v + v);
  static_cast<V>(v - v);
  static_cast<V>(v * c);
};

template <class V, class T>
constexpr bool check_value_type() {
  constexpr bool is_integer = std::is_enum_v<V> || (!std::is_class_v<V> && requires(V v) { v % v; });
  static_assert(!is_integer, "lobatto: integer data would be truncated. Use floating-point values: write 1.0, not 1.");
  static_assert(
      LinearData<V, T>,
      "lobatto: the data type V needs V + V, V - V and V * T, or to be adapted with Boost.Hana. Make the basis in the data's own scalar type T.");
  return !is_integer && LinearData<V, T> && truncation::check_product<V, T>();
}

template <class Range>
concept HoldsVolatile =
    (std::is_volatile_v<std::remove_reference_t<Range>> && !std::is_arithmetic_v<Range>) ||
    requires(Range& range) { requires std::is_volatile_v<std::remove_reference_t<decltype(*range.data())>>; };

template <class... Ranges>
constexpr bool check_not_volatile() {
  static_assert(
      !(HoldsVolatile<Ranges> || ...),
      "lobatto: the values are volatile, and a kernel reads and writes in any order. Copy them to or from a plain array.");
  return !(HoldsVolatile<Ranges> || ...);
}

/// Whether `In` holds `Size` values that a kernel in T can read; says what is wrong if not.
template <class In, std::size_t Size, class T>
constexpr bool check_input() {
  static_assert(
      FixedSize<In>,
      "lobatto: the input's length must be known at compile time, and its values adjacent. Pass a std::array, a C array, a std::span<V, n>, or a fixed-size Eigen matrix or mdspan; for many elements use apply_batch.");
  if constexpr (check_not_volatile<In>() && FixedSize<In>) {
    static_assert(size_of<In> == Size,
                  "lobatto: the input has the wrong length. Pass `cols` values (degree N has N + 1 nodes).");
    return check_value_type<element_of<In>, T>() && size_of<In> == Size;
  } else {
    return false;
  }
}

template <class Out, std::size_t Size, class In>
constexpr bool check_output() {
  static_assert(
      FixedSize<Out>,
      "lobatto: the output's length must be known at compile time, and its values adjacent. Pass a std::array, a C array, a std::span<V, n>, or a fixed-size Eigen matrix or mdspan; for many elements use apply_batch.");
  if constexpr (check_not_volatile<Out>() && FixedSize<Out>) {
    static_assert(size_of<Out> == Size,
                  "lobatto: the output has the wrong length. Pass room for `rows` values (degree N has N + 1 nodes).");
    constexpr bool writable = std::is_same_v<decltype(*detail::first_of(std::declval<Out&>())), element_of<In>&>;
    static_assert(
        writable,
        "lobatto: the output must be writable and hold the input's type. Drop the const, or convert the data first.");
    return size_of<Out> == Size && writable && check_orders<In, Out>();
  } else {
    return false;
  }
}

/// After the input and the output come the data, if the operator takes any, and perhaps a factor.
template <class Op, std::size_t Given, bool GivesData>
constexpr bool check_extra_arguments() {
  constexpr std::size_t needed = Op::data_size == 0 ? 0 : 1;
  constexpr bool lacks_count = GivesData && needed == 0 && !Op::is_linear;
  static_assert(
      !lacks_count,
      "lobatto: this operator takes no data. If its function f takes data, it needs pointwise<C>, with C values at each node.");
  static_assert(Given >= needed, "lobatto: this operator needs each element's data. Pass it after the output.");
  static_assert(
      Given <= needed + 1 || lacks_count,
      "lobatto: there are too many arguments. Only data, if the operator takes any, and one factor or scale follow the output.");
  return !lacks_count && (Given == needed || Given == needed + 1);
}

template <class D, class V, class T>
concept DataFor = std::is_same_v<D, V> || std::is_same_v<D, T>;

template <class Data, std::size_t Size, class V, class T>
constexpr bool check_element_data() {
  constexpr bool fits = requires { requires size_of<Data> == Size&& DataFor<element_of<Data>, V, T>; };
  static_assert(
      fits,
      "lobatto: the element's data has the wrong length or type. Pass `data_size` values of T or of the input's type, in a std::array, a C array or a std::span<V, n>.");
  constexpr bool is_plain = check_not_volatile<Data>();
  return fits && is_plain;
}

} // namespace lobatto::inline LOBATTO_ISA::detail
