#pragma once

// A product `v * c` compiles even if all it takes is an integer, and then drops the fraction of c.

#include <lobatto/core/concepts.hpp>

namespace lobatto::inline LOBATTO_ISA::detail::truncation {

struct anything {
  anything(const auto&); // NOLINT: it must convert unasked
};

/// Only a product that takes the number in its own type, as a template does, is a better match than this one.
template <Real T>
anything operator*(anything, T) = delete;

template <class V, class Number>
concept TakesExactly = requires(const V& v, Number c) { v* c; };

/// Braces refuse to narrow, and a `bool` narrows to every type but an integer.
template <class V, class Number>
concept TakesWhole =
    requires(const V& v, Number c) { operator*(v, {c}); } || requires(const V& v, Number c) { v.operator*({c}); };

template <class V, class T>
concept Truncates = Real<T> && std::is_class_v<V> && TakesWhole<V, bool> && !TakesWhole<V, T> && !TakesExactly<V, T>;

template <class V, class T>
constexpr bool check_product() {
  static_assert(
      !Truncates<V, T>,
      "lobatto: the data type's product with a number takes an integer, which would truncate the coefficients. Give it a V * T for the basis's scalar type T.");
  return !Truncates<V, T>;
}

} // namespace lobatto::inline LOBATTO_ISA::detail::truncation
