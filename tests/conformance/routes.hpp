#pragma once

// The ways to call an operator. Each is compiled only for the operators that name it.

#include "trials.hpp"

namespace conformance {

enum class way { batch, scaled, added, single, indexed, in_lanes, in_pairs };

/// Two elements side by side, which a batch takes as one more axis. It stands for std::complex.
struct pair {
  using value_type = conformance::real;

  value_type first;
  value_type second;

  [[nodiscard]] constexpr value_type real() const { return first; }
  [[nodiscard]] constexpr value_type imag() const { return second; }
  friend constexpr pair operator+(pair a, pair b) { return {a.first + b.first, a.second + b.second}; }
  friend constexpr pair operator-(pair a, pair b) { return {a.first - b.first, a.second - b.second}; }
  friend constexpr pair operator*(pair a, value_type c) { return {a.first * c, a.second * c}; }
};

template <class V>
std::span<V> seen_as(std::span<real> values) {
  return {reinterpret_cast<V*>(values.data()), values.size_bytes() / sizeof(V)};
}

template <way Way, class Op>
bool call(const arguments& given, const auto&... data) {
  using lobatto::element_span;
  constexpr Op op{};
  lobatto::status done = lobatto::status::ok;
  if constexpr (Way == way::batch) {
    done = apply_batch(op, given.in, given.out, data...);
  } else if constexpr (Way == way::scaled) {
    done = apply_batch(op, given.in, given.out, data..., given.scale);
  } else if constexpr (Way == way::added) {
    done = apply_batch_add(op, given.in, given.out, data..., given.scale);
  } else if constexpr (Way == way::indexed) {
    done = apply_batch_add(op, given.in, lobatto::indexed(given.out, given.indices), data..., given.scale);
  } else if constexpr (Way == way::in_lanes) {
    done = apply_batch(op, seen_as<pack>(given.in), seen_as<pack>(given.out), seen_as<pack>(data)...);
  } else if constexpr (Way == way::in_pairs) {
    done = apply_batch(op, seen_as<pair>(given.in), seen_as<pair>(given.out));
  } else {
    for (std::size_t e = 0; e < given.scale.size(); ++e) {
      op.apply(element_span<Op::cols>(given.in, e), element_span<Op::rows>(given.out, e),
               element_span<Op::data_size>(data, e)...);
    }
  }
  return done == lobatto::status::ok;
}

template <way Way, class Op>
constexpr route route_of() {
  constexpr std::array names{"a batch",    "a scaled batch", "a batch that adds", "one element",
                             "by indices", "in lanes",       "in pairs"};
  const auto run = [](const arguments& given) {
    if constexpr (Op::data_size == 0) {
      return call<Way, Op>(given);
    } else {
      return call<Way, Op>(given, given.data);
    }
  };
  const bool adds = Way == way::added || Way == way::indexed;
  return {names[static_cast<std::size_t>(Way)],
          run,
          adds,
          adds || Way == way::scaled,
          Way == way::indexed,
          Way == way::in_lanes ? width : (Way == way::in_pairs ? 2 : 1)};
}

template <way... Ways, class Op>
void check(const char* name, const Op& /*op*/, void (*plain)(const real* in, const real* data, real* out)) {
  check(kernel{name, Op::rows, Op::cols, Op::data_size, plain}, {route_of<Ways, Op>()...});
}

} // namespace conformance
