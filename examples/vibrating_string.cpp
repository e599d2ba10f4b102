// Lumped, exact and blended mass for continuous elements, as CSV. The problem is the eighth mode of u_tt = u_xx on
// [0, 1] with fixed ends. `frequency_error` is relative, and belongs to the mesh alone. `error` is the largest at a
// node after 100 1/4 periods of leapfrog, raised to `order` in time, at 95% of its stable step. `courant` is that step
// over h.

#include <lobatto/lobatto.hpp>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numbers>
#include <vector>

namespace {

using namespace lobatto;
using vector = std::vector<double>;

constexpr std::size_t mode = 8;
constexpr double omega = mode * std::numbers::pi;
constexpr double duration = 100.25 * 2 / mode;

/// The k-th squared frequency on elements of width 2, by bisection: K - lambda M has as many negative pivots as there
/// are squared frequencies below lambda.
template <class B, class Share>
double eigenvalue(std::size_t k, std::size_t elements) {
  constexpr std::size_t n = B::size;
  double below = 0;
  for (double increase = 256; increase > 1e-17; increase /= 2) {
    std::size_t negative = 0;
    double carried = 0;
    for (std::size_t e = 0; e < elements; ++e) {
      auto a = laplacian<B>.matrix();
      for (std::size_t i = 0; i < n * n; ++i) {
        a[i / n][i % n] -= (below + increase) * blended_mass<B, Share>.matrix()[i / n][i % n];
      }
      a[0][0] += carried;
      for (std::size_t pivot = e == 0 ? 1 : 0; pivot < B::degree; ++pivot) {
        negative += a[pivot][pivot] < 0 ? 1U : 0U;
        for (std::size_t i = (pivot + 1) * n; i < n * n; ++i) {
          a[i / n][i % n] -= i % n > pivot ? a[i / n][pivot] * a[pivot][i % n] / a[pivot][pivot] : 0;
        }
      }
      carried = a.back().back();
    }
    below += negative < k ? increase : 0;
  }
  return below;
}

/// M^-1 K, on vectors that hold the two fixed ends too.
template <class B, class Share>
class wave_operator {
  using mesh = mesh_mass<B, ends::fixed, Share>;

  vector widths_;
  vector storage_ = vector(mesh::storage_size(widths_.size()));
  mesh mass_{widths_, storage_};
  vector inverse_diagonal_ = vector(mass_.size(), 1); ///< a lumped matrix needs no solve

  void solve(std::span<double> u) const {
    if (mass_.solve(u) != status::ok) {
      std::abort();
    }
  }

public:
  explicit wave_operator(std::size_t elements) : widths_(elements, 1 / static_cast<double>(elements)) {
    solve(inverse_diagonal_);
  }

  void operator()(const vector& u, vector& out, double factor) const {
    double shared = 0;
    for (std::size_t first = 0; first + 1 < u.size(); first += B::degree) {
      std::array<double, B::size> force{};
      laplacian<B>.apply(element_span<B::size>(std::span(u).subspan(first), 0), force, factor * 2 / widths_[0]);
      force[0] += shared;
      std::copy_n(force.begin(), B::degree, &out[first]);
      shared = force.back();
    }
    out.front() = 0;
    const std::span inner(&out[1], mass_.size());
    if constexpr (Share::num == Share::den) {
      std::ranges::transform(inner, inverse_diagonal_, inner.begin(), std::multiplies{});
    } else {
      solve(inner);
    }
  }
};

/// u(t + dt) + u(t - dt) = 2 cos(dt sqrt(A)) u(t), with the cosine's series cut off after `order`. It starts at rest.
vector leapfrog(const auto& a, vector u, int order, std::size_t steps) {
  const double dt = duration / static_cast<double>(steps);
  vector before = u;
  vector sum(u.size());
  vector term(u.size());
  for (std::size_t step = 0; step < steps; ++step) {
    for (int k = order; k > 0; k -= 2) {
      a(k == order ? u : sum, term, -dt * dt / (k * (k - 1)));
      std::ranges::transform(u, term, sum.begin(), std::plus{});
    }
    std::ranges::transform(sum, before, before.begin(), [&](double s, double b) { return step == 0 ? s : 2 * s - b; });
    u.swap(before);
  }
  return u;
}

template <class B, class Share>
void measure(const char* name) {
  for (const std::size_t elements : {8U, 12U, 16U, 24U, 32U, 48U, 64U}) {
    const auto count = static_cast<double>(elements);
    const double frequency = 2 * count * std::sqrt(eigenvalue<B, Share>(mode, elements));
    const double highest = 2 * count * std::sqrt(eigenvalue<B, Share>(elements * B::degree - 1, elements));
    const wave_operator<B, Share> a(elements);
    vector start(elements * B::degree + 1);
    for (std::size_t k = 1; k + 1 < start.size(); ++k) {
      const std::size_t e = k / B::degree;
      start[k] = std::sin(omega * (static_cast<double>(e) + (1 + B::nodes[k % B::degree]) / 2) / count);
    }
    // The series stays within [-1, 1] while (dt highest)^2 is below these.
    for (const auto& [order, limit] : {std::pair{2, 4.0}, {4, 12.0}, {8, 21.4}}) {
      const double step = 0.95 * std::sqrt(limit) / highest;
      vector u;
      std::chrono::duration<double> best = std::chrono::hours(1);
      for (int repeat = 0; repeat < 5; ++repeat) {
        const auto begin = std::chrono::steady_clock::now();
        u = leapfrog(a, start, order, static_cast<std::size_t>(std::ceil(duration / step)));
        best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - begin);
      }
      const double error =
          std::abs(std::ranges::max(u, {}, [](double value) { return std::abs(value); })); // the truth is 0
      std::printf("%zu,%s,%zu,%g,%.6e,%d,%.4f,%.3e,%.3e\n", B::degree, name, elements, 2 * count * B::degree / mode,
                  frequency / omega - 1, order, step * count, best.count(), error);
    }
  }
}

template <std::size_t N>
void measure_degree() {
  measure<gll<N>, std::ratio<1>>("lumped");
  measure<gll<N>, std::ratio<0>>("exact");
  measure<gll<N>, std::ratio<N, N + 1>>("blended");
}

} // namespace

int main() {
  std::printf("degree,mass,elements,nodes_per_wavelength,frequency_error,order,courant,seconds,error\n");
  measure_degree<2>();
  measure_degree<3>();
}
