// Sound on a Gmsh mesh of hexahedra, by explicit DG in parallel. `examples/run waves --help` has the options. The
// scheme is in acoustics.hpp, and PETSc keeps one layer of ghost elements for it.

#include "acoustics.hpp"
#include "output.hpp"
#include "space.hpp"

#include <numbers>

namespace {

using namespace waves;
using std::numbers::pi;
using B = gll<LOBATTO_DEGREE>;
using scheme = acoustics<B>;
using state = std::array<double, 4>;

/// The least and the largest coordinates of all ranks' nodes.
std::array<point, 2> bounds(const cells& mesh) {
  std::array<point, 2> box{{{HUGE_VAL, HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}}};
  for (std::size_t k = 0; k < mesh.nodes.size(); ++k) {
    const std::size_t d = 3 * k / mesh.values_in_each() % 3;
    box[0][d] = std::min(box[0][d], mesh.nodes[k]);
    box[1][d] = std::max(box[1][d], mesh.nodes[k]);
  }
  MPI_Allreduce(MPI_IN_PLACE, box[0].data(), 3, MPI_DOUBLE, MPI_MIN, PETSC_COMM_WORLD);
  MPI_Allreduce(MPI_IN_PLACE, box[1].data(), 3, MPI_DOUBLE, MPI_MAX, PETSC_COMM_WORLD);
  return box;
}

double distance(const point& a, const point& b) {
  return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/// A bell of pressure about the corner that is nearest to the middle of the mesh, which may itself lie outside.
auto pulse(const cells& mesh) {
  const std::array box = bounds(mesh);
  const point middle{(box[0][0] + box[1][0]) / 2, (box[0][1] + box[1][1]) / 2, (box[0][2] + box[1][2]) / 2};
  std::vector<state> nearest(static_cast<std::size_t>(rank_count())); // the distance, and then x, to break a tie
  state own{HUGE_VAL};
  for (std::size_t k = 0; k < 8 * mesh.corners.size(); ++k) {
    const point x = mesh.corner(k / 8, k % 8);
    own = std::min(own, {distance(x, middle), x[0], x[1], x[2]});
  }
  MPI_Allgather(own.data(), 4, MPI_DOUBLE, nearest.data(), 4, MPI_DOUBLE, PETSC_COMM_WORLD);
  own = std::ranges::min(nearest);
  return [centre = point{own[1], own[2], own[3]}, width = distance(box[0], box[1]) / 10](const point& x) {
    return state{std::exp(-std::pow(distance(x, centre) / width, 2))};
  };
}

state standing_wave(const point& x, double time) {
  const double phase = std::numbers::sqrt3 * pi * time;
  state u{std::cos(pi * x[0]) * std::cos(pi * x[1]) * std::cos(pi * x[2]) * std::cos(phase)};
  for (std::size_t d = 0; d < 3; ++d) {
    u[1 + d] = std::sin(pi * x[d]) * std::cos(pi * x[(d + 1) % 3]) * std::cos(pi * x[(d + 2) % 3]) * std::sin(phase) /
               std::numbers::sqrt3;
  }
  return u;
}

/// The integrals of 1 and of |u - the standing wave|^2, between the nodes.
std::array<double, 2> volume_and_misfit(const plex_mesh& mesh, given u, double time) {
  using Q = gauss<B::degree + 1>;
  std::array<double, 2> sums{};
  for (std::size_t e = 0; e < mesh.owned_cells; ++e) {
    const auto x = coordinates<Q>(mesh.own, e);
    const auto jacobian = jacobian_determinant<Q, 3>(x);
    const auto found = each_field<4>(tensor_power<3>(interpolation<B, Q>))(element_span<scheme::size>(u, e));
    for (std::size_t q = 0; q < jacobian.size(); ++q) {
      const state exact = standing_wave(position(x, q), time);
      sums[0] += tensor_weights<Q, 3>[q] * jacobian[q];
      for (std::size_t c = 0; c < 4; ++c) {
        sums[1] += tensor_weights<Q, 3>[q] * jacobian[q] * std::pow(found[c * jacobian.size() + q] - exact[c], 2);
      }
    }
  }
  return {over_ranks(MPI_SUM, sums[0]), over_ranks(MPI_SUM, sums[1])};
}

void simulate() {
  const picture_file output(option("-output"), option("-mesh"));
  const bool is_standing = has_option("-standing_wave");
  double duration = 0.25;
  check(PetscOptionsGetReal(nullptr, nullptr, "-time", &duration, nullptr));
  const plex_mesh mesh(option("-mesh"), 1, nullptr);
  std::optional<scheme> built;
  together([&] { built.emplace(mesh.own, mesh.owned_cells); });
  const scheme& dg = built.value(); // NOLINT(bugprone-unchecked-optional-access): `together` has thrown otherwise

  const space fields(mesh, {0, 0, 0, scheme::size});
  std::array<owned_vec, 3> vectors; // u, and two stages
  for (owned_vec& one : vectors) {
    fields.create(one.out());
  }
  const owned_vec& u = vectors[0];
  const auto bell = pulse(mesh.own);
  fields.write(
      u,
      [&](values start) {
        for (std::size_t e = 0; e < mesh.owned_cells; ++e) {
          const auto x = coordinates<B>(mesh.own, e);
          for (std::size_t q = 0; q < scheme::nodes; ++q) {
            start[e * scheme::size + q] = (is_standing ? standing_wave(position(x, q), 0) : bell(position(x, q)))[0];
          }
        }
      },
      false);
  if (is_standing) {
    fields.read(u, [&, box = bounds(mesh.own)](given start) {
      const double gap =
          distance(box[0], {}) + distance(box[1], {1, 1, 1}) + std::abs(volume_and_misfit(mesh, start, 0)[0] - 1);
      together([&] { require(gap < 1e-3, "--standing-wave needs a mesh that fills the unit cube"); });
    });
  }

  // The equations are linear, so nested Euler steps give Taylor's series. At orders 3 and 7 no short step gains energy.
  constexpr int order = B::degree <= 2 ? 3 : 7;
  const double count = std::ceil(duration * over_ranks(MPI_MAX, dg.fastest_rate()));
  together([&] { require(count >= 0 && count < 1e15, "--time must be 0 or more, and within reach"); });
  const auto steps = static_cast<long long>(count);
  check(PetscPrintf(PETSC_COMM_WORLD, "cells: %d\nsteps: %lld\n", mesh.count, steps));
  double energy = 0;
  for (long long step = 0; step <= steps; ++step) {
    for (int term = order; step != 0 && term != 0; --term) {
      fields.read(term == order ? u : vectors[1], [&](given stage) {
        const double* start = nullptr;
        check(VecGetArrayRead(u, &start));
        fields.write(
            vectors[2], [&](values next) { dg.advance({start, next.size()}, stage, duration / count / term, next); },
            false);
        check(VecRestoreArrayRead(u, &start));
      });
      std::swap(*vectors[2].out(), *vectors[term == 1 ? 0 : 1].out());
    }
    if (step == 0 || 10 * step / steps != 10 * (step - 1) / steps) {
      fields.read(u, [&](given now) { energy = over_ranks(MPI_SUM, dg.energy(now)); });
      check(PetscPrintf(PETSC_COMM_WORLD, "time %.4g, energy %.12e\n",
                        step == 0 ? 0 : duration * static_cast<double>(step) / count, energy));
    }
  }

  check(PetscPrintf(PETSC_COMM_WORLD, "energy: %.12e\n", energy));
  fields.read(u, [&](given last) {
    if (is_standing) {
      check(PetscPrintf(PETSC_COMM_WORLD, "error: %.6e\n", std::sqrt(volume_and_misfit(mesh, last, duration)[1])));
    }
    output.write(mesh, B::degree, {{"p", 1}, {"v", 3}}, [&](std::size_t e) {
      return at_equal_steps<B>(coordinates<B>(mesh.own, e), element_span<scheme::size>(last, e));
    });
  });
}

} // namespace

int main(int argc, char** argv) {
  return run_program(argc, argv, simulate);
}
