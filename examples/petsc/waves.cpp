// Sound on a Gmsh mesh of hexahedra, by explicit DG in parallel. `examples/run waves --help` has the options. The
// scheme is in acoustics.hpp, PETSc keeps one layer of ghost elements for it, and PETSc's TS takes the steps.

#include "acoustics.hpp"
#include "output.hpp"
#include "space.hpp"

#include <numbers>
#include <utility>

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

/// The scheme, as PETSc's TS sees it.
struct evolution {
  const scheme& dg;
  const space& fields;
  double duration;
  double first_energy = 0;
  double energy = 0;
  int tenths_shown = -1;

  static PetscErrorCode find_rate(TS /*stepper*/, double /*time*/, Vec u, Vec rate, void* context) {
    const auto& self = *static_cast<const evolution*>(context);
    self.fields.read(
        u, [&](given in) { self.fields.write(rate, [&](values out) { self.dg.find_rate(in, out); }, false); });
    return PetscErrorCode{};
  }

  /// The scheme gains no energy, so a gain shows that the steps are too long.
  [[nodiscard]] bool is_stable() const { return energy <= first_energy * (1 + 1e-12); }

  static PetscErrorCode watch(TS stepper, PetscInt step, double time, Vec u, void* context) {
    auto& self = *static_cast<evolution*>(context);
    self.fields.read(u, [&](given now) { self.energy = over_ranks(MPI_SUM, self.dg.energy(now)); });
    self.first_energy = step == 0 ? self.energy : self.first_energy;
    const int tenths = step == 0 ? 0 : static_cast<int>(10 * time / self.duration + 1e-9);
    if (std::exchange(self.tenths_shown, tenths) != tenths) {
      check(PetscPrintf(PETSC_COMM_WORLD, "time %.4g, energy %.12e\n", time, self.energy));
    }
    return self.is_stable() ? PetscErrorCode{} : TSSetConvergedReason(stepper, TS_CONVERGED_USER);
  }

  /// It gives the time that it has reached. Every choice is a default, which PETSc's options override.
  double run(Vec u, double step) {
    owned<TS, TSDestroy> stepper;
    default_option("-ts_adapt_type", "none");
    check(TSCreate(PETSC_COMM_WORLD, stepper.out()));
    check(TSSetType(stepper, TSRK));
    check(TSRKSetType(stepper, TSRK4));
    check(TSSetRHSFunction(stepper, nullptr, find_rate, this));
    check(TSMonitorSet(stepper, watch, this, nullptr));
    check(TSSetTimeStep(stepper, step > 0 ? step : 1));
    check(TSSetMaxTime(stepper, duration));
    check(TSSetExactFinalTime(stepper, TS_EXACTFINALTIME_MATCHSTEP));
    check(TSSetFromOptions(stepper));
    check(TSSolve(stepper, u));
    double time = 0;
    check(TSGetSolveTime(stepper, &time));
    together([&] {
      require(is_stable(), "the energy has grown at time " + std::to_string(time) +
                               ". Mend the most distorted cell, or take shorter steps with -ts_dt");
    });
    check(PetscPrintf(PETSC_COMM_WORLD, "energy: %.12e\n", energy));
    return time;
  }
};

void simulate() {
  const picture_file output(option("-output"), mesh_file());
  const bool is_standing = has_option("-standing_wave");
  double duration = 0.25;
  check(PetscOptionsGetReal(nullptr, nullptr, "-time", &duration, nullptr));
  const plex_mesh mesh(true, nullptr);
  std::optional<scheme> built;
  together([&] { built.emplace(mesh.own, mesh.owned_cells); });
  const scheme& dg = built.value(); // NOLINT(bugprone-unchecked-optional-access): `together` has thrown otherwise

  const space fields(mesh, {0, 0, 0, scheme::size});
  owned_vec u;
  fields.create(u.out());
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

  const double steps = std::ceil(duration * over_ranks(MPI_MAX, dg.fastest_rate()));
  together([&] { require(steps >= 0 && steps < 1e9, "--time must be 0 or more, and within reach"); });
  check(PetscPrintf(PETSC_COMM_WORLD, "cells: %d\nsteps: %.0f\n", mesh.count, steps));
  const double time = evolution{dg, fields, duration}.run(u, duration / std::max(steps, 1.0));
  fields.read(u, [&](given last) {
    if (is_standing) {
      check(PetscPrintf(PETSC_COMM_WORLD, "error: %.6e\n", std::sqrt(volume_and_misfit(mesh, last, time)[1])));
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
