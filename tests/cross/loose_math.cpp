// Prints the largest errors of exp and log in ulp, on numbers and packs and in each rounding mode, and then a root.

#include <lobatto/lobatto.hpp>

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <cstdio>
#include <limits>

namespace {

using namespace lobatto;

template <class T>
long double largest_error(int mode, auto ours, long double (*truth)(long double), T (*argument)(int)) {
  long double largest = 0;
  for (int k = -4000; k <= 4000; ++k) {
    const volatile T x = argument(k);
    std::fesetround(mode);
    const volatile T found[] = {ours(T{x}), ours(broadcast(T{x}))[lane_count<T> - 1]};
    std::fesetround(FE_TONEAREST);
    const long double exact = truth(x);
    const long double ulp = std::ldexp(1.0L * std::numeric_limits<T>::epsilon(), std::ilogb(exact));
    largest = std::max({largest, std::abs(found[0] - exact) / ulp, std::abs(found[1] - exact) / ulp});
  }
  return largest;
}

template <class T>
long double largest_error(int mode) {
  constexpr T step = static_cast<T>(std::numeric_limits<T>::max_exponent / 6000.0);
  const auto ours_exp = [](auto x) { return math::exp(x); };
  const auto ours_log = [](auto x) { return math::log(x); };
  return std::max(
      largest_error<T>(mode, ours_exp, expl, [](int k) { return static_cast<T>(k) * step; }),
      largest_error<T>(mode, ours_log, logl, [](int k) { return std::exp((static_cast<T>(k) + T{0.5}) / 700); }));
}

} // namespace

int main() {
  for (const int mode : {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    std::printf("%Lf\n", std::max(largest_error<float>(mode), largest_error<double>(mode)));
  }
  const volatile double subnormal = 1e-310; // fast-math builds take it for 0
  std::printf("%a\n", detail::root_by_digits<double>(subnormal));
}
