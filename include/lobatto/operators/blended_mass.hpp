// Defines blended_mass, inverse_blended_mass.
#pragma once

// (1 - s) M + s W. Only the norm of the top mode differs between M and W, so the blend has h_s = (1 - s) h_N + s
// gamma_N in its place, and is diagonal plus rank one like them.

#include <lobatto/operators/mass.hpp>

#include <cstddef>
#include <cstdint>
#include <ratio>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA {
namespace detail {

template <class Share>
concept Ratio = requires { requires std::is_same_v<typename Share::type, std::ratio<Share::num, Share::den>>; };

/// In two halves, since a word may hold fewer digits.
template <class Wide>
LOBATTO_CONSTEVAL Wide wide_integer(std::intmax_t value) {
  constexpr std::intmax_t half = std::intmax_t{1} << 32U;
  return fraction<Wide>(value / half) * fraction<Wide>(half) + fraction<Wide>(value % half);
}

template <class B, class Share>
struct blend {
  static_assert(Ratio<Share>, "lobatto: the share of lumping must be a std::ratio. Write 3/4 as std::ratio<3, 4>.");
  using ratio = std::conditional_t<Ratio<Share>, Share, std::ratio<0>>;

  static constexpr wide_of<B> share = wide_integer<wide_of<B>>(ratio::num) / wide_integer<wide_of<B>>(ratio::den);
  static constexpr wide_of<B> top_norm =
      sum_or_zero(exact_scalars<B>.h_n, share*(exact_scalars<B>.gamma_n - exact_scalars<B>.h_n));
  static constexpr bool is_definite = top_norm.hi > 0;
  static_assert(
      is_definite,
      "lobatto: the blended mass is not positive definite. Raise the share: for gll<N> it must exceed -N/(N + 1).");

  static constexpr wide_of<B> alpha = (wide_of<B>{1} - share) * exact_scalars<B>.alpha;
  static constexpr wide_of<B> beta =
      is_definite ? wide_of<B>{1} / top_norm - wide_of<B>{1} / exact_scalars<B>.gamma_n : wide_of<B>{};

  struct vectors : mass_vectors<B> {
    static LOBATTO_CONSTEVAL wide_of<B> left(std::size_t i) { return alpha * vectors::right(i); }
  };
  struct inverse_vectors : inverse_mass_vectors<B> {
    static LOBATTO_CONSTEVAL wide_of<B> left(std::size_t i) { return beta * inverse_vectors::right(i); }
  };

  /// At the ends of the blend it is the very operator.
  template <class Exact, class Blended>
  using kernel_for = std::conditional_t<ratio::num == ratio::den, diagonal<Exact>,
                                        mass_kernel<B, std::conditional_t<ratio::num == 0, Exact, Blended>>>;
  using forth = kernel_for<mass_vectors<B>, vectors>;
  using back = kernel_for<inverse_mass_vectors<B>, inverse_vectors>;
};

/// Ainsworth and Wajid's blend, which gains continuous elements two orders in the frequency.
template <class B>
using optimal_share = std::ratio<B::degree, B::degree + 1>;

} // namespace detail

/// A blend (1 - s) M + s W of the exact and the lumped mass matrix, on N + 1 values, in O(N). The `std::ratio` s may
/// exceed 1. Its default, N/(N + 1), gains continuous elements two orders in the frequency of waves.
template <Basis B, class Share = detail::optimal_share<B>>
LOBATTO_OPERATOR typename detail::blend<B, Share>::forth blended_mass{};

/// The exact inverse of `blended_mass<B, Share>`, ((1 - s) M + s W)^-1, on N + 1 values, in O(N).
template <Basis B, class Share = detail::optimal_share<B>>
LOBATTO_OPERATOR typename detail::blend<B, Share>::back inverse_blended_mass{};

} // namespace lobatto::inline LOBATTO_ISA
