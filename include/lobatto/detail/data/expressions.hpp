#pragma once

// Expression templates: arithmetic whose result must be turned into a plain value before it can be kept.

#include <lobatto/detail/data/checks.hpp>

#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Whether a value of type `Result`, such as an expression template, can be kept in a `Plain`.
template <class Plain, class Result, class T>
concept Holds = LinearData<Plain, T> && requires(const Result& result) { static_cast<Plain>(result); };

/// A number around an Eigen expression, as AutoDiffScalar's are, is kept around the plain matrix.
template <class Result>
struct around_plain {};

template <template <class> class Number, class Inner>
  requires(!requires { typename Number<Inner>::PlainObject; }) &&
          requires { typename std::remove_cvref_t<Inner>::PlainObject; }
struct around_plain<Number<Inner>> : std::type_identity<Number<typename std::remove_cvref_t<Inner>::PlainObject>> {};

/// The type to keep a `Result` in: itself, the one that Eigen or Boost.Multiprecision names for an expression, or the
/// first of `Known` that holds it. void if there is none.
template <class Result, class T, class... Known>
constexpr auto find_plain() {
  if constexpr (requires { requires std::is_convertible_v<Result, typename around_plain<Result>::type>; }) {
    return around_plain<Result>{};
  } else if constexpr (LinearData<Result, T> && !requires {
                         typename Result::tag_type;
                         typename Result::result_type;
                       }) {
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
template <class Plain, class T>
constexpr bool check_result() {
  static_assert(
      !std::is_void_v<Plain>,
      "lobatto: the function's result V needs V + V, V - V and V * T. If it is an expression template, name the return type, as in `-> std::valarray<double>`; otherwise make the basis in the result's own scalar type T.");
  return !std::is_void_v<Plain> && truncation::check_product<Plain, T>();
}

} // namespace lobatto::inline LOBATTO_ISA::detail
