// Defines butcher_tableau, lobatto_iiib, lobatto_iiic, radau_ia.
#pragma once

// Implicit Runge-Kutta methods on [0, 1], with each coefficient rounded once.

#include <lobatto/operators/calculus.hpp>

#include <array>
#include <cstddef>

namespace lobatto::inline LOBATTO_ISA {

namespace detail {

template <class T, std::size_t Stages>
struct tableau {
  std::array<std::array<T, Stages>, Stages> a;
  std::array<T, Stages> b;
  std::array<T, Stages> c;
};

/// a_ij and b_j are the integrals of l_j from 0 to c_i and to 1.
template <class B>
struct collocation : formula_shape<typename B::value_type, B::size, B::size> {
  static constexpr wide_of<B> half = fraction<wide_of<B>>(1, 2);

  static LOBATTO_CONSTEVAL wide_of<B> entry(std::size_t i, std::size_t j) {
    return half * evaluated<antiderivative_formula<B>>::exact[i][j];
  }
  /// The mean of l_j is its first Legendre coefficient.
  static LOBATTO_CONSTEVAL wide_of<B> b(std::size_t j) { return exact_row<to_legendre_formula<B>, 0>.at[j]; }
};

/// b_i a_ij + b_j A_ji = b_i b_j, where A is the collocation method: Lobatto IIIB from IIIA.
template <class B>
struct adjoint_collocation : collocation<B> {
  static LOBATTO_CONSTEVAL wide_of<B> entry(std::size_t i, std::size_t j) {
    using plain = collocation<B>;
    return plain::b(j) * sum_or_zero(plain::b(i), -plain::entry(j, i)) / plain::b(i);
  }
};

/// a_i0 = b_0, and each row is exact to one degree less than that of the collocation method: Lobatto IIIC and Radau IA.
/// So the two differ by a multiple of the barycentric weights.
template <class B>
struct damped_collocation : collocation<B> {
  static LOBATTO_CONSTEVAL wide_of<B> entry(std::size_t i, std::size_t j) {
    using plain = collocation<B>;
    const wide_of<B> shortfall = sum_or_zero(plain::b(0), -plain::entry(i, 0));
    return sum_or_zero(plain::entry(i, j), shortfall * barycentric_weights<B>.at[j] / barycentric_weights<B>.at[0]);
  }
};

template <class B, template <class> class Method>
LOBATTO_CONSTEVAL tableau<typename B::value_type, B::size> make_tableau() {
  using T = typename B::value_type;
  static_assert(B::size <= max_stages,
                "lobatto: a tableau is past the limit, max_stages = 32. Degree N has N + 1 stages.");
  tableau<T, B::size> result{};
  if constexpr (B::size <= max_stages) {
    result.a = evaluated<Method<B>>::matrix;
    for (std::size_t i = 0; i < B::size; ++i) {
      result.b[i] = round_to<T>(Method<B>::b(i));
      result.c[i] = round_to<T>((exact_tables<B>.nodes[i] + wide_of<B>{1}) * Method<B>::half);
    }
  }
  return result;
}

} // namespace detail

/// The Butcher tableau of the collocation method on B's N + 1 nodes: the `std::array`s `a` (by rows), `b` and `c`. It
/// is Gauss's method for `gauss`, Radau IIA for `radau_right`, and Lobatto IIIA for `gll`.
template <Basis B>
LOBATTO_OPERATOR auto butcher_tableau = detail::make_tableau<B, detail::collocation>();

/// The Butcher tableau of the Runge-Kutta method Lobatto IIIB, with N + 1 stages: the `std::array`s `a` (by rows), `b`
/// and `c`.
template <std::size_t N, class T = double>
LOBATTO_OPERATOR auto lobatto_iiib = detail::make_tableau<gll<N, T>, detail::adjoint_collocation>();

/// The Butcher tableau of the Runge-Kutta method Lobatto IIIC, with N + 1 stages: the `std::array`s `a` (by rows), `b`
/// and `c`.
template <std::size_t N, class T = double>
LOBATTO_OPERATOR auto lobatto_iiic = detail::make_tableau<gll<N, T>, detail::damped_collocation>();

/// The Butcher tableau of the Runge-Kutta method Radau IA, with N + 1 stages: the `std::array`s `a` (by rows), `b` and
/// `c`.
template <std::size_t N, class T = double>
LOBATTO_OPERATOR auto radau_ia = detail::make_tableau<radau<N, T>, detail::damped_collocation>();

} // namespace lobatto::inline LOBATTO_ISA
