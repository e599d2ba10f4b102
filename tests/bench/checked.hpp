#pragma once

#include "contest.hpp"

#include <lobatto/lobatto.hpp>

#include <span>
#include <stdexcept>

namespace bench {
namespace { // NOLINT: each compiler's build keeps its own copy

inline void require_ok(lobatto::status result) {
  if (result != lobatto::status::ok) {
    throw std::logic_error("the library refused the benchmark's ranges");
  }
}

/// `apply_batch` on values of type V, with `geometry` as the data if the operator takes any.
template <class V, class Op>
routine batch(Op op) {
  return [op](const real* in, real* out, std::size_t count) {
    const std::span source(reinterpret_cast<const V*>(in), count * Op::cols);
    const std::span target(reinterpret_cast<V*>(out), count * Op::rows);
    if constexpr (Op::data_size == 0) {
      require_ok(lobatto::apply_batch(op, source, target));
    } else {
      require_ok(lobatto::apply_batch(op, source, target,
                                      std::span(reinterpret_cast<const V*>(geometry), count * Op::data_size)));
    }
  };
}

} // namespace
} // namespace bench
