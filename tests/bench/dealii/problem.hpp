#pragma once

// A cube of some four million nodes in deal.II, with its MatrixFree loop, and the arrays that the library needs.

#include "ours.hpp"
#include "warped_cube.hpp"

#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/fe/fe_tools.h>
#include <deal.II/fe/mapping_q.h>
#include <deal.II/lac/la_parallel_vector.h>
#include <deal.II/matrix_free/fe_evaluation.h>

#include <cmath>
#include <vector>

namespace bench {

using field = dealii::LinearAlgebra::distributed::Vector<double>;

template <int N, job Job>
class problem {
  static constexpr int per_line = Job == job::over_integrated ? N + 2 : N + 1;
  static constexpr unsigned nodes = (N + 1) * (N + 1) * (N + 1);
  static constexpr unsigned points = per_line * per_line * per_line;

  using pack = dealii::VectorizedArray<double>;
  using matrix_free = dealii::MatrixFree<3, double>;
  using evaluator = dealii::FEEvaluation<3, N, per_line, 1, double>;

public:
  matrix_free loop;
  std::vector<int> numbers;
  dealii::AlignedVector<double> factors;

  problem() {
    make_warped_cube(mesh_, static_cast<unsigned>(std::cbrt(4e6 / nodes)), Job == job::affine);
    dofs_.distribute_dofs(dealii::FE_Q<3>(N));
    dealii::DoFTools::make_zero_boundary_constraints(dofs_, fixed_);
    fixed_.close();
    typename matrix_free::AdditionalData options;
    options.tasks_parallel_scheme = matrix_free::AdditionalData::none;
    loop.reinit(dealii::MappingQ<3>(1), dofs_, fixed_, dealii::Quadrature<3>(rule()), options);
    copy_numbers();
    copy_factors();
  }

  /// v = K u, as deal.II's tutorial writes it.
  void multiply(const field& u, field& v) const {
    each_cell(u, v, [](evaluator& cell, unsigned /*batch*/) {
      for (unsigned q = 0; q < points; ++q) {
        cell.submit_gradient(cell.get_gradient(q), q);
      }
    });
  }

  /// v = K u with six factors at each point, as its tuned benchmarks have it. Affine cells need none.
  void multiply_merged(const field& u, field& v) const {
    each_cell(u, v, [this](evaluator& cell, unsigned batch) {
      pack* const slopes = cell.begin_gradients();
      const pack* g = &merged_[std::size_t{batch} * points * 6];
      for (unsigned q = 0; q < points; ++q, g += 6) {
        const pack x = slopes[q];
        const pack y = slopes[points + q];
        const pack z = slopes[2 * points + q];
        slopes[q] = g[0] * x + g[1] * y + g[2] * z;
        slopes[points + q] = g[1] * x + g[3] * y + g[4] * z;
        slopes[2 * points + q] = g[2] * x + g[4] * y + g[5] * z;
      }
    });
  }

private:
  dealii::Triangulation<3> mesh_;
  dealii::DoFHandler<3> dofs_{mesh_};
  dealii::AffineConstraints<double> fixed_;
  dealii::AlignedVector<pack> merged_;

  static dealii::Quadrature<1> rule() {
    using line = dealii::Quadrature<1>;
    return Job == job::on_nodes ? line(dealii::QGaussLobatto<1>(per_line)) : line(dealii::QGauss<1>(per_line));
  }

  /// The cells in the order of deal.II's own loop, and each one's nodes with x fastest.
  void copy_numbers() {
    const std::vector<unsigned> order = dealii::FETools::lexicographic_to_hierarchic_numbering<3>(N);
    std::vector<dealii::types::global_dof_index> own(nodes);
    for (unsigned batch = 0; batch < loop.n_cell_batches(); ++batch) {
      for (unsigned lane = 0; lane < loop.n_active_entries_per_cell_batch(batch); ++lane) {
        loop.get_cell_iterator(batch, lane)->get_dof_indices(own);
        for (const unsigned q : order) {
          numbers.push_back(fixed_.is_constrained(own[q]) ? -1 : static_cast<int>(own[q]));
        }
      }
    }
  }

  /// deal.II's reference cell is [0, 1]^3, and the library's is [-1, 1]^3.
  void copy_factors() {
    constexpr unsigned stored = Job == job::affine ? 1 : points;
    const double scale = Job == job::affine ? 0.5 / std::pow(rule().weight(0), 3) : 4;
    factors.resize(numbers.size() / nodes * 6 * stored);
    merged_.resize(std::size_t{loop.n_cell_batches()} * 6 * stored);
    evaluator cell(loop);
    for (std::size_t batch = 0, first = 0; batch < loop.n_cell_batches(); ++batch) {
      const unsigned cells = loop.n_active_entries_per_cell_batch(static_cast<unsigned>(batch));
      cell.reinit(static_cast<unsigned>(batch));
      for (unsigned q = 0; q < stored; ++q) {
        const auto metric = transpose(cell.inverse_jacobian(q)) * cell.inverse_jacobian(q) * cell.JxW(q);
        const std::array upper{metric[0][0], metric[0][1], metric[0][2], metric[1][1], metric[1][2], metric[2][2]};
        for (unsigned k = 0; k < 6; ++k) {
          merged_[(batch * stored + q) * 6 + k] = upper[k];
          for (unsigned lane = 0; lane < cells; ++lane) {
            factors[((first + lane) * 6 + k) * stored + q] = scale * upper[k][lane];
          }
        }
      }
      first += cells;
    }
  }

  void each_cell(const field& u, field& v, auto at_points) const {
    const auto on_range = [&](const matrix_free&, field& to, const field& from,
                              const std::pair<unsigned, unsigned>& range) {
      evaluator cell(loop);
      for (unsigned batch = range.first; batch < range.second; ++batch) {
        cell.reinit(batch);
        cell.gather_evaluate(from, dealii::EvaluationFlags::gradients);
        at_points(cell, batch);
        cell.integrate_scatter(dealii::EvaluationFlags::gradients, to);
      }
    };
    loop.template cell_loop<field, field>(on_range, v, u, true);
  }
};

} // namespace bench
