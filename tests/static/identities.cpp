// The identities hold on true bases, and fail when one value is off by 1e-9.

#include <lobatto/lobatto.hpp>

using namespace lobatto;
using namespace lobatto::identities;

namespace {

using axisymmetric = jacobi<std::ratio<0>, std::ratio<1>>;

static_assert(all<gll<1>> && all<gll<2, float>> && all<gll<7, long double>> && all<gll<max_identity_degree>>);
static_assert(all<gauss<0>> && all<gauss<5>> && all<radau<0>> && all<radau<6, float>>);
static_assert(all<basis<chebyshev, rule::lobatto, 8>> && all<basis<axisymmetric, rule::lobatto, 6>>);
static_assert(all<basis<jacobi<std::ratio<8>, std::ratio<-1, 2>>, rule::radau, 9>>);
static_assert(!summation_by_parts<basis<chebyshev, rule::lobatto, 4>>);

template <std::size_t Size>
constexpr std::array<double, Size> nudged(std::array<double, Size> table) {
  table[1] += 1e-9;
  return table;
}

template <class B>
struct wrong_node : B {
  static constexpr auto nodes = nudged(B::nodes);
};
template <class B>
struct wrong_weight : B {
  static constexpr auto weights = nudged(B::weights);
};
template <class B>
struct wrong_p_n : B {
  static constexpr auto p_n = nudged(B::p_n);
};
template <class B>
struct wrong_h_n : B {
  static constexpr double h_n = B::h_n + 1e-9;
};
template <class B>
struct wrong_gamma_n : B {
  static constexpr double gamma_n = B::gamma_n + 1e-9;
};
template <class B>
struct wrong_alpha : B {
  static constexpr double alpha = B::alpha + 1e-9;
};
template <class B>
struct wrong_beta : B {
  static constexpr double beta = B::beta + 1e-9;
};
template <class B>
struct unchanged : B {};

template <class B>
constexpr bool fails_each = !quadrature<B> && !orthogonality<B> && !cardinal_expansion<B> && !mass_inverse<B> &&
                            !differentiation<B> && !summation_by_parts<B> && !all<B>;

template <class B>
struct faults_are_found {
  static_assert(all<unchanged<B>>);
  static_assert(fails_each<wrong_node<B>>);
  static_assert(fails_each<wrong_weight<B>>);
  static_assert(!orthogonality<wrong_p_n<B>> && !mass_inverse<wrong_p_n<B>> && !differentiation<wrong_p_n<B>>);
  static_assert(!orthogonality<wrong_h_n<B>> && !mass_inverse<wrong_h_n<B>>);
  static_assert(!orthogonality<wrong_gamma_n<B>> && !cardinal_expansion<wrong_gamma_n<B>>);
  static_assert(!mass_inverse<wrong_alpha<B>> && !mass_inverse<wrong_beta<B>>);
};

template struct faults_are_found<gll<4>>;
template struct faults_are_found<gauss<3>>;

} // namespace
