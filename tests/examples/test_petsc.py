"""`examples/run petsc`, as a user starts it. All ranks run on this machine."""

import math
import os
import unittest

from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from support.toolchain import ROOT, WORK, attempt, for_each, run, write

ELBOW = f'size = 0.35; Include "{ROOT}/examples/petsc/elbow.geo";\n'
# Two cells, side by side.
BRICKS = """Point(1) = {0, 0, 0};
Extrude {1, 0, 0} { Point{1}; Layers{2}; }
Extrude {0, 0.5, 0} { Line{1}; Layers{1}; Recombine; }
Extrude {0, 0, 0.5} { Surface{5}; Layers{1}; Recombine; }"""
SOLVE = [ROOT / "examples/run", "petsc"]
os.environ["CXXFLAGS"] = "-Werror"
os.environ["OMPI_MCA_hwloc_base_binding_policy"] = "none"  # or runs side by side would share a core


def on_this_machine(*command):
    return run("bash", "-c", 'source "$0"; on_this_machine "$@"', ROOT / "examples/support/common.sh", *command)


def mesh(name, geometry, steps="Mesh 3;"):
    path = WORK / f"{name}.msh"
    if not path.exists():
        on_this_machine("gmsh", write(f"{name}.geo", f'{geometry}\n{steps}\nSave "{path}";\n'), "-parse_and_exit")
    return path


def figures(text):
    return {line.split(": ")[0]: float(line.split(": ")[1].split()[0]) for line in text.splitlines() if ": " in line}


def solve(path, degree=2, ranks=2, *options, **how):
    return figures(run(SOLVE, "--mesh", path, "--degree", degree, "--ranks", ranks, *options, **how))


def exact(x, y, z):
    return math.sin(2 * x + 1) * math.cos(1.5 * y) * math.cos(z + 0.5)


class Solutions(unittest.TestCase):
    def assert_same(self, found, expected):
        self.assertEqual(found["unknowns"], expected["unknowns"])
        self.assertAlmostEqual(found["error"] / expected["error"], 1, delta=1e-4)

    def test_with_no_arguments(self):
        found = figures(run(SOLVE))
        self.assertLess(found["error"], 1e-6)
        self.assertLess(found["iterations"], 50)
        self.assertGreater(min(found["unknowns"], found["set-up"], found["solve"]), 0)

    def test_refinement_gives_order_n_plus_1_in_few_more_iterations(self):
        coarse = mesh("once", ELBOW, "Mesh 3; RefineMesh; SetOrder 2;")
        fine = mesh("twice", ELBOW, "Mesh 3; RefineMesh; RefineMesh; SetOrder 2;")

        def check(degree):
            before, after = solve(coarse, degree, 1), solve(fine, degree, 1)  # partitions vary from run to run
            self.assertEqual(after["cells"], 8 * before["cells"])
            order = math.log2(before["error"] / after["error"])
            self.assertTrue(degree + 0.9 < order < degree + 1.5, order)
            self.assertLess(after["iterations"], 1.25 * before["iterations"])

        for_each(self, check, (3, 2, 1))

    def test_ranks_change_nothing(self):
        elbow = mesh("elbow", ELBOW)
        alone = solve(elbow, 4, 1)
        for ranks in (2, 3):
            self.assert_same(solve(elbow, 4, ranks), alone)

    def test_a_rank_without_cells_and_a_level_without_unknowns(self):
        bricks = mesh("bricks", BRICKS)
        alone = solve(bricks, 4, 1)
        self.assertEqual((alone["cells"], alone["unknowns"]), (2, 7 * 3 * 3))
        self.assertLess(alone["error"], 1e-5)
        self.assert_same(solve(bricks, 4, 3), alone)
        self.assertEqual(solve(bricks, 1, 3)["unknowns"], 0)

    def test_the_highest_degree(self):
        self.assertLess(solve(mesh("bricks", BRICKS), 8)["error"], 1e-10)

    def test_other_solvers_agree(self):
        elbow = mesh("elbow", ELBOW)
        multigrid, jacobi = solve(elbow, 4), solve(elbow, 4, 2, "-pc_type", "jacobi")
        self.assert_same(jacobi, multigrid)
        self.assertGreater(jacobi["iterations"], 4 * multigrid["iterations"])
        self.assert_same(solve(elbow, 4, 2, "--assembled"), multigrid)
        self.assertIn("MatMult", run(SOLVE, "--mesh", elbow, "-log_view"))

    def test_every_format(self):
        expected = solve(mesh("elbow", ELBOW))
        for version, binary in ((2.2, 0), (2.2, 1), (4.1, 1)):
            steps = f"Mesh 3; Mesh.MshFileVersion = {version}; Mesh.Binary = {binary};"
            self.assert_same(solve(mesh(f"format_{version}_{binary}", ELBOW, steps)), expected)
        windows = WORK / "windows.msh"
        windows.write_bytes(mesh("elbow", ELBOW).read_bytes().replace(b"\n", b"\r\n"))
        self.assert_same(solve(windows), expected)

    def test_every_order(self):
        # Straight cells are the same at every order, but only if their nodes are read as equispaced.
        straight = ELBOW + "Mesh.SecondOrderLinear = 1;"
        files = [mesh(f"order_{k}", straight + f"Mesh.ElementOrder = {k};") for k in (1, 2, 3, 4)]
        self.assertGreater(files[3].stat().st_size, 2 * files[2].stat().st_size)
        found = [solve(path, 4) for path in files]
        for other in found[1:]:
            self.assert_same(other, found[0])

    def test_the_picture_holds_the_solution_between_its_points_too(self):
        folder = WORK / "my results"
        folder.mkdir()
        (folder / "the elbow.msh").write_bytes(mesh("elbow", ELBOW).read_bytes())
        found = solve("the elbow.msh", 4, 3, "--output", "u 1.vtu", cwd=folder)
        reader = vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(folder / "u 1.vtu"))
        reader.Update()
        grid = reader.GetOutput()
        u = grid.GetPointData().GetArray("u")
        self.assertEqual((grid.GetNumberOfCells(), grid.GetNumberOfPoints()), (found["cells"], 125 * found["cells"]))
        for k in range(grid.GetNumberOfPoints()):
            self.assertAlmostEqual(u.GetValue(k), exact(*grid.GetPoint(k)), delta=1e-4)
        for e in range(grid.GetNumberOfCells()):
            cell, at, weights = grid.GetCell(e), [0.0] * 3, [0.0] * 125
            cell.EvaluateLocation(reference(0), [0.9, 0.85, 0.4], at, weights)
            value = sum(weight * u.GetValue(cell.GetPointId(q)) for q, weight in enumerate(weights))
            self.assertAlmostEqual(value, exact(*at), delta=1e-4)

    def test_the_affine_laplacian_is_petscs_own_matrix(self):
        for ranks in (1, 2):
            found = figures(on_this_machine("mpiexec", "-n", ranks, os.environ["LOBATTO_PETSC_ASSEMBLED"]))
            self.assertLess(max(found["exact at 1"], found["exact at 4"]), 1e-13)
            self.assertGreater(found["lumped at 4"], 1e-2)


class BadInput(unittest.TestCase):
    def assert_refused(self, cause, *arguments):
        done = attempt(SOLVE, "--degree", 2, "--ranks", 3, *arguments)
        lines = [line for line in done.stderr.splitlines() if "building the solver" not in line]
        self.assertNotEqual(done.returncode, 0)
        self.assertEqual(len(lines), 1, done.stderr)
        self.assertIn(cause, lines[0])

    def test_files(self):
        self.assert_refused("No such file", "--mesh", WORK / "none.msh")
        self.assert_refused("no Gmsh file", "--mesh", ROOT / "examples/petsc/elbow.geo")
        self.assert_refused("no Gmsh file", "--mesh", write("empty.msh", ""))
        binary = mesh("format_4.1_1", ELBOW, "Mesh 3; Mesh.Binary = 1;")
        for whole in (mesh("elbow", ELBOW).read_bytes(), binary.read_bytes()):
            for length in (len(whole) // 3, len(whole) - 20):
                (WORK / "cut.msh").write_bytes(whole[:length])
                self.assert_refused("cut off", "--mesh", WORK / "cut.msh")
        self.assert_refused("cannot write", "--mesh", mesh("elbow", ELBOW), "--output", WORK / "none/u.vtu")

    def test_cells(self):
        self.assert_refused("only hexahedra", "--mesh", mesh("tetrahedra", ELBOW + "Mesh.SubdivisionAlgorithm = 0;"))
        self.assert_refused("2-D", "--mesh", mesh("surface", BRICKS, "Mesh 2;"))
        self.assert_refused("order 5", "--mesh", mesh("order_5", BRICKS, "Mesh 3; SetOrder 5;"))
        text = mesh("bricks", BRICKS).read_text()
        self.assertIn("\n1 0.5 0.5\n", text)
        self.assert_refused("inverted", "--mesh", write("folded.msh", text.replace("\n1 0.5 0.5\n", "\n0.2 0.1 0.1\n")))

    def test_arguments(self):
        self.assert_refused("from 1 to 8", "--degree", 9)
        self.assert_refused("--ranks", "--ranks", 0)
        self.assert_refused("needs a value", "--mesh")
        self.assert_refused("did not converge", "--mesh", mesh("elbow", ELBOW), "-ksp_max_it", 2)
