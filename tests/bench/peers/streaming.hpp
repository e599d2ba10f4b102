#pragma once

// Loops for a mesh in main memory: the peers' gather and scatter, their hints, and the floors that only move the bytes.

#include "../contest.hpp"

#include <lobatto/core/lanes.hpp>
#include <lobatto/detail/simd/prefetch.hpp>

#include <cstddef>
#include <cstring>

namespace bench {
namespace { // NOLINT: each compiler's build keeps its own copy

/// Asks for part `part` of the `Size` values that follow those at `first`.
template <std::size_t Size, std::size_t Parts>
void ask_for(const real* first, std::size_t part) {
  constexpr std::size_t share = (Size + Parts - 1) / Parts;
  for (std::size_t k = 0; k != (share + 7) / 8; ++k) {
    __builtin_prefetch(first + Size + part * share + 8 * k);
  }
}

/// LIBXSMM's kernel with the library's idea: before each product it asks for a part of the next element.
template <std::size_t Size, std::size_t DataSize, std::size_t Products, class Peer>
auto asking_ahead(const Peer& peer) {
  return [peer](const real* u, const real* data, real* v) {
    peer.with_pauses(u, data, v, {}, [=](std::size_t product) {
      ask_for<Size, Products>(u, product);
      ask_for<DataSize, Products>(data, product);
      ask_for<Size, Products>(v, product);
    });
  };
}

/// It reads an element's input and data in order, asking for the next one's as it goes, and writes their sums.
template <std::size_t Nodes, std::size_t Fields, std::size_t Data>
void stream_element(const real* u, const real* data, real* v) {
  using values = lobatto::detail::pack<real, lobatto::lane_count<real>>;
  constexpr std::size_t width = lobatto::lane_count<real>;
  const auto read = [](const real* from, std::size_t distance) {
    values own;
    lobatto::detail::prefetch(from, distance * sizeof(real));
    std::memcpy(&own, from, sizeof own);
    return own;
  };
  for (std::size_t first = 0; first < Nodes; first += width) {
    const std::size_t q = first + width <= Nodes ? first : Nodes - width;
    values sum{};
    for (std::size_t c = 0; c < Data; ++c) {
      sum += read(data + c * Nodes + q, Data * Nodes);
    }
    for (std::size_t k = q * Fields; k < (q + width) * Fields; k += width) {
      sum += read(u + k, Fields * Nodes);
      lobatto::detail::prefetch(v + k, Fields * Nodes * sizeof(real));
      std::memcpy(v + k, &sum, sizeof sum);
    }
  }
}

template <std::size_t Nodes, std::size_t Fields, std::size_t Data>
void streaming(const real* in, real* out, std::size_t count) {
  for (std::size_t e = 0; e < count; ++e) {
    stream_element<Nodes, Fields, Data>(in + e * Fields * Nodes, geometry + e * Data * Nodes, out + e * Fields * Nodes);
  }
}

/// out += what `kernel(u, e, v)` makes of each element. It trusts the indices, and none is negative.
template <std::size_t Nodes, bool Ahead>
void gather_and_scatter(const real* in, real* out, const int* numbers, std::size_t count, const auto& kernel) {
  alignas(64) real u[Nodes];
  alignas(64) real v[Nodes];
  for (std::size_t e = 0; e < count; ++e, numbers += Nodes) {
    const int* const later = e + 3 < count ? numbers + 3 * Nodes : numbers;
    for (std::size_t q = 0; Ahead && q < Nodes; q += 4) {
      __builtin_prefetch(in + later[q]);
    }
#pragma GCC unroll 8
    for (std::size_t q = 0; q < Nodes; ++q) {
      u[q] = in[numbers[q]];
    }
    kernel(u, e, v);
    for (std::size_t q = 0; Ahead && q < Nodes; q += 4) {
      __builtin_prefetch(out + later[q]);
    }
#pragma GCC unroll 8
    for (std::size_t q = 0; q < Nodes; ++q) {
      out[numbers[q]] += v[q];
    }
  }
}

} // namespace
} // namespace bench
