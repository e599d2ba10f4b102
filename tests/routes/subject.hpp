#pragma once

// The kinds of value and the routes, and an operator on one kind with all types erased.

#include "model.hpp"

#include <lobatto/core/status.hpp>
#include <lobatto/detail/simd/lanes.hpp>
#include <lobatto/detail/simd/memory.hpp>

#include <boost/hana/define_struct.hpp>
#include <span>

#include <complex>
#include <type_traits>

namespace test {

using complex = std::complex<double>;
using in_lanes = lobatto::lanes<double>;

struct dual {
  double value;
  double slope;

  friend dual operator+(dual x, dual y) { return {x.value + y.value, x.slope + y.slope}; }
  friend dual operator-(dual x, dual y) { return {x.value - y.value, x.slope - y.slope}; }
  friend dual operator*(dual x, double c) { return {x.value * c, x.slope * c}; }
  friend dual operator*(dual x, dual y) { return {x.value * y.value, x.value * y.slope + x.slope * y.value}; }
};

/// The library supplies the linear arithmetic. The product mixes the fields as complex numbers do, so it shows if they
/// are taken apart.
struct two_fields {
  BOOST_HANA_DEFINE_STRUCT(two_fields, (double, a), (double, b));

  friend two_fields operator*(two_fields x, two_fields y) { return {x.a * y.a - x.b * y.b, x.a * y.b + x.b * y.a}; }
};

struct value_kind {
  std::size_t doubles;
  std::size_t lanes;  ///< each holds one double, or the two of a `number`
  long double square; ///< as in `number`
};

template <class V>
constexpr value_kind kind_of() {
  constexpr std::size_t doubles = lobatto::detail::adjacent_step<V, double>;
  return {doubles, std::is_same_v<V, in_lanes> ? doubles : 1, std::is_same_v<V, dual> ? 0 : -1};
}

enum class route {
  call,
  apply,
  apply_scaled,
  add,
  add_scaled,
  sum,
  batch,
  batch_scaled,
  batch_add,
  batch_add_scaled,
  gathered,  ///< only the input is indexed
  shared,    ///< both are, with a scale for each element
  shared_add ///< with one factor
};

struct arrays {
  const double* in;
  double* out;
  const double* data;
  const double* scale;
  std::size_t count;
  std::span<const int> in_indices = {};
  std::span<const long long> out_indices = {};
};

/// How many values the indices of these routes choose from.
inline constexpr std::size_t shared_values = 11;

struct subject {
  model plain;
  std::size_t data_size;
  value_kind kind;
  std::size_t data_lanes;
  std::function<lobatto::status(route, const arrays&)> run;
};

/// Every route, in place too where that is allowed, with short and long batches.
void check_subject(const subject& tested);

} // namespace test
