// The functions of packs, at every width that a user's function can meet.

#include <support/checks.hpp>

#include <cmath>
#include <complex>
#include <random>

using namespace lobatto;
using namespace test;

namespace {

template <class T>
using limits = std::numeric_limits<T>;

/// Edge values, then seeded random bits, then random values where exp is finite. There are 16 k of them.
template <class T>
std::vector<T> samples() {
  std::vector<T> all{limits<T>::quiet_NaN()};
  for (const T edge : {T{0}, T{1}, limits<T>::infinity(), limits<T>::max(), limits<T>::min(), limits<T>::denorm_min(),
                       std::sqrt(T{0.5}), std::sqrt(T{2}), std::log(T{2}) / 2, std::log(limits<T>::max()),
                       std::log(limits<T>::min()), std::log(limits<T>::denorm_min())}) {
    for (const T x : {edge, std::nextafter(edge, T{0}), std::nextafter(edge, limits<T>::infinity())}) {
      all.insert(all.end(), {x, -x});
    }
  }
  std::mt19937_64 engine(1);
  const auto mantissa = [&] { return 1 + static_cast<T>(engine()) * static_cast<T>(0x1p-64); };
  const auto below = [&](int count) { return static_cast<int>(engine() % static_cast<unsigned>(count)); };
  while (all.size() < 512) {
    const int lowest = limits<T>::min_exponent - limits<T>::digits;
    all.push_back(std::ldexp(mantissa(), lowest + below(limits<T>::max_exponent - 1 - lowest)));
  }
  while (all.size() < 1024) {
    const T x = std::ldexp(mantissa(), below(16) - 16) * static_cast<T>(limits<T>::max_exponent);
    all.push_back(below(2) == 0 ? x : -x);
  }
#ifdef __arm__
  // NEON's and Helium's packs take a subnormal number for 0, as an argument and as a result.
  const auto is_subnormal = [](T x) { return std::fpclassify(x) == FP_SUBNORMAL; };
  std::ranges::replace_if(
      all, [&](T x) { return lane_count<T> > 1 && (is_subnormal(x) || is_subnormal(std::exp(x))); }, 1);
#endif
  return all;
}

/// f on packs of type V, which take the values in turn.
template <class V, class T, class F>
std::vector<T> on_packs(const std::vector<T>& x, const std::vector<T>& y, F f) {
  std::vector<T> results;
  for (std::size_t first = 0; first < x.size(); first += detail::lanes_in<V>) {
    const V result = f(detail::from_each_lane<V>([&](std::size_t k) { return x[first + k]; }),
                       detail::from_each_lane<V>([&](std::size_t k) { return y[first + k]; }));
    for (std::size_t k = 0; k < detail::lanes_in<V>; ++k) {
      results.push_back(detail::lane_at(result, k));
    }
  }
  return results;
}

template <class T>
bool is_same(T a, T b) {
  return std::isnan(a) ? std::isnan(b) : a == b && std::signbit(a) == std::signbit(b);
}

/// The standard's result where that is no ordinary number, and otherwise within 2 ulp of the oracle's.
template <class T>
class accuracy {
  std::vector<T> standard_;
  oracle::matrix truth_;

  static bool is_ordinary(T x, T result) { return std::isfinite(x) && std::isfinite(result) && result != 0; }

  [[nodiscard]] oracle::matrix ordinary(const std::vector<T>& x, const std::vector<T>& values) const {
    numbers kept;
    for (std::size_t k = 0; k < x.size(); ++k) {
      if (is_ordinary(x[k], standard_[k])) {
        kept.push_back(values[k]);
      }
    }
    return oracle::column(kept);
  }

public:
  accuracy(const std::vector<T>& x, T (*standard)(T, T), oracle::matrix (*exact)(const oracle::matrix&))
      : standard_(on_packs<T>(x, x, standard)), truth_(exact(ordinary(x, x))) {}

  void check(const std::vector<T>& x, const std::vector<T>& found) const {
    CHECK(std::ranges::max(oracle::ulps<T>(ordinary(x, found), truth_)) <= 2);
    std::size_t wrong = 0;
    for (std::size_t k = 0; k < x.size(); ++k) {
      wrong += is_ordinary(x[k], standard_[k]) || is_same(found[k], standard_[k]) ? 0U : 1U;
    }
    CHECK(wrong == 0);
  }
};

template <class T, class... V>
void check_widths() {
  const std::vector<T> x = samples<T>();
  std::vector<T> y = x;
  std::rotate(y.begin(), y.begin() + 1, y.end());
  const accuracy<T> of_exp(x, [](T a, T /*b*/) { return std::exp(a); }, oracle::exp);
  const accuracy<T> of_log(x, [](T a, T /*b*/) { return std::log(a); }, oracle::log);
  const auto check = [&]<class Pack>(std::type_identity<Pack>) {
    CAPTURE(sizeof(T), sizeof(Pack));
    const auto agree = [&](auto ours, T (*standard)(T, T)) {
      return std::ranges::equal(on_packs<Pack>(x, y, ours), on_packs<T>(x, y, standard), is_same<T>);
    };
    of_exp.check(x, on_packs<Pack>(x, y, [](Pack a, Pack /*b*/) { return math::exp(a); }));
    of_log.check(x, on_packs<Pack>(x, y, [](Pack a, Pack /*b*/) { return math::log(a); }));
    CHECK(agree([](Pack a, Pack /*b*/) { return math::sqrt(a); }, [](T a, T /*b*/) { return std::sqrt(a); }));
    CHECK(agree([](Pack a, Pack /*b*/) { return math::abs(a); }, [](T a, T /*b*/) { return std::abs(a); }));
    CHECK(agree([](Pack a, Pack b) { return math::min(a, b); }, [](T a, T b) { return std::min(a, b); }));
    CHECK(agree([](Pack a, Pack /*b*/) { return math::max(0, a); }, [](T a, T /*b*/) { return std::max(T{0}, a); }));
    CHECK(agree([](Pack a, Pack b) { return math::select(a < T{0} || a == b, b, 2); },
                [](T a, T b) { return a < 0 || a == b ? b : 2; }));
    CHECK(agree([](Pack a, Pack /*b*/) { return math::select(a >= T{1}, T{3}, T{4}) + math::constant(a, 0.5); },
                [](T a, T /*b*/) { return a >= 1 ? T{3.5} : T{4.5}; }));
    CHECK(agree([](Pack a, Pack /*b*/) { return math::per_lane([](T c, T d) { return std::atan2(c, d); }, a, T{1}); },
                [](T a, T /*b*/) { return std::atan2(a, T{1}); }));
    for (std::size_t lane = 0; lane <= detail::lanes_in<Pack>; ++lane) {
      const auto one = detail::from_each_lane<Pack>([&](std::size_t k) { return k == lane; });
      CHECK(math::any(one > T{0}) == (lane < detail::lanes_in<Pack>));
    }
  };
  check(std::type_identity<T>{});
  check(std::type_identity<detail::packs::simd<T, 1>>{});
  (check(std::type_identity<V>{}), ...);
  CHECK(std::ranges::all_of(x, [](T a) { return is_same(detail::root_by_digits(a), std::sqrt(a)); }));
}

template <class T, std::size_t Width = lane_count<T>, class... V>
void check_type() {
  if constexpr (Width > 1 && Width >= detail::least_lanes<T>) {
    check_type<T, Width / 2, detail::packs::simd<T, Width>, V...>();
  } else {
    check_widths<T, V...>();
  }
}

struct dual {
  double value;
  double slope;

  friend dual sqrt(dual x) { return {std::sqrt(x.value), x.slope / 2 / std::sqrt(x.value)}; }
  friend dual operator+(dual x, double c) { return {x.value + c, x.slope}; }
  friend bool operator<(dual x, double c) { return x.value < c; }
};

static_assert(math::sqrt(2.0) == 0x1.6a09e667f3bcdp+0 && math::sqrt(0x1p-148F) == 0x1p-74F && math::sqrt(9) == 3);
static_assert(math::exp(0.0) == 1 && max_difference(math::exp(1.0F), 2.7182817F) < 3e-7F && math::exp(-800.0) == 0);
static_assert(math::exp(710.0) == limits<double>::infinity() && math::log(0.0F) == -limits<float>::infinity());
static_assert(math::log(1.0) == 0 && max_difference(math::log(10.0L), 2.302585092994045684L) < 1e-15L);
static_assert(math::abs(-2.0) == 2 && math::min(1.0F, 2) == 1 && math::select(1 < 2, 3.0, 4) == 3 && math::any(true));

} // namespace

TEST_CASE("math: every function at every width") {
  check_type<float>();
  check_type<double>();
#ifndef __wasm__ // its C library works out long double in double, and so is no reference
  check_type<long double>();
#endif
}

TEST_CASE("math: other types get their own functions") {
  CHECK(math::sqrt(dual{4, 1}).slope == 0.25);
  CHECK(math::abs(std::complex{3.0, 4.0}) == 5);
  CHECK(math::exp(std::complex{0.0, 1.0}) == std::exp(std::complex{0.0, 1.0}));
  CHECK(math::log(std::complex{0.0, 1.0}) == std::log(std::complex{0.0, 1.0}));
  CHECK(math::max(dual{4, 1}, 3.0).slope == 1);
  const dual floor = math::max(dual{2, 1}, 3.0);
  CHECK((floor.value == 3 && floor.slope == 0));
}
