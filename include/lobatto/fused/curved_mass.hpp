#pragma once

// The mass matrix of curved elements, or its inverse, from each element's own Jacobian.

#include <lobatto/fused/sandwich.hpp>
#include <lobatto/kernel/status.hpp>
#include <lobatto/numeric/real.hpp>
#include <lobatto/simd/quotient.hpp>

#include <array>
#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::kernel {

/// Back diag(j) Forth or, if `Inverse`, Back diag(j)^-1 Forth. A sound j lies from `Range::least` to `Range::most`.
template <class Forth, class Back, bool Inverse, class Range>
class curved_mass : public operator_interface<curved_mass<Forth, Back, Inverse, Range>, typename Forth::value_type,
                                              Forth::rows, Forth::rows, Forth::rows> {
  using T = typename Forth::value_type;

  /// j where it is sound, and NaN elsewhere.
  template <class J>
  static LOBATTO_INLINE J sound_or_nan(J j) {
    if constexpr (NativePack<J>) {
      return j >= +Range::least && j <= +Range::most ? j : J{} + detail::not_a_number<T>;
    } else if constexpr (Real<J>) {
      return is_sound(j) ? j : +detail::not_a_number<T>;
    } else {
      return {sound_or_nan(j[0])};
    }
  }

  static constexpr bool is_sound(T j) {
    return detail::is_positive_and_finite(j) && j >= Range::least && j <= Range::most;
  }

  template <bool Checked>
  struct by_jacobian {
    template <class V>
    LOBATTO_INLINE std::array<V, 1> operator()(const std::array<V, 1>& u, const std::array<V, 1>& jacobian) const {
      const V j = Checked ? jacobian[0] : sound_or_nan(jacobian[0]);
      return {Inverse ? kernel::quotient(u[0], j) : u[0] * j};
    }
  };

public:
  static constexpr bool is_inlined = false;

  /// `ok`, or `invalid_jacobian` if one of `count` values is not sound.
  template <class V>
  [[nodiscard]] static constexpr status check_data(const V* jacobian, std::size_t count) {
    constexpr std::size_t per_value = std::is_same_v<V, T> ? 1 : lane_count<T>;
    bool sound = true;
    std::size_t k = 0;
    if constexpr (lane_count<T> > 1) {
      if (!std::is_constant_evaluated()) {
        // As unsigned integers, positive values keep their order, and all others lie above them.
        using word = detail::bits_type<T>;
        using words = pack<word, lane_count<T>>;
        constexpr word least = detail::bits_of(+Range::least);
        constexpr std::size_t step = lane_count<T> / per_value;
        constexpr std::size_t chains = 4;
        words worst[chains] = {};
        for (; k + chains * step <= count; k += chains * step) {
          unroll<chains>([&](std::size_t c) LOBATTO_INLINE_LAMBDA {
            const words above = load<words>(jacobian + k + c * step) - least;
            worst[c] = above > worst[c] ? above : worst[c];
          });
        }
        for (std::size_t c = 0; c < chains * lane_count<T>; ++c) {
          sound &= worst[c % chains][c / chains] <= detail::bits_of(+Range::most) - least;
        }
      }
    }
    for (; k < count; ++k) {
      for (std::size_t lane = 0; lane < per_value; ++lane) {
        if constexpr (std::is_same_v<V, T>) {
          sound &= is_sound(jacobian[k]);
        } else {
          sound &= is_sound(jacobian[k][lane]);
        }
      }
    }
    return sound ? status::ok : status::invalid_jacobian;
  }

  /// One element on its own is not checked first: a bad value makes it NaN.
  template <bool Checked = false, class V, class Data>
  static constexpr void run(const V* in, V* out, Data data) {
    static_assert(
        std::is_same_v<V, T> || std::is_same_v<V, lanes<T>>,
        "lobatto: the Jacobian has the type of the input, so both must hold T or lanes<T>. For other data make the operator from a Jacobian.");
    using function = node_function<by_jacobian<Checked>, 1, 1, 1>;
    sandwich<Back, function, Forth>{{}, {}, {}}.run(in, out, adding_if<false>(data).values,
                                                    adding_if<adds<Data>>(unscaled{}));
  }

  template <std::size_t Width, class V, class Data>
  static constexpr void run_batch(const V* in, V* out, std::size_t count, Data data) {
    for (std::size_t e = 0; e < count; ++e) {
      run<true>(in + e * Forth::rows, out + e * Forth::rows, data[e]);
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::kernel
