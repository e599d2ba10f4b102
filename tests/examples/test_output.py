"""What the examples print. The solvers also judge themselves, by their exit status."""

import csv
import io
import os
import unittest
from pathlib import Path

from support.toolchain import ROOT, WORK, attempt, run

EXAMPLES = Path(os.environ["LOBATTO_EXAMPLES"])


def rows_of(*command):
    return list(csv.DictReader(io.StringIO(run(*command))))


class Solvers(unittest.TestCase):
    def test_advection_converges_at_order_n_plus_1(self):
        for degree in range(1, 9):
            for scheme in ("lumped", "exact", "gauss"):
                order = float(run(EXAMPLES / "advection", degree, scheme).split()[-1])
                self.assertAlmostEqual(order, degree + 1, delta=0.15)

    def test_the_help_names_each_example_once(self):
        folder = ROOT / "examples"
        names = [path.stem for path in folder.glob("*.cpp")] + [path.parent.name for path in folder.glob("*/main.cpp")]
        listed = [line.split()[0] for line in run(folder / "run", "--help").splitlines() if line.startswith("  ")]
        self.assertEqual(sorted(listed), sorted([*names, "waves"]))  # the second program in petsc/

    def test_the_help_is_lined_up(self):
        lines = [line for line in run(ROOT / "examples/run", "--help").splitlines() if line.startswith("  ")]
        self.assertEqual(len({line.index(line.split()[1], len(line.split()[0]) + 2) for line in lines}), 1)

    def test_a_bad_path_for_a_picture_is_named_before_the_run(self):
        for name in ("acoustics", "euler"):
            done = attempt(EXAMPLES / name, WORK / "nowhere/picture.png")
            self.assertEqual((done.returncode != 0, done.stdout), (True, ""))
            self.assertRegex(done.stderr, r"^\w+: cannot write .*picture.png\n$")

    def test_an_unknown_example_is_refused(self):
        done = attempt(ROOT / "examples/run", "nonesuch")
        self.assertEqual(done.returncode, 2)
        self.assertIn("no example named 'nonesuch'", done.stderr)
