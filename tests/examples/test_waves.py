"""The DG example on PETSc."""

import math
import re

from examples.petsc_support import BRICKS, CUBE, ELBOW, FORMAT_2, Case, figures, grid_in, mesh, moved
from support.toolchain import ROOT, WORK, attempt, run, write

WAVES = [ROOT / "examples/run", "waves"]


def energies(text):
    return [float(value) for value in re.findall(r"^time \S+, energy (\S+)", text, re.M)]


def bent_cube(refinements):
    def bend(x, y, z):
        shift = 0.06 * math.sin(math.pi * x) * math.sin(math.pi * y) * math.sin(math.pi * z)
        return x + shift, y - shift, z + shift / 2

    steps = f"Mesh 3; {refinements * 'RefineMesh;'} SetOrder 2; Mesh.MshFileVersion = 2.2;"
    return moved(f"bent_{refinements}", mesh(f"fine_{refinements}", CUBE, steps), bend)


class Waves(Case):
    def test_a_pulse_never_gains_energy_and_ranks_change_nothing(self):
        found = [run(WAVES, "--mesh", mesh("elbow", ELBOW), "--degree", 2, "--ranks", ranks, "--time", 0.2)
                 for ranks in (1, 3, 8)]
        history = energies(found[0])
        self.assertEqual(len(history), 11)
        self.assertEqual(history, sorted(history, reverse=True))
        self.assertTrue(0.9 * history[0] < history[-1] < history[0])
        for other in found[1:]:
            self.assertAlmostEqual(figures(other)["energy"] / history[-1], 1, delta=1e-11)

    def test_it_stays_stable_for_long(self):
        for degree in (2, 4):
            history = energies(run(WAVES, "--mesh", bent_cube(0), "--degree", degree, "--ranks", 1, "--time", 20))
            self.assertEqual(history, sorted(history, reverse=True))

    def test_a_standing_wave_converges_on_curved_cells(self):
        for degree in (2, 4):
            coarse, fine = (figures(run(WAVES, "--mesh", bent_cube(k), "--degree", degree, "--standing-wave"))["error"]
                            for k in (1, 2))
            self.assertGreater(math.log2(coarse / fine), degree + 0.75)

    def test_the_picture_holds_the_wave_on_turned_cells(self):
        found = figures(run(WAVES, "--standing-wave", "--ranks", 3, "--time", 0.1, "--output", WORK / "wave.vtu"))
        grid = grid_in(WORK / "wave.vtu")
        self.assertEqual(grid.GetNumberOfCells(), found["cells"])
        phase = math.sqrt(3) * math.pi * 0.1
        for k in range(0, grid.GetNumberOfPoints(), 7):
            x, y, z = (math.pi * value for value in grid.GetPoint(k))
            self.assertAlmostEqual(grid.GetPointData().GetArray("p").GetValue(k),
                                   math.cos(x) * math.cos(y) * math.cos(z) * math.cos(phase), delta=5e-3)
            self.assertAlmostEqual(grid.GetPointData().GetArray("v").GetComponent(k, 1),
                                   math.cos(x) * math.sin(y) * math.cos(z) * math.sin(phase) / math.sqrt(3), delta=5e-3)

    def test_a_rank_without_cells_and_no_time(self):
        bricks = mesh("bricks", BRICKS)
        alone, shared = (run(WAVES, "--mesh", bricks, "--ranks", ranks, "--time", 0) for ranks in (1, 3))
        self.assertEqual(len(energies(alone)), 1)
        self.assertAlmostEqual(figures(shared)["energy"] / figures(alone)["energy"], 1, delta=1e-11)

    def test_a_gain_of_energy_stops_it_and_keeps_the_old_picture(self):
        picture = write("old.vtu", "an earlier result")
        done = attempt(WAVES, "--mesh", bent_cube(0), "--degree", 2, "--output", picture, "--time", 2, "-ts_dt", 0.2)
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("the energy has grown", done.stderr)
        self.assertEqual(picture.read_text(), "an earlier result")

    def test_a_cell_that_nearly_folds(self):
        def shift(x, y, z):
            return (0.251 / 2 if abs(x - 0.25) + y + z < 1e-9 else x), y, z

        path = moved("nearly", mesh("bricks_order_2", BRICKS, "Mesh 3; SetOrder 2; Mesh.MshFileVersion = 2.2;"), shift)
        for degree in (2, 4):
            history = energies(run(WAVES, "--mesh", path, "--degree", degree, "--ranks", 1, "--time", 0.1))
            self.assertEqual(history, sorted(history, reverse=True))

    def test_petscs_refinement_in_parallel(self):
        found = [figures(run(WAVES, "--mesh", bent_cube(0), "--degree", 2, "--ranks", ranks, "-dm_refine", 1))
                 for ranks in (1, 3)]
        self.assertEqual(found[1]["cells"], 64)
        self.assertAlmostEqual(found[0]["energy"] / found[1]["energy"], 1, delta=1e-11)

    def test_refusals(self):
        bricks = mesh("bricks_2", BRICKS, FORMAT_2)
        dented = moved("dented", bricks, lambda *x: (0.2, 0.1, 0.1) if x == (1, 0.5, 0.5) else x)
        for cause, options in (("unit cube", ["--mesh", bricks, "--standing-wave"]), ("folded", ["--mesh", dented]),
                               ("--time", ["--time", -1]), ("--time", ["--mesh", bricks, "--time", "1e99"]),
                               ("takes no --problem", ["--problem", "x"]),
                               ("overwrite the mesh", ["--mesh", bricks, "--output", bricks])):
            done = attempt(WAVES, *options)
            self.assertNotEqual(done.returncode, 0)
            self.assertRegex(re.sub(".*building the solver.*\n", "", done.stderr), f"^[^\n]*{cause}[^\n]*\n$")
