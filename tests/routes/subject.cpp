#include "subject.hpp"

#include <numeric>
#include <support/checks.hpp>
#include <utility>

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
  static constexpr std::size_t most_lanes = 8;

  const subject& tested_;
  std::size_t rows_ = tested_.plain.rows;
  std::size_t cols_ = tested_.plain.cols;
  value_kind kind_ = tested_.kind;
  doubles in_ = repeating(cols_ * kind_.doubles, 1, 0);
  doubles data_ = repeating(tested_.data_size * tested_.data_lanes, 2, 2);
  doubles scale_{longest, 3, 2};
  std::vector<field> expected_;
  std::vector<field> gathered_results_;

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
    const std::vector<int> from = indices<int>(period, cols_, period, 5);
    for (std::size_t k = 0; k < period * kind_.lanes; ++k) {
      const std::size_t e = k / kind_.lanes;
      const field data = element_at(data_.data(), e, tested.data_size, of_data, k % of_data.lanes);
      expected_.push_back(tested.plain.apply(element_at(in_.data(), e, cols_, kind_, k % kind_.lanes), data));

      const field values = element_at(in_.data(), 0, shared_values, kind_, k % kind_.lanes);
      field gathered;
      for (const int index : std::span(from).subspan(e * cols_, cols_)) {
        gathered.push_back(index < 0 ? number{0, 0, kind_.square} : values[static_cast<std::size_t>(index)]);
      }
      gathered_results_.push_back(tested.plain.apply(gathered, data));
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

  /// Indices that repeat, within an element too, and of which some are negative. The last value has none.
  template <class Index>
  static std::vector<Index> indices(std::size_t count, std::size_t size, std::size_t repeats_after, unsigned seed) {
    const numbers random = random_values(repeats_after * size, seed);
    std::vector<Index> all(count * size);
    for (std::size_t k = 0; k < all.size(); ++k) {
      all[k] = static_cast<Index>(std::floor((random[k % random.size()] + 1) * 5.99L)) - 2;
    }
    return all;
  }

  void check_indexed(route way, std::size_t count) {
    CAPTURE(rows_, cols_, kind_.doubles, kind_.lanes, kind_.square, way, count);
    std::vector<int> from = indices<int>(count, cols_, period, 5);
    std::vector<long long> to = indices<long long>(count, rows_, count, 6);
    const std::size_t size = way == route::gathered ? count * rows_ : shared_values;
    if (way == route::gathered) {
      std::iota(to.begin(), to.end(), 0);
    }
    doubles before(size * kind_.doubles, 4);
    doubles out = before;
    const auto run = [&] {
      return tested_.run(way, {in_.data(), out.data(), data_.data(), scale_.data(), count, from, to});
    };

    const int last_in = std::exchange(from.back(), int{shared_values});
    CHECK(run() == lobatto::status::index_out_of_range);
    from.back() = last_in;
    if (way != route::gathered) {
      const long long first_out = std::exchange(to.front(), 1LL << 32U);
      CHECK(run() == lobatto::status::index_out_of_range);
      to.front() = first_out;
    }
    CHECK(std::equal(out.data(), out.data() + size * kind_.doubles, before.data()));
    REQUIRE(run() == lobatto::status::ok);

    std::size_t wrong = 0;
    for (std::size_t lane = 0; lane < kind_.lanes; ++lane) {
      // What each entry may hold: the sum, or what any one element gives it.
      const field old = element_at(before.data(), 0, size, kind_, lane);
      std::vector<field> allowed(size);
      long double largest = 1;
      for (std::size_t k = 0; k < to.size(); ++k) {
        const std::size_t e = k / rows_;
        const double factor = way == route::gathered ? 1 : scale_.data()[way == route::shared ? e : 0];
        const number part = gathered_results_[e % period * kind_.lanes + lane][k % rows_] * factor;
        largest = std::max(largest, std::abs(part.a) + std::abs(part.b));
        if (to[k] >= 0) {
          field& own = allowed[static_cast<std::size_t>(to[k])];
          own.push_back(way != route::shared_add
                            ? part
                            : part + (own.empty() ? old[static_cast<std::size_t>(to[k])] : own.back()));
        }
      }
      const field found = element_at(out.data(), 0, size, kind_, lane);
      for (std::size_t i = 0; i < size; ++i) {
        const std::size_t terms = way == route::shared_add ? std::max<std::size_t>(allowed[i].size(), 1) : 1;
        const field choices =
            allowed[i].empty() ? field{old[i]} : (way == route::shared_add ? field{allowed[i].back()} : allowed[i]);
        const auto is_near = [&](number truth) {
          return std::abs(found[i].a - truth.a) + std::abs(found[i].b - truth.b) <=
                 64 * epsilon<double> * largest * terms;
        };
        wrong += std::ranges::any_of(choices, is_near) ? 0U : 1U;
      }
    }
    CHECK(wrong == 0);
  }

  void check_all() {
    for (const route way : {route::gathered, route::shared, route::shared_add}) {
      for (std::size_t count = 1; count <= 2 * most_lanes + 1; ++count) {
        check_indexed(way, count);
      }
    }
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
