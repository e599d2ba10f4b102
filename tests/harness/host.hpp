#pragma once

// The harness on a host: other kinds of value, and every way at once.

#include "ways.hpp"

#include <support/checks.hpp>

#include <boost/hana/define_struct.hpp>

#include <complex>
#include <typeinfo>

namespace harness {

using complex = std::complex<double>;
using in_lanes = lobatto::lanes<double>;

struct dual {
  double value;
  double slope;

  friend dual operator+(dual x, dual y) { return {x.value + y.value, x.slope + y.slope}; }
  friend dual operator-(dual x, dual y) { return {x.value - y.value, x.slope - y.slope}; }
  friend dual operator*(dual x, double c) { return {x.value * c, x.slope * c}; }
  friend dual operator*(dual x, dual y) { return {x.value * y.value, x.value * y.slope + x.slope * y.value}; }
  friend bool operator<(dual x, dual y) { return x.value < y.value; }
};

/// The library supplies the linear arithmetic. The product mixes the fields as complex numbers do, so it shows if they
/// are taken apart.
struct two_fields {
  BOOST_HANA_DEFINE_STRUCT(two_fields, (double, a), (double, b));

  friend two_fields operator*(two_fields x, two_fields y) { return {x.a * y.a - x.b * y.b, x.a * y.b + x.b * y.a}; }
  friend bool operator<(two_fields x, two_fields y) { return x.a < y.a; }
};

template <>
inline constexpr value_kind kind_of<complex, double>{1, 1, 2, -1};
template <>
inline constexpr value_kind kind_of<two_fields, double>{1, 1, 2, -1};
template <>
inline constexpr value_kind kind_of<dual, double>{1, 1, 2, 0};

/// Not linear, and different in every component.
template <std::size_t Outputs>
struct mix {
  template <class V, std::size_t Inputs, class... Data>
  std::array<V, Outputs> operator()(const std::array<V, Inputs>& u, const Data&... data) const {
    using namespace lobatto::memberwise;
    std::array<V, Outputs> result{};
    for (std::size_t c = 0; c < Outputs; ++c) {
      auto mixed = static_cast<V>(u[c % Inputs] * u[(c + 1) % Inputs]);
      for (std::size_t k = 0; k <= c; ++k) {
        mixed = mixed + u[Inputs - 1];
      }
      result[c] = (mixed * ... * data[c % data.size()]);
    }
    return result;
  }
};

/// A flux that is symmetric in its states, and differs in each of two fields.
inline constexpr auto paired = []<class V, std::size_t Parts>(const std::array<V, Parts>& a,
                                                              const std::array<V, Parts>& b, const auto& normal) {
  using namespace lobatto::memberwise;
  const auto of = [&](std::size_t c) { return static_cast<V>(static_cast<V>(a[c] * b[c]) + a[c] + b[c]); };
  return std::array{of(0) * normal.front(), of(Parts - 1) * normal.back()};
};

/// The guarantees of a batch, with a scale and without, for the tensor product of these operators.
template <class... Ops>
void check_contiguous(const Ops&... ops) {
  harness::check<by::batch, by::batch_scaled>(typeid(void(Ops...)).name(), product(ops...), thorough);
}

template <class... Ops>
void check_contiguous_add(const Ops&... ops) {
  harness::check<by::batch_add, by::batch_add_scaled>(typeid(void(Ops...)).name(), product(ops...), thorough);
}

template <class... Ops>
void check_lanes(const Ops&... ops) {
  harness::check_in_lanes<by::batch, by::batch_scaled>(typeid(void(Ops...)).name(), product(ops...), thorough);
}

template <class V, class Op>
void check_every_way_on(const twin<Op>& tested) {
  using enum by;
  harness::check_on<V, double, call, apply, apply_scaled, add, add_scaled, batch, batch_scaled, batch_add,
                    batch_add_with_factor, gathering, shared_nodes, shared_nodes_added>(typeid(V(Op)).name(), tested);
  if constexpr (Op::data_size == 0) {
    harness::check_on<V, double, sum>(typeid(V(Op)).name(), tested);
  }
}

/// On `Chosen` alone, which keeps the build short; with LOBATTO_EVERY_VALUE, on every kind of value.
template <class... Chosen, class Op>
void check_every_way(const twin<Op>& tested) {
#ifdef LOBATTO_EVERY_VALUE
  check_every_way_on<double>(tested);
  check_every_way_on<in_lanes>(tested);
  check_every_way_on<complex>(tested);
  check_every_way_on<dual>(tested);
  check_every_way_on<two_fields>(tested);
#else
  (check_every_way_on<Chosen>(tested), ...);
#endif
}

} // namespace harness
