#pragma once

// One operator on each kind of value, by every route. All of them must agree with its model.

#include "subject.hpp"
#include "twins.hpp"

#include <span>

namespace test {

template <class V, class D, class Op>
lobatto::status take_route(const Op& op, route way, const arrays& at) {
  const std::span in(reinterpret_cast<const V*>(at.in), at.count * Op::cols);
  const std::span out(reinterpret_cast<V*>(at.out), at.count * Op::rows);
  using lobatto::indexed;
  const std::span from(in.data(), shared_values);
  const std::span to(out.data(), shared_values);
  const std::span scale(at.scale, at.count);
  const auto with_data = [&](auto... data) {
    switch (way) {
    case route::batch:
      return apply_batch(op, in, out, data...);
    case route::batch_scaled:
      return apply_batch(op, in, out, data..., scale);
    case route::batch_add:
      return apply_batch_add(op, in, out, data...);
    case route::batch_add_scaled:
      return apply_batch_add(op, in, out, data..., scale[0]);
    case route::gathered:
      return apply_batch(op, indexed(from, at.in_indices), out, data...);
    case route::shared:
      return apply_batch(op, indexed(from, at.in_indices), indexed(to, at.out_indices), data..., scale);
    case route::shared_add:
      return apply_batch_add(op, indexed(from, at.in_indices), indexed(to, at.out_indices), data..., scale[0]);
    default:
      break;
    }
    const auto u = in.template first<Op::cols>();
    const auto v = out.template first<Op::rows>();
    if (way == route::call) {
      std::ranges::copy(op(u, data.template first<Op::data_size>()...), v.begin());
    } else if (way == route::apply) {
      op.apply(u, v, data.template first<Op::data_size>()...);
    } else if (way == route::apply_scaled) {
      op.apply(u, v, data.template first<Op::data_size>()..., scale[0]);
    } else if (way == route::add) {
      op.apply_add(u, v, data.template first<Op::data_size>()...);
    } else if (way == route::add_scaled) {
      op.apply_add(u, v, data.template first<Op::data_size>()..., scale[0]);
    } else if constexpr (Op::data_size == 0) {
      apply_sum(v, scale[0] / 2, op, u, op, u);
    }
    return lobatto::status::ok;
  };
  if constexpr (Op::data_size == 0) {
    return with_data();
  } else {
    return with_data(std::span(reinterpret_cast<const D*>(at.data), at.count * Op::data_size));
  }
}

/// Data is in lanes if the values are, and in double otherwise.
template <class V, class Op, class D = std::conditional_t<std::is_same_v<V, in_lanes>, V, double>>
void check_on(const twins::twin<Op>& twin) {
  REQUIRE(std::array{Op::rows, Op::cols} == std::array{twin.plain.rows, twin.plain.cols});
  check_subject({twin.plain, Op::data_size, kind_of<V>(), kind_of<D>().doubles,
                 [&](route way, const arrays& at) { return take_route<V, D>(twin.op, way, at); }});
}

/// On `Chosen` alone, which keeps the build short; with LOBATTO_EVERY_VALUE, on every kind of value.
template <class... Chosen, class Op>
void check_routes(const twins::twin<Op>& twin) {
#ifdef LOBATTO_EVERY_VALUE
  check_on<double>(twin);
  check_on<in_lanes>(twin);
  check_on<complex>(twin);
  check_on<dual>(twin);
  check_on<two_fields>(twin);
#else
  (check_on<Chosen>(twin), ...);
#endif
}

} // namespace test
