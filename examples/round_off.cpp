// The rounding error of three ways to apply M^-1 in double, as CSV:
//   rank_one     this library's diag(1/w) + beta p p^T
//   dense        the correctly rounded M, inverted by LU decomposition
//   vandermonde  V V^T, with V the orthonormal Legendre polynomials at the nodes, as many nodal DG codes form it
// Each is the largest |error| / (eps ||M^-1|| ||u||), in the maximum norm, over 20 random vectors. The truth is
// V V^T u in 50 digits.

#include <lobatto/lobatto.hpp>

#include <Eigen/LU>
#include <boost/multiprecision/cpp_bin_float.hpp>

#include <cstdio>
#include <functional>
#include <random>
#include <vector>

namespace {

using exact = boost::multiprecision::cpp_bin_float_50;
using Eigen::Index, Eigen::MatrixXd, Eigen::VectorXd;

/// sqrt(k + 1/2) P_k(x) for k < size.
template <class Number>
std::vector<Number> orthonormal_legendre(const Number& x, Index size) {
  using std::sqrt;
  std::vector<Number> values;
  Number before = 0;
  Number p = 1;
  for (int k = 0; k < size; ++k) {
    values.push_back(p * sqrt(Number(k + 0.5)));
    before = std::exchange(p, ((2 * k + 1) * x * p - k * before) / (k + 1));
  }
  return values;
}

/// The nodes are the zeros of x P_N - P_{N-1}, whose slope is (N + 1) P_N.
exact refine(exact x, Index size) {
  const exact ratio = sqrt(exact(2 * size - 1) / (2 * size - 3));
  for (int steps = 0; steps < 2; ++steps) {
    const auto p = orthonormal_legendre(x, size);
    x -= (x - ratio * p[p.size() - 2] / p.back()) / size;
  }
  return x;
}

exact dot(const std::vector<exact>& a, const std::vector<exact>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), exact(0));
}

void measure(std::span<const double> nodes, const std::function<void(VectorXd&)>& rank_one) {
  const auto size = static_cast<Index>(nodes.size());
  const auto tabulate = [&](auto entry) -> MatrixXd {
    return MatrixXd::NullaryExpr(size, size, [&](Index i, Index j) {
      return static_cast<double>(entry(static_cast<std::size_t>(i), static_cast<std::size_t>(j)));
    });
  };
  std::vector<std::vector<exact>> v;
  std::vector<std::vector<double>> v_in_double;
  for (const double x : nodes) {
    v.push_back(orthonormal_legendre(refine(x, size), size));
    v_in_double.push_back(orthonormal_legendre(x, size));
  }

  // With q = sqrt(N + 1/2) P_N and c = (2N + 1) / (N (N + 1)): M_ij = c (delta_ij - 1 / (2N + 1)) / (q_i q_j).
  const exact c = exact(2 * size - 1) / (size * (size - 1));
  const MatrixXd dense = tabulate([&](std::size_t i, std::size_t j) {
                           return c / (v[i].back() * v[j].back()) * ((i == j ? 1 : 0) - exact(1) / (2 * size - 1));
                         }).inverse();
  const MatrixXd plain_v = tabulate([&](std::size_t i, std::size_t k) { return v_in_double[i][k]; });
  const MatrixXd vandermonde = plain_v * plain_v.transpose();
  const double unit = std::numeric_limits<double>::epsilon() * dense.cwiseAbs().rowwise().sum().maxCoeff();

  std::mt19937_64 engine(1);
  std::array<double, 3> worst{};
  for (int trial = 0; trial < 20; ++trial) {
    const VectorXd u = VectorXd::NullaryExpr(size, [&] { return std::uniform_real_distribution(-1.0, 1.0)(engine); });
    std::array<VectorXd, 3> found{u, dense * u, vandermonde * u};
    rank_one(found[0]);

    std::vector<exact> modes(nodes.size());
    for (std::size_t k = 0; k < v.size() * v.size(); ++k) {
      modes[k % v.size()] += v[k / v.size()][k % v.size()] * u[static_cast<Index>(k / v.size())];
    }
    for (Index i = 0; i < size; ++i) {
      const exact truth = dot(v[static_cast<std::size_t>(i)], modes);
      for (std::size_t way = 0; way < 3; ++way) {
        worst[way] =
            std::max(worst[way], static_cast<double>(abs(found[way][i] - truth)) / (unit * u.cwiseAbs().maxCoeff()));
      }
    }
  }
  std::printf("%zu,%.3g,%.3g,%.3g\n", nodes.size() - 1, worst[0], worst[1], worst[2]);
}

template <std::size_t... N>
void measure_degrees() {
  (measure(lobatto::gll<N>::nodes,
           [](VectorXd& u) {
             const std::span<double, N + 1> values(u.data(), N + 1);
             lobatto::inverse_mass<lobatto::gll<N>>.apply(values, values);
           }),
   ...);
}

} // namespace

int main() { // NOLINT(bugprone-exception-escape): Boost.Multiprecision could throw
  std::printf("degree,rank_one,dense,vandermonde\n");
  measure_degrees<2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 256>();
}
