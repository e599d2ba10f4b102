#pragma once

// How a result is written. A batch has a *scale*, which acts as a pointer: `scale[e]` is the *factor* of element e, and
// `scale + e` the scale from there on.

#include <lobatto/detail/data/member_operators.hpp>
#include <lobatto/detail/simd/helium.hpp>
#include <lobatto/detail/simd/memory.hpp>
#include <lobatto/detail/simd/simd.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Ones that cost nothing.
struct unscaled {
  LOBATTO_INLINE unscaled operator+(std::size_t /*element*/) const { return {}; }
  LOBATTO_INLINE unscaled operator[](std::size_t /*element*/) const { return {}; }
};

template <class Factor>
struct same_scale {
  Factor factor;

  LOBATTO_INLINE same_scale operator+(std::size_t /*element*/) const { return *this; }
  LOBATTO_INLINE Factor operator[](std::size_t /*element*/) const { return factor; }
};

/// A scale or a factor whose results are added to the output.
template <class Scale>
struct added {
  Scale scale;

  LOBATTO_INLINE added operator+(std::size_t element) const { return {scale + element}; }
  LOBATTO_INLINE auto operator[](std::size_t element) const {
    return added<std::remove_cvref_t<decltype(scale[0])>>{scale[element]};
  }
};

template <class Scale>
inline constexpr bool adds = false;

template <class Scale>
inline constexpr bool adds<added<Scale>> = true;

template <class Scale>
inline constexpr bool is_scaled = !std::is_same_v<Scale, unscaled> && !std::is_same_v<Scale, added<unscaled>>;

/// The scale, set to add or not.
template <bool Add, class Scale>
LOBATTO_INLINE auto adding_if(const Scale& scale) {
  if constexpr (Add == adds<Scale>) {
    return scale;
  } else if constexpr (Add) {
    return added<Scale>{scale};
  } else {
    return scale.scale;
  }
}

/// The type of a scale's factors.
template <class Scale>
using factor_of = std::remove_cvref_t<decltype(detail::adding_if<false>(std::declval<Scale>())[0])>;

/// One number for all values, or one of the values' own type: a pack with a factor in each lane, or a dual number.
template <class Factor, class V>
concept FactorFor =
    std::is_arithmetic_v<Factor> || (std::is_same_v<Factor, V> && requires(const V& v) { static_cast<V>(v * v); });

/// The user's factor, if there is one.
template <bool Add, class V, class T, class Factor = unscaled>
LOBATTO_INLINE auto checked_factor(const Factor& factor = {}) {
  static_assert(
      !is_scaled<Factor> || FactorFor<Factor, V>,
      "lobatto: the factor has the wrong type. Pass a T, or a value of the input's type if two of those have a product.");
  return detail::adding_if<Add>(static_cast<std::conditional_t<std::is_arithmetic_v<Factor>, T, Factor>>(factor));
}

/// A factor or a scale for values that have become native packs.
template <class Factor>
  requires(!std::is_pointer_v<Factor>)
LOBATTO_INLINE auto as_native(const Factor& factor) {
  if constexpr (adds<Factor>) {
    return detail::adding_if<true>(as_native(factor.scale));
  } else if constexpr (requires { factor.factor; }) {
    return same_scale<decltype(as_native(factor.factor))>{as_native(factor.factor)};
  } else {
    return detail::unwrapped(factor);
  }
}

template <class Scale>
inline constexpr bool varies_by_element = std::is_pointer_v<Scale>;

template <class Scale>
inline constexpr bool varies_by_element<added<Scale>> = varies_by_element<Scale>;

template <class V, class Factor>
LOBATTO_INLINE V times(const V& value, const Factor& factor) {
  if constexpr (multiplies_in_assembly<V> && std::is_arithmetic_v<Factor>) {
    return std::is_constant_evaluated() ? value * factor : detail::product_in_assembly(value, factor);
  } else if constexpr (is_scaled<Factor>) {
    return static_cast<V>(value * factor);
  } else {
    return value;
  }
}

/// The factor that adds c times what this one adds.
template <class Factor, class T>
LOBATTO_INLINE auto rescaled(const added<Factor>& factor, T c) {
  if constexpr (is_scaled<Factor>) {
    return added<Factor>{detail::times(factor.scale, c)};
  } else {
    return added<T>{c};
  }
}

/// value c + sum. Each operation ends in a V, since some expression templates are right only so; and both are in one
/// expression, since Clang fuses them only there.
template <class V, class Number>
LOBATTO_INLINE V multiply_add(const V& value, const Number& c, const V& sum) {
  if constexpr (multiplies_in_assembly<V>) {
    if (!std::is_constant_evaluated()) {
      return detail::multiply_add_in_assembly(value, c, sum);
    }
  }
  return static_cast<V>(static_cast<V>(value * c) + sum);
}

/// What to write for a result; `old()` reads what is there.
template <class V, class Factor, class Old>
LOBATTO_INLINE V finished(const V& value, const Factor& factor, [[maybe_unused]] Old old) {
  if constexpr (!adds<Factor>) {
    return detail::times(value, factor);
  } else if constexpr (is_scaled<Factor>) {
    return detail::multiply_add<V>(value, factor.scale, old());
  } else {
    return static_cast<V>(value + old());
  }
}

/// Writes one result. Calls keep their order.
template <class V, class Stored, class Factor>
LOBATTO_INLINE void write_result(Stored* to, const V& value, const Factor& factor) {
  detail::write_next(to, detail::finished(value, factor, [&]() LOBATTO_INLINE_LAMBDA { return detail::load<V>(to); }));
}

/// The factors of a pack's worth of elements, each in its lane, or the one that they share.
template <class Pack, class Scale>
LOBATTO_INLINE auto scale_in_lanes(Scale scale) {
  if constexpr (varies_by_element<Scale>) {
    return detail::load<Pack>(detail::adding_if<false>(scale));
  } else {
    return detail::adding_if<false>(scale)[0];
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail
