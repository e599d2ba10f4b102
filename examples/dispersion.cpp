// Dispersion and dissipation of upwind DG and flux reconstruction for u_t + u_x = 0, as CSV. A wave exp(i (k x - omega
// t)) makes the left neighbour's values exp(-i k h) times an element's own, which leaves an eigenvalue problem on one
// element. For the omega nearest to k, phase_error is (Re omega - k)/k and dissipation is Im omega / k. Values below
// about 1e-14 are rounding error.

#include "support/upwind_dg.hpp"

#include <lobatto/lobatto.hpp>

#include <Eigen/Eigenvalues>

#include <complex>
#include <cstdio>
#include <numbers>

namespace {

using complex = std::complex<double>;

/// (omega - k)/k on elements of width 2.
template <class B>
complex frequency_error(auto volume, auto lift, double nodes_per_wavelength) {
  const double k = std::numbers::pi * B::size / nodes_per_wavelength;
  Eigen::MatrixXcd frequency(B::size, B::size);
  for (std::size_t j = 0; j < B::size; ++j) {
    std::array<complex, B::size> u{};
    u[j] = 1;
    const complex outflow = lobatto::trace<B>(u)[1];
    const auto inside = volume(u);
    const auto faces = lift(std::array{std::polar(1.0, -2 * k) * outflow, -outflow});
    for (std::size_t i = 0; i < B::size; ++i) {
      frequency(static_cast<Eigen::Index>(i), static_cast<Eigen::Index>(j)) = complex(0, 1) * (inside[i] + faces[i]);
    }
  }
  const Eigen::VectorXcd errors = frequency.eigenvalues().array() / k - 1;
  Eigen::Index nearest = 0;
  errors.cwiseAbs().minCoeff(&nearest);
  return errors[nearest];
}

template <class B>
void print_scheme(const char* name, auto volume, auto lift) {
  for (const double nodes : {3.0, 3.5, 4.0, 5.0, 6.0, 7.0, 8.0, 10.0, 12.0, 16.0, 20.0, 24.0, 32.0}) {
    const complex error = frequency_error<B>(volume, lift, nodes);
    std::printf("%zu,%s,%g,%.9e,%.9e\n", B::degree, name, nodes, error.real(), error.imag());
  }
}

template <std::size_t N>
void print_degree() {
  using namespace lobatto;
  print_scheme<gll<N>>("lumped", lumped_weak_derivative<gll<N>>, lumped_lift<gll<N>>);
  print_scheme<gll<N>>("exact", weak_derivative<gll<N>>, lift<gll<N>>);
  print_scheme<gauss<N>>("gauss", weak_derivative<gauss<N>>, lift<gauss<N>>);
}

} // namespace

int main() {
  using namespace lobatto;
  std::printf("degree,scheme,nodes_per_wavelength,phase_error,dissipation\n");
  []<std::size_t... Lower>(std::index_sequence<Lower...>) {
    (print_degree<Lower + 1>(), ...);
  }(std::make_index_sequence<8>{});
  example::each_flux_reconstruction(
      []<class B>(const char* name, B, auto volume, auto faces) { print_scheme<B>(name, volume, faces); });
}
