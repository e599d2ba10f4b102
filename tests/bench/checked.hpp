#pragma once

#include "contest.hpp"

#include <lobatto/lobatto.hpp>

#include <algorithm>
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
      const std::span data(reinterpret_cast<const V*>(geometry), count * Op::data_size);
      require_ok(lobatto::apply_batch(op, source, target,
                                      lobatto::at_gauss_nodes(data))); // only the curved masses ask for the mark
    }
  };
}

/// `kernel(u, data, v)` on one element after another.
template <class V, std::size_t Size, std::size_t DataSize, class Kernel>
routine each_element(Kernel kernel) {
  return [kernel](const real* in, real* out, std::size_t count) {
    for (std::size_t e = 0; e < count; ++e) {
      kernel(reinterpret_cast<const V*>(in) + e * Size, reinterpret_cast<const V*>(geometry) + e * DataSize,
             reinterpret_cast<V*>(out) + e * Size);
    }
  };
}

/// With data, fewer elements fill the same bytes.
template <std::size_t Size, std::size_t DataSize>
std::size_t with_data(std::size_t elements) {
  return std::max<std::size_t>(1, 2 * Size * elements / (2 * Size + DataSize));
}

} // namespace
} // namespace bench
