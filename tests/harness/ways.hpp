#pragma once

// The ways to call an operator. Each is compiled only for the operators that name it.

#include "driver.hpp"
#include "twins.hpp"

namespace harness {

enum class by {
  call,
  apply,
  apply_scaled,
  add,
  add_scaled,
  sum,
  batch,
  batch_scaled,
  batch_with_factor,
  batch_add,
  batch_add_scaled,
  batch_add_with_factor,
  gathering,
  scattering,
  shared_nodes,
  shared_nodes_added
};

constexpr manner manner_of(by way) {
  using enum scaling;
  constexpr manner all[] = {{"op(u)"},
                            {"apply"},
                            {"apply with a factor", false, one_factor},
                            {"apply_add", true},
                            {"apply_add with a factor", true, one_factor},
                            {"apply_sum", false, one_factor, false, false, false},
                            {"a batch"},
                            {"a scaled batch", false, each_element},
                            {"a batch with one factor", false, one_factor},
                            {"a batch that adds", true},
                            {"a scaled batch that adds", true, each_element},
                            {"a batch that adds with one factor", true, one_factor},
                            {"from indices", false, none, true},
                            {"adding by indices", true, each_element, false, true},
                            {"from and to indices", false, each_element, true, true},
                            {"from and to indices, adding", true, one_factor, true, true}};
  return all[static_cast<std::size_t>(way)];
}

/// By default each scalar of a V belongs to an element of its own, and all share one factor.
template <class V, class T>
inline constexpr value_kind kind_of{lobatto::detail::adjacent_step<V, T>};

/// The same scalars as values of V.
template <class V, class T>
auto seen_as(std::span<T> scalars) {
  using value = std::conditional_t<std::is_const_v<T>, const V, V>;
  return std::span(reinterpret_cast<value*>(scalars.data()), scalars.size() / lobatto::detail::adjacent_step<V, T>);
}

template <by Way, class Op, class V>
void call_on_one(const Op& op, std::span<const V, Op::cols> u, std::span<V, Op::rows> v, auto factor, auto... data) {
  if constexpr (Way == by::call) {
    const auto result = op(u, data...);
    for (std::size_t i = 0; i < Op::rows; ++i) {
      v[i] = result[i];
    }
  } else if constexpr (Way == by::apply) {
    op.apply(u, v, data...);
  } else if constexpr (Way == by::apply_scaled) {
    op.apply(u, v, data..., factor);
  } else if constexpr (Way == by::add) {
    op.apply_add(u, v, data...);
  } else if constexpr (Way == by::add_scaled) {
    op.apply_add(u, v, data..., factor);
  } else {
    lobatto::apply_sum(v, factor / 2, op, u, op, u);
  }
}

template <by Way, class V, class Scale, class Op, class T>
lobatto::status call(const Op& op, const arrays<T>& given, auto... data) {
  using lobatto::element_span;
  constexpr manner how = manner_of(Way);
  const std::span in = seen_as<V>(given.in);
  const std::span out = seen_as<V>(given.out);
  const std::span scale = seen_as<Scale>(given.scale);
  if constexpr (Way < by::batch) {
    for (std::size_t e = 0; e < given.count; ++e) {
      harness::call_on_one<Way, Op, V>(op, element_span<Op::cols>(in, e), element_span<Op::rows>(out, e), scale[0],
                                       element_span<Op::data_size>(data, e)...);
    }
    return lobatto::status::ok;
  } else {
    const auto batch = [&](const auto& from, auto to, const auto&... factors) {
      if constexpr (how.adds) {
        return lobatto::apply_batch_add(op, from, to, data..., factors...);
      } else {
        return lobatto::apply_batch(op, from, to, data..., factors...);
      }
    };
    const auto source = [&] {
      if constexpr (how.gathers) {
        return lobatto::indexed(in, given.in_indices);
      } else {
        return in;
      }
    };
    const auto target = [&] {
      if constexpr (how.scatters && how.adds) {
        return lobatto::indexed(out, given.out_indices);
      } else if constexpr (how.scatters) {
        return lobatto::overwriting(out, given.out_indices);
      } else {
        return out;
      }
    };
    if constexpr (how.scaled == scaling::none) {
      return batch(source(), target());
    } else if constexpr (how.scaled == scaling::one_factor) {
      return batch(source(), target(), scale[0]);
    } else {
      return batch(source(), target(), scale);
    }
  }
}

/// Data are in lanes if the values are, and in T otherwise.
template <by Way, class V, class Scale, class Op, class T = typename Op::value_type>
lobatto::status run(const arrays<T>& given) {
  const Op& op = *static_cast<const Op*>(given.op);
  if constexpr (Op::data_size == 0) {
    return harness::call<Way, V, Scale>(op, given);
  } else {
    using D = std::conditional_t<std::is_same_v<V, lobatto::lanes<T>>, V, T>;
    if constexpr (Op::takes_gauss_data) {
      return harness::call<Way, V, Scale>(op, given, lobatto::at_gauss_nodes(seen_as<D>(given.data)));
    } else {
      return harness::call<Way, V, Scale>(op, given, seen_as<D>(given.data));
    }
  }
}

/// On values of V, with factors of type `Scale`.
template <class V, class Scale, by... Ways, class Op, class T = typename Op::value_type>
void check_on(const char* name, const twin<Op>& tested, effort tried = quick) {
  record(tested.plain.rows == Op::rows && tested.plain.cols == Op::cols, name, "the model has another shape", 0);
  value_kind kind = kind_of<V, T>;
  kind.scale_lanes = lobatto::detail::adjacent_step<Scale, T>;
  check<T>({name, tested.plain, Op::data_size, lobatto::lane_count<T>, kind, tried, &tested.op},
           {way<T>{manner_of(Ways), run<Ways, V, Scale, Op>}...});
}

/// On plain numbers.
template <by... Ways, class Op, class T = typename Op::value_type>
void check(const char* name, const twin<Op>& tested, effort tried = quick) {
  harness::check_on<T, T, Ways...>(name, tested, tried);
}

/// With one element in each lane, and a factor for each.
template <by... Ways, class Op, class V = lobatto::lanes<typename Op::value_type>>
void check_in_lanes(const char* name, const twin<Op>& tested, effort tried = quick) {
  harness::check_on<V, V, Ways...>(name, tested, tried);
}

} // namespace harness
