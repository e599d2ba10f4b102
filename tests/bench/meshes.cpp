// The assembled mass matrix of continuous elements, solved directly, for the degree LOBATTO_BENCH_DEGREE.

#include "../../examples/support/conjugate_gradients.hpp"
#include "checked.hpp"

#include <Eigen/SparseCholesky>

#include <algorithm>
#include <cmath>
#include <memory>

namespace bench {
namespace {

constexpr std::size_t degree = LOBATTO_BENCH_DEGREE;
constexpr std::size_t n = degree + 1;
using B = lobatto::gll<degree>;
using vector = std::vector<double>;

/// Graded, with a fixed right end, so that each element brings `degree` unknowns.
struct mesh {
  using solver = lobatto::mesh_mass<B, lobatto::ends::fixed_right>;

  vector widths;
  vector storage = vector(solver::storage_size(widths.size()));
  solver mass{widths, storage};

  explicit mesh(std::size_t elements) : widths(graded(elements)) {}

  static vector graded(std::size_t elements) {
    vector all(elements);
    std::ranges::generate(all, [&, e = 0.0]() mutable { return std::exp(e++ / static_cast<double>(elements)); });
    return all;
  }
};

std::size_t side_of(std::size_t elements) {
  return static_cast<std::size_t>(std::lround(std::sqrt(elements)));
}

/// `solve(prepared, in, out)`, where `prepare(count)` runs once, before the timing.
template <class Prepare, class Solve>
routine prepared(Prepare prepare, Solve solve) {
  return [=, ready = decltype(prepare(0)){}](const real* in, real* out, std::size_t count) mutable {
    ready = ready ? ready : prepare(count);
    solve(*ready, in, out);
  };
}

/// The copy counts, as it does for Eigen.
template <std::size_t Dim>
routine direct() {
  return prepared([](std::size_t count) { return std::make_shared<mesh>(Dim == 1 ? count : side_of(count)); },
                  [](const mesh& grid, const real* in, real* out) {
                    const std::span u(out, power(grid.mass.size(), Dim));
                    std::copy_n(in, u.size(), out);
                    for (std::size_t axis = 0; axis < Dim; ++axis) {
                      require_ok(grid.mass.solve(u, power(grid.mass.size(), axis)));
                    }
                  });
}

/// A band matrix needs no reordering.
routine eigen_ldlt() {
  using ldlt = Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>, Eigen::Lower, Eigen::NaturalOrdering<int>>;
  return prepared(
      [](std::size_t count) {
        const vector widths = mesh::graded(count);
        const auto size = static_cast<int>(count * degree);
        std::vector<Eigen::Triplet<double>> entries;
        for (std::size_t k = 0; k < count * n * n; ++k) {
          const auto i = static_cast<int>(k / (n * n) * degree + k / n % n);
          const auto j = static_cast<int>(k / (n * n) * degree + k % n);
          if (i < size && j < size) {
            entries.emplace_back(i, j, widths[k / (n * n)] / 2 * lobatto::mass<B>.matrix()[k / n % n][k % n]);
          }
        }
        Eigen::SparseMatrix<double> matrix(size, size);
        matrix.setFromTriplets(entries.begin(), entries.end());
        return std::make_shared<ldlt>(matrix);
      },
      [](const ldlt& factors, const real* in, real* out) {
        Eigen::Map<Eigen::VectorXd>(out, factors.rows()) =
            factors.solve(Eigen::Map<const Eigen::VectorXd>(in, factors.rows()));
      });
}

/// Batched element products with the lumped matrix as preconditioner, to twelve digits.
class iterative {
  std::size_t size_;
  std::vector<std::size_t> unknown_of_; ///< `size_` on a fixed edge
  vector jacobian_;
  vector local_;
  vector lumped_;

  vector times(auto op, const vector& u) {
    std::ranges::transform(unknown_of_, local_.begin(), [&](std::size_t k) { return k < size_ ? u[k] : 0; });
    require_ok(lobatto::apply_batch(lobatto::tensor_power<2>(op), local_, local_, jacobian_));
    vector sum(size_ + 1);
    for (std::size_t k = 0; k < local_.size(); ++k) {
      sum[unknown_of_[k]] += local_[k];
    }
    sum.pop_back();
    return sum;
  }

public:
  explicit iterative(std::size_t side) : size_(power(side * degree, 2)), local_(power(side * n, 2)) {
    const vector widths = mesh::graded(side);
    for (std::size_t e = 0; e < side * side; ++e) {
      jacobian_.push_back(widths[e % side] * widths[e / side] / 4);
      for (std::size_t q = 0; q < n * n; ++q) {
        const std::size_t x = e % side * degree + q % n;
        const std::size_t y = e / side * degree + q / n;
        unknown_of_.push_back(std::max(x, y) < side * degree ? x + side * degree * y : size_);
      }
    }
    lumped_ = times(lobatto::lumped_mass<B>, vector(size_, 1));
  }

  void solve(const real* in, real* out) {
    std::ranges::copy(example::conjugate_gradients([&](const vector& u) { return times(lobatto::mass<B>, u); },
                                                   {in, in + size_}, lumped_),
                      out);
  }
};

void add_contests() {
  enter({"solve/1d", degree, degree, {{"lobatto", direct<1>()}, {"eigen", eigen_ldlt()}}});
  const routine iterate = prepared([](std::size_t count) { return std::make_shared<iterative>(side_of(count)); },
                                   [](iterative& solver, const real* in, real* out) { solver.solve(in, out); });
  enter({"solve/2d",
         degree,
         degree * degree,
         {{"lobatto", direct<2>()}, {"iterative", iterate, {}, 0, 1e-9}},
         [](std::size_t elements) { return power(side_of(elements), 2); }});
}

[[maybe_unused]] const bool registered = (builders().push_back(add_contests), true);

} // namespace
} // namespace bench
