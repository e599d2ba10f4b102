#pragma once

// The stage by deal.II's two loops, on a warped or sheared cube. deal.II finds out which cells are affine, and keeps
// one Jacobian for each of those.

#include "stage.hpp"
#include "warped_cube.hpp"

#include <deal.II/fe/fe_dgq.h>
#include <deal.II/fe/fe_system.h>
#include <deal.II/fe/mapping_q.h>
#include <deal.II/lac/la_parallel_vector.h>
#include <deal.II/matrix_free/fe_evaluation.h>
#include <deal.II/matrix_free/tools.h>

namespace bench::stage {

using field = dealii::LinearAlgebra::distributed::Vector<double>;

template <int N>
class peer {
  static constexpr unsigned n = N + 1;
  static constexpr unsigned nodes = n * n * n;

  using pack = dealii::VectorizedArray<double>;
  using state = dealii::Tensor<1, 4, pack>;
  using matrix_free = dealii::MatrixFree<3, double>;
  using on_cell = dealii::FEEvaluation<3, N, n, 4, double>;
  using on_face = dealii::FEFaceEvaluation<3, N, n, 4, double>;
  using range = std::pair<unsigned, unsigned>;

  static constexpr auto values = dealii::EvaluationFlags::values;

public:
  field u;
  field k;
  field next;

  peer(double least_nodes, bool is_affine) : is_affine_(is_affine) {
    make_warped_cube(mesh_, std::max(4U, static_cast<unsigned>(std::cbrt(least_nodes / nodes))), is_affine,
                     is_affine ? 0.2 : 0);
    dofs_.distribute_dofs(dealii::FESystem<3>(dealii::FE_DGQ<3>(N), 4));
    const dealii::Quadrature<3> rule{dealii::QGaussLobatto<1>(n)};
    const auto geometry = dealii::update_JxW_values | dealii::update_normal_vectors;
    typename matrix_free::AdditionalData options;
    options.tasks_parallel_scheme = matrix_free::AdditionalData::none;
    options.mapping_update_flags_inner_faces = options.mapping_update_flags_boundary_faces = geometry;
    faces_.reinit(dealii::MappingQ<3>(1), dofs_, dealii::AffineConstraints<double>(), rule, options);
    options.mapping_update_flags_faces_by_cells = geometry;
    options.hold_all_faces_to_owned_cells = true;
    dealii::MatrixFreeTools::categorize_by_boundary_ids(mesh_, options);
    cells_.reinit(dealii::MappingQ<3>(1), dofs_, dealii::AffineConstraints<double>(), rule, options);
    for (field* one : {&u, &k, &next, &load_}) {
      faces_.initialize_dof_vector(*one);
    }
    store_inverse_mass();
  }

  /// The cells in the order of their values.
  [[nodiscard]] mesh plain_mesh() const {
    mesh cells;
    cells.is_affine = is_affine_;
    for (const auto& cell : mesh_.active_cell_iterators()) {
      for (unsigned corner = 0; corner < 8; ++corner) {
        cells.corners.push_back(static_cast<int>(cell->vertex_index(corner)));
      }
    }
    for (const dealii::Point<3>& x : mesh_.get_vertices()) {
      cells.vertices.insert(cells.vertices.end(), {x[0], x[1], x[2]});
    }
    return cells;
  }

  /// Each face once, and then a pass for the update.
  void face_by_face() {
    constexpr auto access = matrix_free::DataAccessOnFaces::values;
    faces_.loop(&peer::add_cells, &peer::add_inner_faces, &peer::add_walls, this, load_, u, true, access, access);
    for (std::size_t first = 0; first < u.size(); first += 4 * nodes) {
      update<nodes>(u.begin() + first, load_.begin() + first, &inverse_mass_[is_affine_ ? 0 : first / 4],
                    k.begin() + first, next.begin() + first, over_first_[first / 4 / nodes]);
    }
  }

  /// One visit to each batch of cells, for one of several equal shares of them.
  void cell_by_cell(unsigned share, unsigned shares) {
    on_cell cell(cells_);
    on_cell old(cells_);
    on_face own(cells_, true);
    on_face other(cells_, false);
    std::array<pack, 4 * nodes> load;
    const unsigned batches = cells_.n_cell_batches();
    for (unsigned batch = batches * share / shares; batch < batches * (share + 1) / shares; ++batch) {
      cell.reinit(batch);
      cell.read_dof_values(u);
      volume_term(cell, load.data());
      pack* const v = cell.begin_dof_values();
      for (unsigned face = 0; face < 6; ++face) {
        add_own_face(batch, face, own, other, v, load.data());
      }
      old.reinit(batch);
      old.read_dof_values(k);
      pack* const sum = old.begin_dof_values();
      for (unsigned q = 0; q < nodes; ++q) {
        const pack scale = step / cell.JxW(q);
        for (unsigned i = q; i < 4 * nodes; i += nodes) {
          sum[i] = keep * sum[i] + scale * load[i];
          v[i] += reach * sum[i];
        }
      }
      old.set_dof_values(k);
      cell.set_dof_values(next);
    }
  }

private:
  bool is_affine_;
  dealii::Triangulation<3> mesh_;
  dealii::DoFHandler<3> dofs_{mesh_};
  matrix_free faces_;
  matrix_free cells_;
  field load_;
  std::vector<double> inverse_mass_;
  std::vector<double> over_first_; ///< on an affine mesh, each cell has a multiple of the first one's

  /// deal.II lists the nodes of a y face with z fastest.
  static constexpr auto face_nodes = [] {
    std::array<std::array<unsigned short, n * n>, 6> table{};
    for (unsigned face = 0; face < 6; ++face) {
      const std::array strides{1U, n, n * n, 1U, n};
      const unsigned* const stride = &strides[face / 2];
      for (unsigned q = 0; q < n * n; ++q) {
        table[face][q] = static_cast<unsigned short>(face % 2 * N * stride[0] + q % n * stride[1] + q / n * stride[2]);
      }
    }
    return table;
  }();

  void store_inverse_mass() {
    inverse_mass_.resize(u.size() / 4);
    on_cell cell(faces_);
    for (unsigned batch = 0; batch < faces_.n_cell_batches(); ++batch) {
      cell.reinit(batch);
      for (unsigned lane = 0; lane < faces_.n_active_entries_per_cell_batch(batch); ++lane) {
        const std::size_t e = faces_.get_cell_iterator(batch, lane)->active_cell_index();
        for (unsigned q = 0; q < nodes; ++q) {
          inverse_mass_[e * nodes + q] = step / cell.JxW(q)[lane];
        }
      }
    }
    for (std::size_t first = 0; first < inverse_mass_.size(); first += nodes) {
      over_first_.push_back(is_affine_ ? inverse_mass_[first] / inverse_mass_[0] : 1);
    }
  }

  /// Only the six sweeps that the equations need, by deal.II's own even-odd kernels.
  static void volume_term(on_cell& cell, pack* load) {
    using kernel = dealii::internal::EvaluatorTensorProduct<dealii::internal::evaluate_evenodd, 3, n, n, pack>;
    const kernel sweep({}, cell.get_shape_info().data[0].shape_gradients_collocation_eo, {});
    const pack* const v = cell.begin_dof_values();
    pack slopes[3][nodes];
    sweep.template gradients<0, true, false>(v, slopes[0]);
    sweep.template gradients<1, true, false>(v, slopes[1]);
    sweep.template gradients<2, true, false>(v, slopes[2]);
    for (unsigned q = 0; q < nodes; ++q) {
      const auto m = cell.inverse_jacobian(q);
      const pack w = cell.JxW(q);
      const std::array g{w * slopes[0][q], w * slopes[1][q], w * slopes[2][q]};
      for (unsigned d = 0; d < 3; ++d) {
        load[(d + 1) * nodes + q] = -(m[d][0] * g[0] + m[d][1] * g[1] + m[d][2] * g[2]);
        slopes[d][q] = w * (m[0][d] * v[nodes + q] + m[1][d] * v[2 * nodes + q] + m[2][d] * v[3 * nodes + q]);
      }
    }
    sweep.template gradients<0, false, false>(slopes[0], load);
    sweep.template gradients<1, false, true>(slopes[1], load);
    sweep.template gradients<2, false, true>(slopes[2], load);
  }

  /// `mirror` is -1 at a wall.
  static state upwind(const state& own, const state& other, const dealii::Tensor<1, 3, pack>& normal, double mirror) {
    const pack own_speed = own[1] * normal[0] + own[2] * normal[1] + own[3] * normal[2];
    const pack other_speed = mirror * (other[1] * normal[0] + other[2] * normal[1] + other[3] * normal[2]);
    const pack jump = own[0] - other[0];
    const pack push = 0.5 * (jump + other_speed - own_speed);
    state flux;
    flux[0] = -0.5 * (own_speed + other_speed + jump);
    for (unsigned d = 0; d < 3; ++d) {
      flux[d + 1] = push * normal[d];
    }
    return flux;
  }

  void add_own_face(unsigned batch, unsigned face, on_face& own, on_face& other, const pack* v, pack* load) const {
    const bool is_wall =
        cells_.get_faces_by_cells_boundary_id(batch, face)[0] != dealii::numbers::internal_face_boundary_id;
    own.reinit(batch, face);
    if (!is_wall) {
      other.reinit(batch, face);
      other.gather_evaluate(u, values);
    }
    for (unsigned q = 0; q < n * n; ++q) {
      state inside;
      for (unsigned c = 0; c < 4; ++c) {
        inside[c] = v[c * nodes + face_nodes[face][q]];
      }
      const state flux =
          upwind(inside, is_wall ? inside : other.get_value(q), own.get_normal_vector(q), is_wall ? -1 : 1) *
          own.JxW(q);
      for (unsigned c = 0; c < 4; ++c) {
        load[c * nodes + face_nodes[face][q]] += flux[c];
      }
    }
  }

  void add_cells(const matrix_free& loop, field& out, const field& in, const range& batches) const {
    on_cell cell(loop);
    std::array<pack, 4 * nodes> load;
    for (unsigned batch = batches.first; batch < batches.second; ++batch) {
      cell.reinit(batch);
      cell.read_dof_values(in);
      volume_term(cell, load.data());
      std::copy(load.begin(), load.end(), cell.begin_dof_values());
      cell.distribute_local_to_global(out);
    }
  }

  void add_inner_faces(const matrix_free& loop, field& out, const field& in, const range& batches) const {
    on_face own(loop, true);
    on_face other(loop, false);
    for (unsigned batch = batches.first; batch < batches.second; ++batch) {
      for (on_face* side : {&own, &other}) {
        side->reinit(batch);
        side->gather_evaluate(in, values);
      }
      for (unsigned q = 0; q < n * n; ++q) {
        const state inside = own.get_value(q);
        const state outside = other.get_value(q);
        const auto normal = own.get_normal_vector(q);
        own.submit_value(upwind(inside, outside, normal, 1), q);
        other.submit_value(upwind(outside, inside, -normal, 1), q);
      }
      own.integrate_scatter(values, out);
      other.integrate_scatter(values, out);
    }
  }

  void add_walls(const matrix_free& loop, field& out, const field& in, const range& batches) const {
    on_face own(loop, true);
    for (unsigned batch = batches.first; batch < batches.second; ++batch) {
      own.reinit(batch);
      own.gather_evaluate(in, values);
      for (unsigned q = 0; q < n * n; ++q) {
        own.submit_value(upwind(own.get_value(q), own.get_value(q), own.get_normal_vector(q), -1), q);
      }
      own.integrate_scatter(values, out);
    }
  }
};

} // namespace bench::stage
