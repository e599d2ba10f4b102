"""The PETSc example's solutions, and its problems."""

import math
import os
import re
import shutil

from examples.petsc_support import (BRICKS, CUBE, ELBOW, FORMAT_2, SOLVE, Case, exact, figures, grid_in, mesh, moved,
                                    on_this_machine, solve, start)
from package.outside import PREFIX, install
from support.toolchain import ROOT, WORK, attempt, for_each, run, write

FOLDER = ROOT / "examples/petsc"
# The unit cube, whose ends at x = 0 and x = 1 are the surfaces 5 and b[0].
HALVES = """Point(1) = {0, 0, 0}; Extrude {0, 1, 0} { Point{1}; Layers{1}; }
Extrude {0, 0, 1} { Line{1}; Layers{1}; Recombine; }
a[] = Extrude {0.5, 0, 0} { Surface{5}; Layers{2}; Recombine; };
b[] = Extrude {0.5, 0, 0} { Surface{a[0]}; Layers{2}; Recombine; };
Physical Volume("left", 1) = {1}; Physical Volume("right", 2) = {2};
"""


def problem(name, conductivity="1", is_fixed="true"):
    """f = 1, and u = 0 where it is fixed. Its functions are not inline, and it knows no exact solution."""
    return write(f"my problems/{name}.hpp", f"""#include <array>
        #include <optional>
        namespace poisson {{
        using point = std::array<double, 3>;
        double conductivity([[maybe_unused]] int volume, [[maybe_unused]] const point& x) {{ return {conductivity}; }}
        double source(int, const point&) {{ return 1; }}
        bool is_fixed([[maybe_unused]] int surface) {{ return {is_fixed}; }}
        double boundary_value(const point&) {{ return 0; }}
        std::optional<double> exact_solution(const point&) {{ return {{}}; }}
        }}""")


class Solutions(Case):
    def test_with_no_arguments(self):
        found = figures(run(SOLVE))
        self.assertLess(found["error"], 1e-6)
        self.assertLess(found["iterations"], 50)
        self.assertGreater(min(found["unknowns"], found["set-up"], found["solve"]), 0)

    def test_refinement_gives_order_n_plus_1_in_few_more_iterations(self):
        def refined(times, order):
            steps = f"Mesh 3; {times * 'RefineMesh;'} SetOrder {order}; Mesh.Binary = 1;"
            return mesh(f"refined_{times}_{order}", ELBOW, steps)

        # Degree 1 shows its order only once the cells are nearly parallelepipeds.
        curved, straight = [refined(1, 2), refined(2, 2)], [refined(2, 1), refined(3, 1)]

        def check(degree):
            before, after = (solve(path, degree, 1) for path in (straight if degree == 1 else curved))
            self.assertEqual(after["cells"], 8 * before["cells"])
            order = math.log2(before["error"] / after["error"])
            self.assertTrue(degree + 0.9 < order < degree + 1.5, order)
            self.assertLess(after["iterations"], 1.25 * before["iterations"])

        for_each(self, check, (3, 2, 1))

    def test_petscs_refinement_keeps_the_curved_shape(self):
        elbow = mesh("elbow", ELBOW)
        before, after = solve(elbow, 2, 1), solve(elbow, 2, 3, "-dm_refine", 1)
        self.assertEqual(after["cells"], 8 * before["cells"])
        self.assertGreater(before["error"] / after["error"], 7)
        norms = [found["error"] / found["relative to the norm"] for found in (before, after)]
        self.assertAlmostEqual(norms[0] / norms[1], 1, delta=3e-6)
        self.assert_same(solve(elbow, 2, 1, "-dm_refine_pre", 1), after)

    def test_petscs_own_shapes_and_an_option_that_nothing_reads(self):
        text = run(SOLVE, "--degree", 2, "-dm_plex_box_faces", "2,2,3", "-dm_refien", 1)
        self.assertEqual(figures(text)["cells"], 12)
        self.assertEqual(re.findall(r"Option left: name:(\S+)", text), ["-dm_refien"])

    def test_ranks_change_nothing(self):
        elbow = mesh("elbow", ELBOW)
        alone = solve(elbow, 4, 1)
        for ranks in (2, 3, 8):
            self.assert_same(solve(elbow, 4, ranks), alone)
        self.assert_same(solve(elbow, 4, 3, "-petscpartitioner_type", "simple"), alone)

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

    def test_fewer_levels(self):
        elbow = mesh("elbow", ELBOW)
        self.assert_same(solve(elbow, 4, 2, "-pc_mg_levels", 2), solve(elbow, 4))
        self.assert_same(solve(elbow, 4, 2, "-mg_levels_pc_type", "none"), solve(elbow, 4))
        self.assert_refused("must be from 1 to 2", elbow, "-pc_mg_levels", 3)

    def test_no_file_of_the_users_is_lost(self):
        folder = WORK / "precious"
        folder.mkdir()
        elbow = shutil.copy(mesh("elbow", ELBOW), folder / "elbow.msh")
        (folder / "link.vtu").symlink_to(elbow)
        own = shutil.copy(FOLDER / "problem.hpp", folder)
        (folder / "old.vtu").write_text("an earlier result")
        before = {path: path.read_bytes() for path in folder.iterdir()}
        self.assert_refused("overwrite the mesh", elbow, "--output", folder / "link.vtu")
        self.assert_refused("overwrite the problem", elbow, "--problem", own, "--output", own)
        for name in ("old.vtu", "new.vtu"):
            self.assert_refused("did not converge", elbow, "--output", folder / name, "-ksp_max_it", 2)
        self.assertEqual({path: path.read_bytes() for path in folder.iterdir()}, before)

    def test_every_order(self):
        # Straight cells are the same at every order, but only if their nodes are read as equispaced.
        straight = ELBOW + "Mesh.SecondOrderLinear = 1;"
        files = [mesh(f"order_{k}", straight + f"Mesh.ElementOrder = {k};") for k in (1, 2, 3, 4)]
        self.assertGreater(files[3].stat().st_size, 2 * files[2].stat().st_size)
        found = [solve(path, 4) for path in files]
        for other in found[1:]:
            self.assert_same(other, found[0])

    def test_cells_that_fold_at_a_lower_degree(self):
        def coil(x, y, z):  # each cell turns by 200 degrees, so its corners alone make a left-handed one
            return (1 + y) * math.cos(7 * x), (1 + y) * math.sin(7 * x), z + 2 * x

        path = moved("coil", mesh("cube_4", CUBE, "Mesh 3; SetOrder 4; Mesh.MshFileVersion = 2.2;"), coil)
        multigrid = solve(path, 4, 1)
        self.assert_same(solve(path, 4, 1, "-pc_type", "jacobi"), multigrid)
        self.assertLess(multigrid["iterations"], 60)

    def test_the_picture_holds_the_solution_between_its_points_too(self):
        from vtkmodules.vtkCommonCore import reference
        folder = WORK / "my results"
        folder.mkdir()
        (folder / "the elbow.msh").write_bytes(mesh("elbow", ELBOW).read_bytes())
        found = solve("the elbow.msh", 4, 3, "--output", "u 1.vtu", cwd=folder)
        grid = grid_in(folder / "u 1.vtu")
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


class Problems(Case):
    def range_of(self, path, file, degree=2):
        done, complaints = start(path, degree, 2, "--problem", file)
        self.assertEqual((done.returncode, complaints), (0, []))
        self.assertNotIn("error", done.stdout)
        return tuple(map(float, re.search(r"range of u: (\S+) to (\S+)", done.stdout).groups()))

    def test_two_materials(self):
        bar = mesh("bar", f'Include "{FOLDER}/two_materials.geo";')
        coarse, fine, alone = (solve(bar, *case, "--problem", FOLDER / "two_materials.hpp")
                               for case in ((2, 2), (4, 2), (4, 1)))
        self.assertLess(fine["error"], min(coarse["error"] / 100, 1e-5))
        self.assert_same(alone, fine)
        # The exact solution's square has the integral 0.47167.
        self.assertAlmostEqual(fine["error"] / fine["relative to the norm"], math.sqrt(0.47167), delta=1e-3)

    def test_jumps_of_ten_digits(self):
        bar = mesh("bar", f'Include "{FOLDER}/two_materials.geo";')
        text = (FOLDER / "two_materials.hpp").read_text().replace("? 10 :", '? std::atof(std::getenv("JUMP")) :')
        jumps = write("my problems/jumps.hpp", "#include <cstdlib>\n" + text.replace("#pragma once", ""))
        for jump in ("1e-10", "1e-6", "1e10"):
            found = solve(bar, 4, 2, "--problem", jumps, env={**os.environ, "JUMP": jump})
            self.assertLess(found["relative to the norm"], 1e-4, jump)
            self.assertLess(found["iterations"], 60, jump)

    def test_a_fixed_face_inside_the_mesh(self):
        row = """Point(1) = {0, 0, 0}; Extrude {0, 1, 0} { Point{1}; Layers{1}; }
            Extrude {0, 0, 1} { Line{1}; Layers{1}; Recombine; }
            a[] = Extrude {1, 0, 0} { Surface{5}; Layers{1}; Recombine; };
            b[] = Extrude {1, 0, 0} { Surface{a[0]}; Layers{1}; Recombine; };
            Physical Volume(1) = {1, 2}; Physical Surface(9) = {5, a[0], b[0]};"""
        most = self.range_of(mesh("row", row), problem("insulated", "1", "surface == 9"))[1]
        self.assertAlmostEqual(most, 0.125, delta=1e-9)

    def test_a_corner_or_an_edge_holds_no_body(self):
        for name, z in (("corner", 1), ("edge", 0)):
            boxes = f"""SetFactory("OpenCASCADE"); Box(1) = {{0, 0, 0, 1, 1, 1}}; Box(2) = {{1, 1, {z}, 1, 1, 1}};
                Transfinite Curve{{:}} = 2; Transfinite Surface{{:}}; Recombine Surface{{:}}; Transfinite Volume{{:}};
                Physical Volume(1) = {{1, 2}}; Physical Surface(9) = {{1}};"""
            self.assert_refused("no fixed surface", mesh(name, boxes, "Mesh 3; Coherence Mesh;"),
                                "--problem", problem("insulated", "1", "surface == 9"))

    def test_the_centre_of_a_heated_cube(self):
        least, most = self.range_of(mesh("cube", CUBE), problem("heated"), 4)
        self.assertEqual(least, 0)
        self.assertAlmostEqual(most, 0.0562, delta=1e-4)

    def test_a_face_is_fixed_if_any_of_its_tags_is(self):
        groups = HALVES + "Physical Surface(9) = {5, b[0]}; Physical Surface(2) = {5}; Physical Surface(11) = {b[0]};"
        for name, steps in (("2", FORMAT_2), ("4", "Mesh 3;"), ("parts", FORMAT_2 + "PartitionMesh 2;")):
            most = self.range_of(mesh("ends_" + name, groups, steps), problem("insulated", "1", "surface == 9"))[1]
            self.assertAlmostEqual(most, 0.125, delta=1e-9, msg=name)

    def test_an_entitys_number_is_no_tag(self):
        # The group 5 is the end at x = 1. The other end is Gmsh's surface 5.
        groups = HALVES + "Physical Surface(1) = {5}; Physical Surface(5) = {b[0]};"
        most = self.range_of(mesh("numbers", groups, FORMAT_2), problem("five", "1", "surface == 5"))[1]
        self.assertAlmostEqual(most, 0.5, delta=1e-9)

    def test_materials(self):
        ends = HALVES + "Physical Surface(9) = {5, b[0]};"
        by_tag = problem("by_tag", "volume == 2 ? 10 : 1", "surface == 9")
        # u = x (a - x/2) below x = 1/2, where a = (k + 3) / (4 k + 4). Its largest value is a^2 / 2.
        for name, steps in (("2", FORMAT_2), ("4", "Mesh 3;")):
            self.assertAlmostEqual(self.range_of(mesh("halves_" + name, ends, steps), by_tag, 4)[1],
                                   (13 / 44) ** 2 / 2, delta=2e-4)
        both = mesh("both", ends + "Physical Volume(3) = {1, 2};")
        self.assert_refused("volumes 2 and 3, which disagree", both, "--problem", by_tag)
        self.assert_refused("group 1 holds no", mesh("all", ends, FORMAT_2 + "Mesh.SaveAll = 1;"), "--problem", by_tag)
        self.assert_refused("group 7 holds no", mesh("void", ends + 'Physical Surface("outlet", 7) = {};'),
                            "--problem", by_tag)
        by_place = problem("by_place", "x[0] < 0.5 ? 1 : 1000", "surface == 9")
        self.assertAlmostEqual(self.range_of(both, by_place, 4)[1], (1003 / 4004) ** 2 / 2, delta=1e-6)

    def test_a_fixed_plate_that_is_not_joined(self):
        plate = HALVES + """Point(100) = {0.3, 0.2, 0.2}; side[] = Extrude {0, 0.5, 0} { Point{100}; Layers{1}; };
            plate[] = Extrude {0, 0, 0.5} { Line{side[1]}; Layers{1}; Recombine; };
            Physical Surface(9) = {5, b[0], plate[1]};"""
        self.assert_refused("PETSc cannot", mesh("loose", plate),
                            "--problem", problem("insulated", "1", "surface == 9"))

    def test_refusals(self):
        cube = mesh("cube", CUBE)
        self.assert_refused("conductivity is not positive", cube, "--problem", problem("void", "volume"))
        self.assert_refused("no fixed surface", cube, "--problem", problem("insulated", "1", "surface == 9"))
        island = CUBE + """Point(100) = {3, 0, 0}; line[] = Extrude {1, 0, 0} { Point{100}; Layers{1}; };
            face[] = Extrude {0, 1, 0} { Line{line[1]}; Layers{1}; Recombine; };
            Extrude {0, 0, 1} { Surface{face[1]}; Layers{1}; Recombine; }
            Physical Volume(1) = {1:3}; Physical Surface(9) = {5};"""
        self.assert_refused("(3, 0, 0) has no fixed surface", mesh("island", island),
                            "--problem", WORK / "my problems/insulated.hpp")
        self.assert_refused("cannot read the problem", cube, "--problem", WORK / "none.hpp")
        self.assert_refused("from 1 to 8", cube, "--degree", 9)
        self.assert_refused("--ranks", cube, "--ranks", 0)
        self.assert_refused("needs a value", cube, "--mesh")
        self.assert_refused("cannot write", cube, "--output", WORK / "none/u.vtu")
        self.assert_refused("did not converge", mesh("elbow", ELBOW), "-ksp_max_it", 2)

    def test_an_old_petsc_is_named_before_anything_is_installed(self):
        for name, answer in (("pkg-config", "exit 1"), ("apt-cache", "echo '  Candidate: 3.15.5+dfsg1-1'"),
                             ("apt-get", f"touch {WORK}/installed")):
            write(f"old/{name}", f"#!/bin/sh\n{answer}\n").chmod(0o755)
        done = attempt(SOLVE, env={**os.environ, "PATH": f"{WORK}/old:{os.environ['PATH']}"})
        self.assertEqual(done.returncode, 2)
        self.assertRegex(done.stderr, r"needs PETSc 3.18.*\n.*offers 3.15")
        self.assertFalse((WORK / "installed").exists())

    def test_a_copy_builds_against_the_installed_library(self):
        copy = shutil.copytree(FOLDER, WORK / "my solver")
        install()
        run("cmake", "-S", copy, "-B", copy / "build", f"-DCMAKE_PREFIX_PATH={PREFIX}", "-DCMAKE_BUILD_TYPE=None")
        run("cmake", "--build", copy / "build")
        bricks = mesh("bricks", BRICKS)
        self.assert_same(figures(on_this_machine(copy / "build/poisson_4", "-mesh", bricks)), solve(bricks, 4))
