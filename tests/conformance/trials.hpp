#pragma once

// Runs one kernel on one route at several counts and addresses, and compares every value with the plain loops'.

#include "element.hpp"

#include <span>

// Enough for two packs of elements and one more. With 34 million, batches also take their paths for main memory.
#ifndef CONFORMANCE_BYTES
#define CONFORMANCE_BYTES 0
#endif

namespace conformance {

struct arguments {
  std::span<real> in;
  std::span<real> out;
  std::span<real> data;
  std::span<real> scale;
  std::span<int> indices; ///< they count down to 0
};

struct kernel {
  const char* name;
  std::size_t rows;
  std::size_t cols;
  std::size_t data_size;
  /// Adds one element's result to `out`.
  void (*plain)(const real* in, const real* data, real* out);
};

/// A way to call a kernel.
struct route {
  const char* name;
  bool (*run)(const arguments&);
  bool adds = false;
  bool is_scaled = false;
  bool is_indexed = false;     ///< the output is
  std::size_t interleaved = 1; ///< how many elements lie side by side, value by value
};

namespace trials {

constexpr std::size_t at_least(std::size_t size, std::size_t least) {
  return size < least ? least : size;
}

/// Inputs repeat after this many elements, which no number of lanes shares a factor with.
inline constexpr std::size_t period = width == 1 ? 3 : 7;
inline constexpr std::size_t guard = 16;
inline constexpr real untouched = 12345;

inline constexpr std::size_t rounds = 3 * at_least(width, 2);
inline constexpr std::size_t aligning_count = 32 * width + 3;
inline constexpr std::size_t room =
    at_least(at_least(rounds * largest_element, aligning_count*(n + 1)) + 2 * guard, CONFORMANCE_BYTES / sizeof(real));

// Separate arrays, so that a sanitizer sees an access past either end.
alignas(64) inline std::array<real, room / width * width + width> inputs, outputs, scales;
alignas(64) inline std::array<real, dim * inputs.size()> data;
inline std::array<int, inputs.size()> indices;
inline std::array<real, period * largest_element> truth;

/// Sixteenths from -1 to 1, on which a user's comparisons cannot depend on rounding.
constexpr real input_at(std::size_t k) {
  return static_cast<real>((k % 1009 * (k % 1009) + 7 * k) % 1009 % 33) / 16 - 1;
}

constexpr real datum_at(std::size_t k) {
  return 1 + input_at(k + 500) / 2;
}

enum class place { at_start, unaligned, at_end };

struct trial {
  std::size_t count;
  place where;
  bool in_place = false;
  bool poisons = false; ///< whether element 1 is NaN, which no other may notice
};

/// `size` values of an array, with guards beside them where the array goes on.
class guarded {
  std::span<real> all_;
  std::size_t first_;
  std::size_t size_;

  void each_guard(auto visit) const {
    for (std::size_t k = first_ < guard ? 0 : first_ - guard; k < first_; ++k) {
      visit(all_[k]);
    }
    for (std::size_t k = first_ + size_; k < first_ + size_ + guard && k < all_.size(); ++k) {
      visit(all_[k]);
    }
  }

public:
  guarded(std::span<real> all, std::size_t size, place where, std::size_t step)
      : all_(all), first_(where == place::at_end ? all.size() - size : (where == place::unaligned ? step : 0)),
        size_(size) {
    each_guard([](real& value) { value = untouched; });
  }

  [[nodiscard]] std::span<real> values() const { return all_.subspan(first_, size_); }

  [[nodiscard]] bool is_intact() const {
    bool intact = true;
    each_guard([&](real value) { intact = intact && value == untouched; });
    return intact;
  }
};

/// visit(e, q, where value q of element e is kept)
inline void each_value(std::span<real> values, std::size_t size, std::size_t interleaved, auto visit) {
  for (std::size_t e = 0; e * size < values.size(); ++e) {
    real* const first = &values[e / interleaved * size * interleaved + e % interleaved];
    for (std::size_t q = 0; q < size; ++q) {
      visit(e, q, first[q * interleaved]);
    }
  }
}

[[gnu::noinline]] inline void fill(std::span<real> values, std::size_t size, std::size_t interleaved,
                                   real (*value_at)(std::size_t)) {
  each_value(values, size, interleaved,
             [&](std::size_t e, std::size_t q, real& value) { value = value_at(e % period * size + q); });
}

[[gnu::noinline]] inline bool passes(const kernel& subject, const route& way, const trial& one, real tolerance) {
  const std::size_t count = one.count * way.interleaved;
  const guarded in(inputs, count * subject.cols, one.where, way.interleaved);
  const guarded out = one.in_place ? in : guarded(outputs, count * subject.rows, one.where, way.interleaved);
  const arguments given{
      in.values(), out.values(), guarded(data, count * subject.data_size, one.where, way.interleaved).values(),
      guarded(scales, count, one.where, way.interleaved).values(), std::span(indices).last(count * subject.rows)};
  constexpr real before = 0.25;
  fill(given.out, 1, 1, [](std::size_t /*k*/) { return +before; });
  fill(given.in, subject.cols, way.interleaved, input_at);
  fill(given.data, subject.data_size, way.interleaved, datum_at);
  fill(given.scale, 1, 1, datum_at);
  if (one.poisons) {
    each_value(given.in, subject.cols, way.interleaved,
               [](std::size_t e, std::size_t /*q*/, real& value) { value = e == 1 ? not_a_number : value; });
  }

  bool right = way.run(given) && out.is_intact();
  for (std::size_t k = 0; way.is_indexed && 2 * k + 1 < given.out.size(); ++k) {
    std::swap(given.out[k], given.out[given.out.size() - 1 - k]);
  }
  each_value(given.out, subject.rows, way.interleaved, [&](std::size_t e, std::size_t q, real found) {
    const real expected = truth[e % period * subject.rows + q] * (way.is_scaled ? given.scale[e] : 1);
    const real error = magnitude(found - (way.adds ? before : 0) - expected);
    right = right && ((one.poisons && e == 1) || (!is_nan(found) && error <= tolerance));
  });
  return right;
}

/// Fills `truth`, and returns its largest magnitude.
[[gnu::noinline]] inline real find_truth(const kernel& subject) {
  fill(std::span(inputs).first(period * subject.cols), subject.cols, 1, input_at);
  fill(std::span(data).first(period * subject.data_size), subject.data_size, 1, datum_at);
  truth = {};
  for (std::size_t e = 0; e < period; ++e) {
    subject.plain(&inputs[e * subject.cols], &data[e * subject.data_size], &truth[e * subject.rows]);
  }
  real largest = 0;
  for (const real value : truth) {
    largest = magnitude(value) > largest ? magnitude(value) : largest;
  }
  return largest;
}

} // namespace trials

[[gnu::noinline]] inline void check(const kernel& subject, std::initializer_list<route> routes) {
  using namespace trials;
  const real largest = find_truth(subject);
  record(largest > 0, subject.name, "the plain loops give only zeros", 0);
  const real tolerance = 8 * n * dim * epsilon * (largest + 1);
  const std::size_t size = at_least(at_least(subject.rows, subject.cols), (subject.data_size + dim - 1) / dim);
  for (std::size_t k = 0; indices.front() == 0 && k < indices.size(); ++k) {
    indices[indices.size() - 1 - k] = static_cast<int>(k);
  }

  for (const route& way : routes) {
    const bool may_alias = subject.rows == subject.cols && !way.adds && !way.is_indexed;
    const std::size_t most = (room - 2 * guard) / size / way.interleaved;
    const std::size_t several = way.interleaved == 1 ? 2 * width + 1 : 3;
    for (const trial& one :
         {trial{1, place::at_start}, trial{width - 1, place::at_end}, trial{width, place::unaligned},
          trial{several, place::at_end}, trial{several, place::at_start, may_alias, keeps_nan},
          trial{aligning_count, place::unaligned}, trial{CONFORMANCE_BYTES == 0 ? 0 : most, place::unaligned}}) {
      if (one.count != 0 && one.count <= most) {
        record(passes(subject, way, one, tolerance), subject.name, way.name, one.count);
      }
    }
  }
}

} // namespace conformance
