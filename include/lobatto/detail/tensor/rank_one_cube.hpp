#pragma once

// Three diagonal-plus-rank-one directions across lanes, in two passes instead of three sweeps: loads and stores, not
// arithmetic, set the pace. Y, Z and ZY are the dot products of r with u along y, along z, and along both.

#include <lobatto/detail/kernel/diagonal_plus_rank_one.hpp>

#include <cstddef>

namespace lobatto::inline LOBATTO_ISA::detail {

template <class OpX, class OpY, class OpZ, class V>
struct rank_one_cube {
  static constexpr std::size_t row = OpX::cols;
  static constexpr std::size_t layer = row * OpY::cols;
  static constexpr std::size_t size = layer * OpZ::cols;

  static constexpr const auto& d_y = diagonal_table<typename OpY::vectors>::values.at;
  static constexpr const auto& l_y = left_table<typename OpY::vectors>::values.at;
  static constexpr const auto& r_y = right_table<typename OpY::vectors>::values.at;
  static constexpr const auto& d_z = diagonal_table<typename OpZ::vectors>::values.at;
  static constexpr const auto& l_z = left_table<typename OpZ::vectors>::values.at;

  template <class Scale>
  static LOBATTO_OUT_OF_LINE void sweep(const V* in, V* out, std::size_t count, Scale scale) {
    for (std::size_t e = 0; e < count; ++e, in += size, out += size) {
      // Reading along z is cheap only while most of the element is in the first-level cache.
      if constexpr (size * sizeof(V) <= 2 * first_level_cache_bytes) {
        rows_then_columns(in, out, scale[e]);
      } else {
        dots_then_rows(in, out, scale[e]);
      }
    }
  }

private:
  /// The x sweep also sums Y; the z sweep finishes y as it loads, with d_j u_ijk + l_j Y_ik.
  template <class Factor>
  static LOBATTO_INLINE void rows_then_columns(const V* in, V* out, Factor factor) {
    V y[row * OpZ::cols];
    LOBATTO_KEEP_LOOP
    for (std::size_t k = 0; k < OpZ::cols; ++k) {
      auto sums = generate<V, row>([](std::size_t /*i*/) LOBATTO_INLINE_LAMBDA { return V{}; });
      LOBATTO_KEEP_LOOP
      for (std::size_t j = 0, first = k * layer; j < OpY::cols; ++j, first += row) {
        const auto u = read_run<V, row>(in + first);
        sequence<V, row> result;
        OpX::on_line(adjacent(u.at), adjacent(result.at));
        unroll<row>([&](std::size_t i) LOBATTO_INLINE_LAMBDA { sums.at[i] = result.at[i] * r_y[j] + sums.at[i]; });
        write_run(out + first, result);
      }
      unroll<row>([&](std::size_t i) LOBATTO_INLINE_LAMBDA { y[i * OpZ::cols + k] = sums.at[i]; });
    }
    LOBATTO_KEEP_LOOP
    for (std::size_t j = 0; j < OpY::cols; ++j) {
      LOBATTO_KEEP_LOOP
      for (std::size_t i = 0; i < row; ++i, ++out) {
        const auto u = generate<V, OpZ::cols>([&](std::size_t k) LOBATTO_INLINE_LAMBDA {
          return detail::rank_one_row(d_y[j], out[k * layer], l_y[j], y[i * OpZ::cols + k]);
        });
        OpZ::on_line(adjacent(u.at), strided<layer>(out, factor));
      }
    }
  }

  static LOBATTO_INLINE V along_y(const V* first) { return OpY::dot_right(gather<OpY::cols>(strided<row>(first))); }

  /// Multiplied out, y and z give d_j d_k u_ijk + d_j l_k Z_ij + l_j (d_k Y_ik + l_k ZY_i). With the dot products
  /// known each row is finished in registers, and stored once.
  template <class Factor>
  static LOBATTO_INLINE void dots_then_rows(const V* in, V* out, Factor factor) {
    V z[layer];
    LOBATTO_KEEP_LOOP
    for (std::size_t p = 0; p < layer; ++p) {
      z[p] = OpZ::dot_right(gather<OpZ::cols>(strided<layer>(in + p)));
    }
    V zy[row];
    LOBATTO_KEEP_LOOP
    for (std::size_t i = 0; i < row; ++i) {
      zy[i] = along_y(z + i);
    }
    LOBATTO_KEEP_LOOP
    for (std::size_t k = 0; k < OpZ::cols; ++k) {
      V y[row];
      LOBATTO_KEEP_LOOP
      for (std::size_t i = 0; i < row; ++i) {
        y[i] = along_y(in + i) * d_z[k] + zy[i] * l_z[k];
      }
      LOBATTO_KEEP_LOOP
      for (std::size_t j = 0; j < OpY::cols; ++j, in += row, out += row) {
        const auto u = generate<V, row>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
          return in[i] * (d_y[j] * d_z[k]) + z[j * row + i] * (d_y[j] * l_z[k]) + y[i] * l_y[j];
        });
        sequence<V, row> result;
        OpX::on_line(adjacent(u.at), adjacent(result.at, factor));
        write_run(out, result);
      }
    }
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
