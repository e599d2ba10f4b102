#pragma once

// The pack that users get. The kernels work on the compiler's own *native* packs, on which Clang fuses products with
// sums; so a pack is unwrapped on its way into a kernel, and wrapped on its way to a user's function.

#include <lobatto/detail/simd/comparison.hpp>

#include <cstddef>
#include <limits>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {
namespace packs {

template <class T, std::size_t Width>
class simd {
  using native_type = pack<T, Width>;
  using condition = mask<T, Width>;

  using storage = std::conditional_t<Width == 1 || !refers_to_lanes, sequence<T, Width>, native_type>;

  alignas(native_type) storage lanes_;

  static LOBATTO_INLINE storage stored(native_type values) {
    if constexpr (NativePack<storage>) {
      return values;
    } else {
      return detail::same_bits<storage>(values);
    }
  }

  static LOBATTO_INLINE auto& lane(auto& all, std::size_t k) {
    if constexpr (NativePack<storage>) {
      return all[k];
    } else {
      return all.at[k];
    }
  }

public:
  simd() = default;

  /// One number for all lanes, or one for each.
  template <class... Number>
    requires(sizeof...(Number) != 0 && (std::is_arithmetic_v<Number> && ...))
  LOBATTO_INLINE simd(Number... x) {
    static_assert(
        sizeof...(Number) == 1 || sizeof...(Number) == Width,
        "lobatto: a pack takes one number for all its lanes, or lane_count<T> of them. For any target, set each v[k] in a loop.");
    if constexpr (sizeof...(Number) == 1) {
      lanes_ = stored(detail::filled<native_type>(static_cast<T>(x)...));
    } else if constexpr (sizeof...(Number) == Width) {
      lanes_ = stored(native_type{static_cast<T>(x)...});
    }
  }

  template <NativePack Native>
    requires std::is_same_v<Native, native_type>
  LOBATTO_INLINE explicit simd(Native values) : lanes_(stored(values)) {}

  /// 1 where the condition holds and 0 elsewhere, as from a `bool`.
  LOBATTO_INLINE simd(condition holds) : simd(holds.choose(simd(1).native(), simd(0).native())) {}

  [[nodiscard]] LOBATTO_INLINE native_type native() const {
    if constexpr (NativePack<storage>) {
      return lanes_;
    } else {
      return detail::same_bits<native_type>(lanes_);
    }
  }

  LOBATTO_INLINE T& operator[](std::size_t k) { return lane(lanes_, k); }
  LOBATTO_INLINE const T& operator[](std::size_t k) const { return lane(lanes_, k); }

  friend LOBATTO_INLINE simd operator+(const simd& a) { return a; }
  friend LOBATTO_INLINE simd operator-(const simd& a) { return simd(-a.native()); }

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is an operator
#define LOBATTO_ARITHMETIC(op)                                                                                         \
  friend LOBATTO_INLINE simd operator op(const simd& a, const simd& b) { return simd(a.native() op b.native()); }      \
  friend LOBATTO_INLINE simd& operator op##=(simd & a, const simd & b) { return a = a op b; }
  LOBATTO_ARITHMETIC(+)
  LOBATTO_ARITHMETIC(-)
  LOBATTO_ARITHMETIC(*)
  LOBATTO_ARITHMETIC(/)
#undef LOBATTO_ARITHMETIC

#define LOBATTO_COMPARISON(op)                                                                                         \
  friend LOBATTO_INLINE condition operator op(const simd& a, const simd& b) {                                          \
    return condition::of([](auto x, auto y) LOBATTO_INLINE_LAMBDA { return x op y; }, a.native(), b.native());         \
  }
  LOBATTO_COMPARISON(<)
  LOBATTO_COMPARISON(<=)
  LOBATTO_COMPARISON(>)
  LOBATTO_COMPARISON(>=)
  LOBATTO_COMPARISON(==)
  LOBATTO_COMPARISON(!=)
#undef LOBATTO_COMPARISON
  // NOLINTEND(bugprone-macro-parentheses)
};

} // namespace packs

template <class V>
concept WrappedPack = Pack<V> && std::is_class_v<V>;

/// A native pack as the class; anything else as it is.
template <class V>
using wrapped = std::conditional_t<NativePack<V>, packs::simd<lane_type<V>, lanes_in<V>>, V>;

/// A pack of the class as a native one, or as its only number; anything else as it is.
template <class V>
LOBATTO_INLINE decltype(auto) unwrapped(const V& x) {
  if constexpr (WrappedPack<V>) {
    return x.native();
  } else {
    return x; // NOLINT(bugprone-return-const-ref-from-parameter): it is used within the caller's expression
  }
}

/// Whether a kernel in T takes values of V as native packs. One lane stays as it is, so that a user's function cannot
/// tell it from more.
template <class V, class T>
concept Unwraps = WrappedPack<V> && lanes_in<V> > 1 && std::is_same_v<lane_type<V>, T>;

/// The same values as native packs, if they are packs. A constant expression cannot do that.
template <class V>
LOBATTO_INLINE auto* as_native(V* values) {
  using plain = std::remove_const_t<V>;
  if constexpr (WrappedPack<plain>) {
    using native = pack<lane_type<plain>, lanes_in<plain>>;
    return reinterpret_cast<std::conditional_t<std::is_const_v<V>, const native, native>*>(values);
  } else {
    return values;
  }
}

/// a where the condition holds, and b elsewhere.
template <class Condition, class V>
LOBATTO_INLINE V chosen(const Condition& holds, const V& a, const V& b) {
  if constexpr (is_mask<Condition>) {
    return V(holds.choose(detail::unwrapped(a), detail::unwrapped(b)));
  } else {
    return holds ? a : b;
  }
}

template <class Condition>
LOBATTO_INLINE bool holds_anywhere(const Condition& holds) {
  if constexpr (is_mask<Condition>) {
    return holds.holds_anywhere();
  } else {
    return static_cast<bool>(holds);
  }
}

} // namespace lobatto::inline LOBATTO_ISA::detail

template <class T, std::size_t Width>
// NOLINTNEXTLINE(bugprone-std-namespace-modification): the standard allows it for a type of our own
struct std::numeric_limits<lobatto::detail::packs::simd<T, Width>> : std::numeric_limits<T> {};
