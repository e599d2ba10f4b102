#pragma once

// Two whole kernels as an engineer writes them without the library's operators: the baseline to beat.

#include <lobatto/lobatto.hpp>

#include <cstddef>

// NOLINTBEGIN: a baseline is kept as it was written
namespace plain {

using std::size_t;

/// The next (step 1) or previous (step -1) element along an axis of a periodic mesh of K^3 elements.
template <size_t Axis>
size_t neighbour(size_t e, size_t K, int step) {
  const size_t stride = Axis == 0 ? 1 : Axis == 1 ? K : K * K;
  const size_t c = e / stride % K;
  return e + ((c + K + static_cast<size_t>(step)) % K - c) * stride;
}

struct flux {
  double p;
  double v;
};

inline flux upwind(double p_left, double v_left, double p_right, double v_right) {
  return {0.5 * (v_left + v_right + p_left - p_right), 0.5 * (p_left + p_right + v_left - v_right)};
}

/// Weak DG with the exact mass matrix for p_t + div v = 0, v_t + grad p = 0 on the periodic unit cube.
/// The layout is q[(field * K^3 + element) * n^3 + node], with the fields p, u, v, w.
template <size_t N>
void acoustics(const double* __restrict in, double* __restrict out, size_t K) {
  using B = lobatto::gll<N>;
  constexpr size_t n = N + 1, n2 = n * n, n3 = n2 * n;
  static constexpr auto D = lobatto::transpose(lobatto::weak_derivative<B>).matrix();
  static constexpr auto L = lobatto::transpose(lobatto::lift<B>).matrix();
  const size_t E = K * K * K, F = E * n3;
  const double s = 2.0 * static_cast<double>(K);
  for (size_t e = 0; e < E; ++e) {
    double fp[3][2][n][n], fv[3][2][n][n];
    const auto faces = [&]<size_t A>() {
      constexpr size_t si = A == 0 ? 1 : A == 1 ? n : n2, sa = A == 0 ? n : 1, sb = A == 2 ? n : n2;
      const size_t down = neighbour<A>(e, K, -1) * n3, up = neighbour<A>(e, K, 1) * n3, me = e * n3;
      const double *p = in, *v = in + (1 + A) * F;
      for (size_t b = 0; b < n; ++b) {
        for (size_t a = 0; a < n; ++a) {
          const size_t lo = a * sa + b * sb, hi = lo + N * si;
          const flux f0 = upwind(p[down + hi], v[down + hi], p[me + lo], v[me + lo]);
          const flux f1 = upwind(p[me + hi], v[me + hi], p[up + lo], v[up + lo]);
          fp[A][0][b][a] = f0.p, fv[A][0][b][a] = f0.v, fp[A][1][b][a] = -f1.p, fv[A][1][b][a] = -f1.v;
        }
      }
    };
    faces.template operator()<0>();
    faces.template operator()<1>();
    faces.template operator()<2>();

    const double *p = in + e * n3, *u = p + F, *v = u + F, *w = v + F;
    for (size_t z = 0; z < n; ++z) {
      for (size_t y = 0; y < n; ++y) {
        double rp[n]{}, ru[n]{}, rv[n]{}, rw[n]{};
        for (size_t j = 0; j < n; ++j) {
          for (size_t x = 0; x < n; ++x) {
            const size_t ix = j + n * y + n2 * z, iy = x + n * j + n2 * z, iz = x + n * y + n2 * j;
            rp[x] += D[j][x] * u[ix] + D[j][y] * v[iy] + D[j][z] * w[iz];
            ru[x] += D[j][x] * p[ix], rv[x] += D[j][y] * p[iy], rw[x] += D[j][z] * p[iz];
          }
        }
        for (size_t k = 0; k < 2; ++k) {
          for (size_t x = 0; x < n; ++x) {
            rp[x] += L[k][x] * fp[0][k][z][y] + L[k][y] * fp[1][k][z][x] + L[k][z] * fp[2][k][y][x];
            ru[x] += L[k][x] * fv[0][k][z][y], rv[x] += L[k][y] * fv[1][k][z][x], rw[x] += L[k][z] * fv[2][k][y][x];
          }
        }
        double* row = out + e * n3 + n * y + n2 * z;
        for (size_t x = 0; x < n; ++x) {
          row[x] = s * rp[x], row[F + x] = s * ru[x], row[2 * F + x] = s * rv[x], row[3 * F + x] = s * rw[x];
        }
      }
    }
  }
}

/// v = D^T G D u on one deformed element; g holds the factors rr, rs, rt, ss, st, tt, each for all n^3 nodes.
template <size_t N, class V>
void laplace(const V* __restrict u, const V* __restrict g, V* __restrict v) {
  constexpr size_t n = N + 1, n3 = n * n * n;
  static constexpr auto D = lobatto::derivative<lobatto::gll<N>>.matrix();
  V r[n3], s[n3], t[n3];
  for (size_t z = 0; z < n; ++z) {
    for (size_t y = 0; y < n; ++y) {
      for (size_t x = 0; x < n; ++x) {
        V a{}, b{}, c{};
        for (size_t m = 0; m < n; ++m) {
          a += u[m + n * (y + n * z)] * D[x][m];
          b += u[x + n * (m + n * z)] * D[y][m];
          c += u[x + n * (y + n * m)] * D[z][m];
        }
        const size_t i = x + n * (y + n * z);
        r[i] = g[i] * a + g[n3 + i] * b + g[2 * n3 + i] * c;
        s[i] = g[n3 + i] * a + g[3 * n3 + i] * b + g[4 * n3 + i] * c;
        t[i] = g[2 * n3 + i] * a + g[4 * n3 + i] * b + g[5 * n3 + i] * c;
      }
    }
  }
  for (size_t z = 0; z < n; ++z) {
    for (size_t y = 0; y < n; ++y) {
      for (size_t x = 0; x < n; ++x) {
        V a{};
        for (size_t m = 0; m < n; ++m) {
          a += r[m + n * (y + n * z)] * D[m][x] + s[x + n * (m + n * z)] * D[m][y] + t[x + n * (y + n * m)] * D[m][z];
        }
        v[x + n * (y + n * z)] = a;
      }
    }
  }
}

} // namespace plain
// NOLINTEND
