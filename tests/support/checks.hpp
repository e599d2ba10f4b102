#pragma once

// Comparisons with the oracle. The templates only copy numbers out of the library, which keeps the tests quick to
// build.

#include "catch.hpp"

#include <lobatto/lobatto.hpp>
#include <oracle/operators.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <string>
#include <vector>

namespace test {

using numbers = std::vector<long double>;

template <class T>
inline constexpr long double epsilon = std::numeric_limits<T>::epsilon();

template <int TwiceA, int TwiceB>
using jacobi_halves = lobatto::jacobi<std::ratio<TwiceA, 2>, std::ratio<TwiceB, 2>>;
using axisymmetric = jacobi_halves<0, 2>;

template <class Family, std::size_t N, class T = double>
using lobatto_of = lobatto::basis<Family, lobatto::rule::lobatto, N, T>;
template <class Family, std::size_t N, class T = double>
using gauss_of = lobatto::basis<Family, lobatto::rule::gauss, N, T>;
template <class Family, std::size_t N, class T = double>
using radau_of = lobatto::basis<Family, lobatto::rule::radau, N, T>;

template <class B>
inline constexpr oracle::rule rule_of{B::family::a,
                                      B::family::b,
                                      B::rule_type::has_left_end,
                                      B::rule_type::has_right_end,
                                      B::degree,
                                      std::is_same_v<typename B::family, lobatto::chebyshev>};

std::string describe(const oracle::rule& r);

/// Values in [-1, 1] that every floating-point type holds exactly; the same on every platform.
numbers random_values(std::size_t count, unsigned seed);

template <class T>
numbers widen(const T* values, std::size_t count) {
  return {values, values + count};
}

template <class T, std::size_t Size>
numbers widen(const std::array<T, Size>& values) {
  return widen(values.data(), Size);
}

template <class T, std::size_t Rows, std::size_t Cols>
numbers widen(const std::array<std::array<T, Cols>, Rows>& matrix) {
  numbers all;
  for (const auto& row : matrix) {
    all.insert(all.end(), row.begin(), row.end());
  }
  return all;
}

template <class T, std::size_t Size>
std::array<T, Size> narrow(const numbers& values) {
  std::array<T, Size> result{};
  for (std::size_t i = 0; i < Size; ++i) {
    result[i] = static_cast<T>(values.at(i));
  }
  return result;
}

/// An operator's `apply`, out of place or in place, with its type erased.
using application = numbers (*)(const numbers& u, bool in_place);

template <class Op>
numbers applied(const numbers& u, bool in_place) {
  auto in = narrow<typename Op::value_type, Op::cols>(u);
  std::array<typename Op::value_type, Op::rows> out{};
  const std::span<typename Op::value_type, Op::rows> target(in_place ? in.data() : out.data(), Op::rows);
  Op{}.apply(in, target);
  return widen(target.data(), Op::rows);
}

struct basis_values {
  numbers nodes;
  numbers weights;
  numbers p_n;
  numbers scalars; ///< h_n, gamma_n, alpha, beta
};

template <class T>
void check_tables(const oracle::rule& r, const basis_values& found);

/// Correctly rounded in float and double, within 1 ulp in long double; ascending; mirrored bit for bit.
template <class B>
void check_tables() {
  check_tables<typename B::value_type>(
      rule_of<B>, {widen(B::nodes), widen(B::weights), widen(B::p_n), {B::h_n, B::gamma_n, B::alpha, B::beta}});
}

void check_matrix(const numbers& found, const oracle::matrix& truth, long double eps);
void check_apply(application apply, const oracle::matrix& truth, long double eps);

/// `matrix()` is within eps max|A| and zero where the truth is; `apply` is within 8 eps ||A|| ||u|| for each direction.
template <class Op>
void check_operator(const char* name, const Op& op, const oracle::matrix& truth, int directions = 1) {
  static_assert(std::is_empty_v<Op>);
  INFO(name);
  check_matrix(widen(op.matrix()), truth, epsilon<typename Op::value_type>);
  check_apply(applied<Op>, truth, directions * epsilon<typename Op::value_type>);
}

void check_mass_pair(const oracle::rule& r, application mass, application inverse, long double eps);

/// `apply` of the mass operators alone, in O(N^2) work for the oracle: for degrees too high for whole matrices.
template <class B>
void check_mass_pair() {
  check_mass_pair(rule_of<B>, applied<std::remove_const_t<decltype(lobatto::mass<B>)>>,
                  applied<std::remove_const_t<decltype(lobatto::inverse_mass<B>)>>, epsilon<typename B::value_type>);
}

/// The largest difference of an entry.
inline long double distance(const numbers& found, const oracle::matrix& truth) {
  return (oracle::matrix(truth.rows(), truth.cols(), found) - truth).largest();
}

} // namespace test
