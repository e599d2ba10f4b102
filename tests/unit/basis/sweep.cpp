// The degrees LOBATTO_SWEEP, in depth. CI compiles this file many times, to cover every degree to 64 and a spread to
// 256.

#include <support/checks.hpp>

using namespace lobatto;
using namespace test;

namespace {

template <std::size_t N>
void check_degree() {
  check_tables<gll<N, float>>();
  check_tables<gll<N>>();
  check_tables<gll<N, long double>>();
  check_mass_pair<gll<N, float>>();
  check_mass_pair<gll<N>>();

  // The other rules and families take turns.
  using family =
      std::conditional_t<N % 3 == 0, legendre,
                         std::conditional_t<N % 3 == 1, jacobi_halves<N % 17, static_cast<int>(N % 5) - 1>, chebyshev>>;
  using other_rule =
      std::conditional_t<N % 2 == 0, std::conditional_t<N % 5 < 2, rule::radau_right, rule::radau>, rule::gauss>;
  using other = basis<family, std::conditional_t<N % 3 != 0 && N % 4 < 2, rule::lobatto, other_rule>, N>;
  check_tables<other>();
  check_mass_pair<other>();
}

template <std::size_t... N>
void check_degrees() {
  (check_degree<N>(), ...);
}

} // namespace

#define LOBATTO_QUOTE(...) #__VA_ARGS__
#define LOBATTO_NAME(...) "tables and mass operators of degrees " LOBATTO_QUOTE(__VA_ARGS__)

TEST_CASE(LOBATTO_NAME(LOBATTO_SWEEP)) {
  check_degrees<LOBATTO_SWEEP>();
}
