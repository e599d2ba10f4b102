#pragma once

// The guarantees of apply_batch, checked on one operator after another. Each is compared with plain loops in long
// double over its directions' matrices.

#include <support/checks.hpp>

#include <lobatto/lobatto.hpp>

#include <cstddef>
#include <span>
#include <vector>

namespace test {

struct direction {
  std::size_t rows;
  std::size_t cols;
  std::vector<long double> entries;
};

/// An operator and a data type, with both types erased.
template <class T>
struct batch_subject {
  std::vector<direction> directions;
  std::size_t lanes;       ///< values of T in one stored value
  std::size_t scale_lanes; ///< the same for the scale
  /// `scale` may be null.
  lobatto::status (*run)(const T* in, T* out, std::size_t count, const T* scale);
  bool adds = false; ///< whether `run` adds to the output
};

/// Every count near a multiple of the SIMD width, every alignment, in place and not, with and without a scale, against
/// unmapped pages, and with a NaN and an infinity in one element.
template <class T>
void check_guarantees(const batch_subject<T>& subject);

/// One out-of-place run, with and without a scale, whose output starts `offset` stored values past a cache line.
template <class T>
void check_run(const batch_subject<T>& subject, std::size_t count, std::size_t offset);

template <class Op>
direction direction_of(const Op& op) {
  return {Op::rows, Op::cols, widen(op.matrix())};
}

template <class V, class Scale, class Op, class T>
lobatto::status run_on(const Op& op, const T* in, T* out, std::size_t count, const T* scale) {
  const std::span source(reinterpret_cast<const V*>(in), count * Op::cols);
  const std::span target(reinterpret_cast<V*>(out), count * Op::rows);
  return scale == nullptr
             ? lobatto::apply_batch(op, source, target)
             : lobatto::apply_batch(op, source, target, std::span(reinterpret_cast<const Scale*>(scale), count));
}

template <class V, class Scale = V, class First, class... Rest, class T = typename First::value_type>
batch_subject<T> subject_of(const First& first, const Rest&... rest) {
  return {{direction_of(first), direction_of(rest)...},
          lobatto::detail::adjacent_step<V, T>,
          lobatto::detail::adjacent_step<Scale, T>,
          [](const T* in, T* out, std::size_t count, const T* scale) {
            return run_on<V, Scale>(lobatto::tensor(First{}, Rest{}...), in, out, count, scale);
          }};
}

/// The tensor product of these operators, on elements stored one after another.
template <class First, class... Rest>
void check_contiguous(const First& first, const Rest&... rest) {
  check_guarantees(subject_of<typename First::value_type>(first, rest...));
}

/// The same with one element in each lane.
template <class First, class... Rest>
void check_lanes(const First& first, const Rest&... rest) {
  check_guarantees(subject_of<lobatto::lanes<typename First::value_type>>(first, rest...));
}

/// `apply_batch_add` of any fixed operator, which equals the product of `directions`.
template <class V, class Op, class T = typename Op::value_type>
void check_add(const Op& /*op*/, const std::vector<direction>& directions) {
  const auto run = [](const T* in, T* out, std::size_t count, const T* scale) {
    const std::span source(reinterpret_cast<const V*>(in), count * Op::cols);
    const std::span target(reinterpret_cast<V*>(out), count * Op::rows);
    return scale == nullptr
               ? lobatto::apply_batch_add(Op{}, source, target)
               : lobatto::apply_batch_add(Op{}, source, target, std::span(reinterpret_cast<const V*>(scale), count));
  };
  constexpr std::size_t lanes = lobatto::detail::adjacent_step<V, T>;
  check_guarantees<T>({directions, lanes, lanes, run, true});
}

template <class First, class... Rest>
void check_contiguous_add(const First& first, const Rest&... rest) {
  check_add<typename First::value_type>(lobatto::tensor(first, rest...), {direction_of(first), direction_of(rest)...});
}

} // namespace test
