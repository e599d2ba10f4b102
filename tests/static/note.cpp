// The claims of Teukolsky's note, on the operators themselves.

#include <lobatto/lobatto.hpp>

using namespace lobatto;

namespace {

template <class A, class B>
constexpr bool same(const A& a, const B& b) {
  return max_difference(a.matrix(), b.matrix()) <= 1e-15;
}

template <class A, class B>
constexpr auto sum(const A& a, const B& b) {
  auto total = a.matrix();
  const auto added = b.matrix();
  for (std::size_t i = 0; i < A::rows; ++i) {
    for (std::size_t j = 0; j < A::cols; ++j) {
      total[i][j] += added[i][j];
    }
  }
  return total;
}

template <std::size_t Size>
constexpr auto diagonal(auto entry) {
  std::array<std::array<double, Size>, Size> matrix{};
  for (std::size_t k = 0; k < Size; ++k) {
    matrix[k][k] = entry(k);
  }
  return matrix;
}

template <class B>
struct claims_for_any_weight {
  /// The cardinal-function expansion: to_modal holds w_j p_k(x_j) / gamma_k, and inverts to_nodal.
  static_assert(same(compose(to_nodal<B>, to_modal<B>), identity<B>));

  /// M is the integral of l_i l_j, here by a Gauss rule that is exact for it; W is not.
  using exact = basis<typename B::family, rule::gauss, B::degree>;
  static_assert(same(mass<B>, compose(transpose(interpolation<B, exact>),
                                      compose(lumped_mass<exact>, interpolation<B, exact>))));
  static_assert(!same(mass<B>, lumped_mass<B>));
  static_assert(same(compose(inverse_mass<B>, mass<B>), identity<B>));

  /// M^-1 S = W^-1 S = D
  static_assert(same(compose(mass<B>, derivative<B>), stiffness<B>));
  static_assert(same(compose(inverse_mass<B>, stiffness<B>), derivative<B>));
  static_assert(same(compose(inverse_lumped_mass<B>, stiffness<B>), derivative<B>));
};

template <std::size_t N, class B = gll<N>>
struct claims : claims_for_any_weight<B> {
  /// Discrete orthogonality, with gamma_N = 2/N in the place of h_N.
  static constexpr auto gram(auto m) { return compose(transpose(to_nodal<B>), compose(m, to_nodal<B>)).matrix(); }
  static constexpr double h(std::size_t k) { return 2 / static_cast<double>(2 * k + 1); }
  static_assert(gram(mass<B>) == diagonal<N + 1>(h));
  static_assert(gram(lumped_mass<B>) == diagonal<N + 1>([](std::size_t k) { return k == N ? 2.0 / N : h(k); }));

  /// S + S^T is the boundary matrix.
  static_assert(sum(stiffness<B>, transpose(stiffness<B>)) ==
                diagonal<N + 1>([](std::size_t k) { return k == 0 ? -1 : (k == N ? 1 : 0); }));

  /// Projection onto a finer grid, M^-1 <l_i, l_j>, is interpolation, whether the mass is exact or lumped.
  using fine = gll<N + 2>;
  using exact = gauss<N + 2>;
  static constexpr auto load =
      compose(transpose(interpolation<fine, exact>), compose(mass<exact>, interpolation<B, exact>));
  static_assert(same(compose(inverse_mass<fine>, load), interpolation<B, fine>));
  static_assert(same(compose(inverse_lumped_mass<fine>, load), interpolation<B, fine>));
  static_assert(same(projection<B, fine>, interpolation<B, fine>) && same(to_mortar<B, fine>, interpolation<B, fine>));

  /// Back from a whole mortar it differs from interpolation just when the degree drops.
  static_assert(same(from_mortar<B, gauss<N>>, interpolation<gauss<N>, B>));
  static_assert(same(from_mortar<B, B>, interpolation<B, B>));
  static_assert(!same(from_mortar<B, fine>, interpolation<fine, B>));
  static_assert(same(from_mortar<B, fine>, projection<fine, B>));

  /// To the mortars and back is the identity.
  template <part Part>
  static constexpr auto round_trip = compose(from_mortar<B, fine, Part>, to_mortar<B, fine, Part>);
  static_assert(same(round_trip<part::whole>, identity<B>));
  static_assert(max_difference(sum(round_trip<part::lower>, round_trip<part::upper>), identity<B>.matrix()) <= 1e-15);
};

template struct claims<1>;
template struct claims<4>;
template struct claims<7>;
template struct claims_for_any_weight<basis<chebyshev, rule::lobatto, 5>>;
template struct claims_for_any_weight<basis<jacobi<std::ratio<0>, std::ratio<1>>, rule::lobatto, 4>>;

} // namespace
