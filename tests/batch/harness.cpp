#include "harness.hpp"

#ifndef __wasm__
#include <sys/mman.h>
#endif
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>
#include <string>

namespace test {
namespace {

constexpr std::size_t against_the_end = std::numeric_limits<std::size_t>::max();

#ifdef __wasm__
// WebAssembly cannot unmap a page, so there the sentinel stands alone.
constexpr std::size_t page = 4096;

char* map_with_fences(std::size_t bytes) {
  return static_cast<char*>(std::aligned_alloc(page, bytes));
}

void unmap(char* mapping, std::size_t /*bytes*/) {
  std::free(mapping);
}
#else
const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));

/// The first and the last page cannot be touched.
char* map_with_fences(std::size_t bytes) {
  auto* const mapping = static_cast<char*>(mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
  return mapping == MAP_FAILED || mprotect(mapping + page, bytes - 2 * page, PROT_READ | PROT_WRITE) != 0 ? nullptr
                                                                                                          : mapping;
}

void unmap(char* mapping, std::size_t bytes) {
  munmap(mapping, bytes);
}
#endif

/// Values between two unmapped pages: `offset` values after the first, or right before the second. The rest is a
/// sentinel, which shows stray writes, and poisons the result of a stray read.
template <class T>
class fenced {
  static constexpr T sentinel = std::numeric_limits<T>::quiet_NaN();
  std::size_t bytes_;
  char* mapping_;
  std::span<T> all_;
  std::span<T> values_;

public:
  fenced(std::size_t count, std::size_t offset)
      : bytes_(((count + 64) * sizeof(T) / page + 3) * page), mapping_(map_with_fences(bytes_)) {
    REQUIRE(mapping_ != nullptr);
    all_ = {reinterpret_cast<T*>(mapping_ + page), (bytes_ - 2 * page) / sizeof(T)};
    values_ = offset == against_the_end ? all_.last(count) : all_.subspan(offset, count);
    std::ranges::fill(all_, sentinel);
  }
  fenced(const fenced&) = delete;
  fenced& operator=(const fenced&) = delete;
  ~fenced() { unmap(mapping_, bytes_); }

  [[nodiscard]] std::span<T> values() const { return values_; }
  [[nodiscard]] bool is_untouched_outside() const {
    const auto is_sentinel = [](T x) { return std::isnan(x); };
    return std::all_of(all_.data(), values_.data(), is_sentinel) &&
           std::all_of(values_.data() + values_.size(), all_.data() + all_.size(), is_sentinel);
  }
};

struct shape {
  std::size_t rows = 1;
  std::size_t cols = 1;
  long double norm = 1;
  std::string name;

  explicit shape(const std::vector<direction>& directions) {
    for (const direction& f : directions) {
      rows *= f.rows;
      cols *= f.cols;
      name += " " + std::to_string(f.rows) + "x" + std::to_string(f.cols);
      std::vector<long double> sums(f.rows);
      for (std::size_t k = 0; k < f.entries.size(); ++k) {
        sums[k / f.cols] += std::abs(f.entries[k]);
      }
      norm *= std::ranges::max(sums);
    }
  }
};

/// `inner` is the distance between neighbours in x.
std::vector<long double> reference(const std::vector<direction>& directions, std::vector<long double> u,
                                   std::size_t inner) {
  for (const direction& f : directions) {
    std::vector<long double> next(u.size() / f.cols * f.rows);
    for (std::size_t k = 0; k < next.size(); ++k) {
      const long double* row = &f.entries[k / inner % f.rows * f.cols];
      const long double* line = &u[k / inner / f.rows * f.cols * inner + k % inner];
      for (std::size_t j = 0; j < f.cols; ++j) {
        next[k] += row[j] * line[j * inner];
      }
    }
    u = std::move(next);
    inner *= f.rows;
  }
  return u;
}

/// Seeded input that repeats after a prime number of elements, and what it should give.
template <class T>
class trial {
  const batch_subject<T>& subject_;
  shape shape_;
  std::vector<long double> input_;
  std::vector<long double> expected_;

public:
  explicit trial(const batch_subject<T>& subject) : subject_(subject), shape_(subject.directions) {
    input_ = random_values((shape_.cols * subject.lanes > 1000 ? 3 : 37) * shape_.cols * subject.lanes, 1);
    expected_ = reference(subject.directions, input_, subject.lanes);
  }

  [[nodiscard]] const shape& sizes() const { return shape_; }

  /// `poison` replaces the input value at `poisoned`, whose own element is then not judged.
  void check(std::size_t count, std::size_t offset, bool in_place, bool scaled, T poison = 0,
             std::size_t poisoned = 0) const {
    INFO("directions" << shape_.name << ", " << sizeof(T) << "-byte values, lanes " << subject_.lanes);
    CAPTURE(count, offset, in_place, scaled, poison, poisoned);
    const std::size_t lanes = subject_.lanes;
    const std::size_t start = offset == against_the_end ? offset : offset * lanes;
    const fenced<T> in(count * shape_.cols * lanes, start);
    const fenced<T> separate(count * shape_.rows * lanes, start);
    const fenced<T> scale(count * subject_.scale_lanes, start);
    const fenced<T>& out = in_place ? in : separate;
    for (std::size_t k = 0; k < in.values().size(); ++k) {
      in.values()[k] = poison != 0 && k == poisoned ? poison : static_cast<T>(input_[k % input_.size()]);
    }
    for (std::size_t k = 0; k < scale.values().size(); ++k) {
      scale.values()[k] = scaled ? static_cast<T>(k % 53 + 11) / 64 : 1;
    }

    const auto before = [&](std::size_t k) { return subject_.adds ? static_cast<T>(k % 7 + 1) / 8 : 0; };
    for (std::size_t k = 0; subject_.adds && k < out.values().size(); ++k) {
      out.values()[k] = before(k);
    }

    REQUIRE(subject_.run(in.values().data(), out.values().data(), count, scaled ? scale.values().data() : nullptr) ==
            lobatto::status::ok);

    const long double bound =
        8 * std::numeric_limits<T>::epsilon() * shape_.norm * static_cast<long double>(subject_.directions.size());
    std::size_t wrong = 0;
    for (std::size_t k = 0; k < out.values().size(); ++k) {
      const std::size_t element = k / (shape_.rows * lanes);
      const bool exempt = poison != 0 && element == poisoned / (shape_.cols * lanes) && k % lanes == poisoned % lanes;
      const T multiplier = scale.values()[element * subject_.scale_lanes + k % subject_.scale_lanes];
      const bool right = std::abs(out.values()[k] - expected_[k % expected_.size()] * multiplier - before(k)) <=
                         bound * multiplier + std::numeric_limits<T>::epsilon() * before(k);
      wrong += exempt || right ? 0U : 1U;
    }
    CHECK(wrong == 0);
    CHECK(out.is_untouched_outside());
  }
};

} // namespace

template <class T>
void check_guarantees(const batch_subject<T>& subject) {
  const trial<T> attempt(subject);
  const bool square = !subject.adds && attempt.sizes().rows == attempt.sizes().cols;
  const std::size_t element = attempt.sizes().cols * subject.lanes;
  // 16 is the widest pack.
  const std::size_t most = subject.lanes > 1 || element > 1000 ? 3 : 35;
  for (std::size_t count = 0; count <= most; ++count) {
    for (const bool scaled : {false, true}) {
      attempt.check(count, 0, false, scaled);
      attempt.check(count, against_the_end, false, scaled);
      attempt.check(count, scaled ? against_the_end : 0, square, scaled);
    }
  }
  if (subject.lanes == 1) {
    attempt.check(17, against_the_end, square, true); // shorter batches go one element at a time
    attempt.check(17, 0, false, false);
  }
  for (std::size_t offset = 1; offset * subject.lanes * sizeof(T) < 64; ++offset) {
    attempt.check(most, offset, square && offset % 2 == 0, offset % 3 == 0);
  }
  for (std::size_t e = 0; e < most; ++e) {
    attempt.check(most, 0, false, e % 2 == 0, std::numeric_limits<T>::quiet_NaN(), e * element);
    attempt.check(most, 0, square, e % 2 == 1, std::numeric_limits<T>::infinity(), (e + 1) * element - 1);
  }
}

template <class T>
void check_run(const batch_subject<T>& subject, std::size_t count, std::size_t offset) {
  const trial<T> attempt(subject);
  attempt.check(count, offset, false, false);
  attempt.check(count, offset, false, true);
}

template void check_guarantees(const batch_subject<float>&);
template void check_guarantees(const batch_subject<double>&);
template void check_guarantees(const batch_subject<long double>&);
template void check_run(const batch_subject<float>&, std::size_t, std::size_t);
template void check_run(const batch_subject<double>&, std::size_t, std::size_t);

} // namespace test
