#pragma once

// `Width` lines along one axis of a field, each in a lane, whichever axis that is. For work that is too heavy to leave
// lanes idle, as the sweeps of a matrix may.

#include <lobatto/detail/simd/simd.hpp>
#include <lobatto/detail/sweep/transposed_block.hpp>

#include <cstddef>
#include <type_traits>

namespace lobatto::inline LOBATTO_ISA::detail {

/// Lines are numbered in storage order; each has `Size` values, `Layer` apart. A field has `Lines` of them, at least
/// `Width`. The last bundle overlaps the one before, to stay inside the field.
template <class V, std::size_t Width, std::size_t Size, std::size_t Layer, std::size_t Lines>
class line_bundle {
public:
  using data = pack<V, Width>;

  /// The bundle that takes lines `first` and on.
  LOBATTO_INLINE explicit line_bundle(std::size_t first)
      : start_(first + Width <= Lines ? first : Lines - Width), repeated_(first - start_) {}

  /// set(i, values) for each place i along the lines.
  template <class Set>
  LOBATTO_INLINE void read(const V* field, Set set) const {
    if constexpr (is_transposed) {
      const auto lines = read_lines<Width, Size>(field + start_ * Size);
      unroll<Size>([&](std::size_t i) LOBATTO_INLINE_LAMBDA { set(i, lines.at[i]); });
    } else {
      unroll<Size>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
        auto values = detail::load<data>(field + place(0) + i * Layer);
        if constexpr (pieces > 1) {
          unroll<pieces - 1>([&](std::size_t p) LOBATTO_INLINE_LAMBDA {
            values = lanes_from(first_lane(p + 1)).choose(detail::load<data>(field + place(p + 1) + i * Layer), values);
          });
        }
        set(i, values);
      });
    }
  }

  /// Writes get(i) at each place. Bundles that are neither whole nor transposed can only add.
  template <class Get, class Factor>
  LOBATTO_INLINE void write(V* field, Get get, const Factor& factor) const {
    if constexpr (Layer % Width == 0) {
      unroll<Size>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
        detail::strided<Layer, Width>(field + place(0), factor).set(i, get(i));
      });
    } else if constexpr (is_transposed) {
      const auto lines = generate<data, Size>(
          [&](std::size_t i) LOBATTO_INLINE_LAMBDA { return adds<Factor> ? unless_repeated(get(i)) : get(i); });
      write_lines<Width>(field + start_ * Size, lines, factor);
    } else {
      // The lanes of other pieces add 0.
      unroll<pieces>([&](std::size_t p) LOBATTO_INLINE_LAMBDA {
        if (p == 0 || first_lane(p) < Width) {
          const auto own = lanes_from(first_lane(p)) && !lanes_from(first_lane(p + 1)) && lanes_from(repeated_);
          unroll<Size>([&](std::size_t i) LOBATTO_INLINE_LAMBDA {
            const data term = detail::times(get(i), factor.scale);
            detail::strided<Layer, Width>(field + place(p), added<unscaled>{}).set(i, own.choose(term, data{}));
          });
        }
      });
    }
  }

private:
  static constexpr bool is_transposed = Layer == 1 && Width > 1;
  /// The most pieces, each of `Layer` lines that lie side by side, that a bundle can reach into.
  static constexpr std::size_t pieces = Layer % Width == 0 || Layer == Lines ? 1 : (Width + Layer - 2) / Layer + 1;

  std::size_t start_;
  std::size_t repeated_; ///< how many lanes the bundle before has taken already

  [[nodiscard]] LOBATTO_INLINE std::size_t first_lane(std::size_t piece) const {
    return piece == 0 ? 0 : piece * Layer - start_ % Layer;
  }

  /// Where a pack starts that has the lines of this piece in their lanes. A piece that is not reached stands for the
  /// first.
  [[nodiscard]] LOBATTO_INLINE std::size_t place(std::size_t piece) const {
    return start_ + (start_ / Layer + (first_lane(piece) < Width ? piece : 0)) * (Size - 1) * Layer;
  }

  static LOBATTO_INLINE auto lanes_from(std::size_t lane) {
    return from_each_lane<wrapped<data>>([](std::size_t k) LOBATTO_INLINE_LAMBDA { return k; }) >=
           static_cast<V>(static_cast<int>(lane));
  }

  [[nodiscard]] LOBATTO_INLINE data unless_repeated(data values) const {
    return lanes_from(repeated_).choose(values, data{});
  }
};

} // namespace lobatto::inline LOBATTO_ISA::detail
