// Who meets whom, for the degree LOBATTO_BENCH_DEGREE.

#include "ours.hpp"
#include "peers/eigen.hpp"
#include "peers/even_odd.hpp"
#include "peers/libxsmm.hpp"
#include "peers/plain.hpp"

#include <lobatto/operators/calculus.hpp>

#include <algorithm>
#include <string>
#include <type_traits>
#include <utility>

namespace bench {
namespace {

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;
constexpr std::size_t n = degree + 1;
using basis = lobatto::gll<degree, real>;

template <class Matrix>
void add_line_peers(contest& to, const Matrix& matrix, std::size_t lines) {
  for (const std::size_t chunk : {24U, 120U, 840U}) {
    to.entries.push_back({"libxsmm", xsmm_lines<n>(matrix, chunk, lines)});
  }
  if (lines == 1) {
    to.entries.push_back({"eigen", eigen_each<n>(matrix)});
    to.entries.push_back({"eigen", eigen_all<n>(matrix)});
  }
}

template <class V, std::size_t Dim>
void add_floors(contest& to) {
  std::array<real, n> diagonal = basis::weights;
  for (real& weight : diagonal) {
    weight = 1 / weight;
  }
  to.entries.push_back(
      {"lumped", lumped_loop<V, n, Dim>(diagonal), ours<degree>(job::lumped, Dim, std::is_same_v<V, pack>)});
  to.entries.push_back(
      {"memcpy", copy(to.element_size),
       [size = to.element_size](const real* in, real* out, std::size_t count) { std::copy_n(in, count * size, out); }});
}

template <std::size_t Dim, class Matrix>
contest contiguous(const std::string& name, job what, const Matrix& matrix) {
  contest result{
      name + "/" + std::to_string(Dim) + "d", degree, power(n, Dim), {{"lobatto", ours<degree>(what, Dim, false)}}};
  if constexpr (Dim == 1) {
    add_line_peers(result, matrix, 1);
  } else {
    result.entries.push_back({"libxsmm", xsmm_tensor<n, Dim, 1>(matrix)});
    if constexpr (power(n, Dim) <= 512) {
      result.entries.push_back({"libxsmm", xsmm_tensor<n, Dim, 1024 / power(n, Dim)>(matrix)});
    }
    result.entries.push_back({"eigen", eigen_tensor<n, Dim, Eigen::LazyProduct>(matrix)});
    result.entries.push_back({"eigen", eigen_tensor<n, Dim, Eigen::DefaultProduct>(matrix)});
  }
  add_floors<real, Dim>(result);
  return result;
}

template <std::size_t Dim>
void add_mass_contests() {
  contests().push_back(contiguous<Dim>("inverse_mass", job::inverse_mass, lobatto::inverse_mass<basis>.matrix()));
  contests().push_back(contiguous<Dim>("mass", job::mass, lobatto::mass<basis>.matrix()));

  contest across{
      "inverse_mass/" + std::to_string(Dim) + "d_lanes",
      degree,
      power(n, Dim) * lobatto::lane_count<real>,
      {{"lobatto", ours<degree>(job::inverse_mass, Dim, true)},
       {"even_odd", even_odd<std::remove_const_t<decltype(lobatto::inverse_mass<basis>)>>::template batch<Dim>}}};
  add_floors<pack, Dim>(across);
  contests().push_back(std::move(across));
}

void add_derivative_contests() {
  const auto matrix = lobatto::derivative<basis>.matrix();
  contests().push_back(contiguous<1>("derivative", job::derivative_x, matrix));

  contest along_x{"derivative/3d_x", degree, n * n * n, {{"lobatto", ours<degree>(job::derivative_x, 3, false)}}};
  add_line_peers(along_x, matrix, n * n);
  contests().push_back(std::move(along_x));
  contests().push_back(
      {"derivative/3d_y",
       degree,
       n * n * n,
       {{"lobatto", ours<degree>(job::derivative_y, 3, false)}, {"libxsmm", xsmm_layers<n>(matrix, n, n)}}});
  contests().push_back(
      {"derivative/3d_z",
       degree,
       n * n * n,
       {{"lobatto", ours<degree>(job::derivative_z, 3, false)}, {"libxsmm", xsmm_layers<n>(matrix, n * n, 1)}}});
}

[[maybe_unused]] const bool registered = (builders().push_back([] {
  add_mass_contests<1>();
  add_mass_contests<2>();
  add_mass_contests<3>();
  add_derivative_contests();
}),
                                          true);

} // namespace
} // namespace bench
