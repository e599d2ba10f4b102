#include "subject.hpp"

#include <support/checks.hpp>

#include <algorithm>
#include <cmath>

namespace test {

namespace {

/// Seeded values about `centre`, aligned for any pack.
class doubles {
  struct alignas(64) block {
    std::array<double, 8> at;
  };
  std::vector<block> blocks_;

public:
  doubles(std::size_t count, unsigned seed, long double centre = 0) : blocks_(count / 8 + 1) {
    std::ranges::transform(random_values(count, seed), data(),
                           [=](long double x) { return static_cast<double>(centre + x); });
  }
  double* data() { return reinterpret_cast<double*>(blocks_.data()); }
};

/// One lane of element e.
field element_at(const double* all, std::size_t e, std::size_t size, const value_kind& kind, std::size_t lane) {
  field own(size);
  for (std::size_t k = 0; k < size; ++k) {
    const double* const value = all + (e * size + k) * kind.doubles + lane;
    own[k] = {value[0], kind.doubles > kind.lanes ? value[1] : 0, kind.square};
  }
  return own;
}

/// The input repeats after a prime number of elements, which spares the model.
class trial {
  static constexpr std::size_t period = 3;
  static constexpr std::size_t longest = 37;

  const subject& tested_;
  std::size_t rows_ = tested_.plain.rows;
  std::size_t cols_ = tested_.plain.cols;
  value_kind kind_ = tested_.kind;
  doubles in_ = repeating(cols_ * kind_.doubles, 1, 0);
  doubles data_ = repeating(tested_.data_size * tested_.data_lanes, 2, 2);
  doubles scale_{longest, 3, 2};
  std::vector<field> expected_;

  static doubles repeating(std::size_t size, unsigned seed, long double centre) {
    doubles all(longest * size, seed, centre);
    for (std::size_t k = period * size; k < longest * size; ++k) {
      all.data()[k] = all.data()[k - period * size];
    }
    return all;
  }

public:
  explicit trial(const subject& tested) : tested_(tested) {
    const value_kind of_data{tested.data_lanes, tested.data_lanes, 0};
    for (std::size_t k = 0; k < period * kind_.lanes; ++k) {
      expected_.push_back(
          tested.plain.apply(element_at(in_.data(), k / kind_.lanes, cols_, kind_, k % kind_.lanes),
                             element_at(data_.data(), k / kind_.lanes, tested.data_size, of_data, k % of_data.lanes)));
    }
  }

  void check(route way, std::size_t count, bool in_place) {
    using enum route;
    CAPTURE(rows_, cols_, kind_.doubles, kind_.lanes, kind_.square, way, count, in_place);
    doubles before = in_place ? in_ : doubles(count * rows_ * kind_.doubles, 4);
    doubles out = before;
    REQUIRE(tested_.run(way, {in_place ? out.data() : in_.data(), out.data(), data_.data(), scale_.data(), count}) ==
            lobatto::status::ok);
    const bool adds = way == add || way == add_scaled || way == batch_add || way == batch_add_scaled;
    const bool scales = way == apply_scaled || way == add_scaled || way == sum || way == batch_add_scaled;
    long double largest = 1;
    long double error = 0;
    for (std::size_t k = 0; k < count * kind_.lanes; ++k) {
      const std::size_t e = k / kind_.lanes;
      const double factor = way == batch_scaled ? scale_.data()[e] : (scales ? scale_.data()[0] : 1);
      const field old = element_at(before.data(), e, rows_, kind_, k % kind_.lanes);
      const field found = element_at(out.data(), e, rows_, kind_, k % kind_.lanes);
      for (std::size_t i = 0; i < rows_; ++i) {
        const number truth = expected_[k % expected_.size()][i] * factor + (adds ? old[i] : number{});
        const long double difference = std::abs(found[i].a - truth.a) + std::abs(found[i].b - truth.b);
        largest = std::max(largest, std::abs(truth.a) + std::abs(truth.b));
        error = difference > error || std::isnan(difference) ? difference : error;
      }
    }
    CHECK(error <= 64 * epsilon<double> * largest);
  }

  void check_all() {
    using enum route;
    for (const route way :
         {call, apply, apply_scaled, add, add_scaled, sum, batch, batch_scaled, batch_add, batch_add_scaled}) {
      for (const std::size_t count : {std::size_t{1}, std::size_t{3}, longest}) {
        if ((way == sum && tested_.data_size != 0) || (count > 1 && way < batch)) {
          continue;
        }
        check(way, count, false);
        if (rows_ == cols_ && (way == apply || way == apply_scaled || way == batch || way == batch_scaled)) {
          check(way, count, true);
        }
      }
    }
  }
};

} // namespace

void check_subject(const subject& tested) {
  trial(tested).check_all();
}

} // namespace test
