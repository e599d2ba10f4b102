#pragma once

// The instructions of Arm's Helium that compilers do not find by themselves.

#include <lobatto/detail/platform/pack.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Lane k is `from[k * Stride + Offset]`.
template <std::size_t Stride, std::size_t Offset, class T>
pack<T, 4> gather_instruction(const T* from);

template <std::size_t Stride, std::size_t Offset, class T>
void scatter_instruction(T* to, pack<T, 4> values);

/// A pack of constants. GCC 12 counts the two instructions that load it as one, and may then emit a branch that does
/// not reach. It counts this comment as the other.
template <class V>
LOBATTO_INLINE V literal_pack(V values) {
#ifdef LOBATTO_HELIUM
  asm("@" : "+w"(values));
#endif
  return values;
}

#ifdef LOBATTO_HELIUM
template <std::size_t Stride>
inline pack<std::uintptr_t, 4> lane_addresses(const void* first) {
  return reinterpret_cast<std::uintptr_t>(first) +
         detail::literal_pack(pack<std::uintptr_t, 4>{0, 4 * Stride, 8 * Stride, 12 * Stride});
}

template <std::size_t Stride, std::size_t Offset, class T>
inline pack<T, 4> gather_instruction(const T* from) {
  pack<T, 4> values;
  asm("vldrw.u32 %q0, [%q1, %2]"
      : "=&w"(values)
      : "w"(lane_addresses<Stride>(from)), "n"(4 * Offset),
        "m"(*reinterpret_cast<const T(*)[3 * Stride + Offset + 1]>(from)));
  return values;
}

template <std::size_t Stride, std::size_t Offset, class T>
inline void scatter_instruction(T* to, pack<T, 4> values) {
  asm("vstrw.32 %q1, [%q2, %3]"
      : "+m"(*reinterpret_cast<T(*)[3 * Stride + Offset + 1]>(to))
      : "w"(values), "w"(lane_addresses<Stride>(to)), "n"(4 * Offset));
}
#endif

#if defined(LOBATTO_HELIUM) && !defined(__clang__)
/// GCC neither fuses a product of packs with a sum, nor takes a scalar factor from a general register.
template <class V>
inline constexpr bool multiplies_in_assembly = std::is_same_v<V, pack<float, 4>>;

template <class Factor>
inline pack<float, 4> multiply_add_in_assembly(pack<float, 4> value, Factor c, pack<float, 4> sum) {
  if constexpr (NativePack<Factor>) {
    asm("vfma.f32 %q0, %q1, %q2" : "+w"(sum) : "w"(value), "w"(c));
  } else {
    asm("vfma.f32 %q0, %q1, %2" : "+w"(sum) : "w"(value), "r"(static_cast<float>(c)));
  }
  return sum;
}

inline pack<float, 4> product_in_assembly(pack<float, 4> value, float c) {
  asm("vmul.f32 %q0, %q1, %2" : "=w"(value) : "w"(value), "r"(c));
  return value;
}
#else
template <class V>
inline constexpr bool multiplies_in_assembly = false;

void multiply_add_in_assembly(auto...);
void product_in_assembly(auto...);
#endif

} // namespace lobatto::inline LOBATTO_ISA::detail
