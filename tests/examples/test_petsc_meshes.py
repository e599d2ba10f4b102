"""The PETSc example on meshes as people save them."""

import re
import shlex
import struct

from examples.petsc_support import BRICKS, CUBE, ELBOW, FORMAT_2, Case, mesh, moved, on_this_machine, solve, start
from support.toolchain import ROOT, WORK, write

# Two boxes. The first is one cell, and the second has so many points along each edge.
BOXES = """SetFactory("OpenCASCADE"); Box(1) = {%s}; Box(2) = {%s};
    Transfinite Curve{1:12} = 2; Transfinite Curve{13:24} = %d;
    Transfinite Surface{:}; Recombine Surface{:}; Transfinite Volume{:};"""


def rewritten(name, source, change):
    (WORK / f"{name}.msh").write_bytes(change(source.read_bytes()))
    return WORK / f"{name}.msh"


class Meshes(Case):
    def assert_the_cube(self, path, ranks=(2,)):
        for count in ranks:
            found = solve(path, 3, count)
            self.assertEqual((found["cells"], found["unknowns"]), (8, 125), path)
            self.assertAlmostEqual(found["error"], 1.18e-4, delta=1e-6, msg=path)

    def test_every_format(self):
        expected = solve(mesh("elbow", ELBOW))
        for version, binary in ((2.2, 0), (2.2, 1), (4, 0), (4.1, 1)):
            steps = f"Mesh 3; Mesh.MshFileVersion = {version}; Mesh.Binary = {binary};"
            self.assert_same(solve(mesh(f"format_{version}_{binary}", ELBOW, steps)), expected)
        self.assert_the_cube(mesh("parts_2", CUBE, FORMAT_2 + "PartitionMesh 3;"))
        self.assert_the_cube(mesh("edges_2", CUBE, "Mesh 3; Mesh.SecondOrderIncomplete = 1; SetOrder 2;"))

    def test_files_from_editors(self):
        cube = mesh("cube", CUBE)
        self.assert_the_cube(rewritten("windows", cube, lambda text: text.replace(b"\n", b"\r\n")))
        self.assert_the_cube(rewritten("comments", cube, lambda text: b"$Comments\nmine\n$EndComments\n" + text))
        self.assert_refused("byte-order mark", rewritten("marked", cube, lambda text: b"\xef\xbb\xbf" + text))

    def test_the_command_in_a_refusal_converts_the_file(self):
        for name, steps in (("format_1", "Mesh.MshFileVersion = 1;"), ("parts", "PartitionMesh 2;"),
                            ("parametric", "Mesh.SaveParametric = 1;")):
            done, (complaint,) = start(mesh(name, CUBE + "Physical Volume(1) = {1, 2};", "Mesh 3;" + steps))
            self.assertNotEqual(done.returncode, 0)
            on_this_machine(*shlex.split(complaint[complaint.rindex("gmsh '"):])[:-1], WORK / "converted.msh")
            self.assert_the_cube(WORK / "converted.msh")

    def test_cells_that_stand_twice(self):
        groups = CUBE + "Physical Volume(1) = {1, 2}; Physical Volume(2) = {2};"
        self.assert_refused("save in format 4.1", mesh("twice", groups, FORMAT_2))
        self.assert_the_cube(mesh("in_two_groups", groups), (1, 3))

    def test_periodic_sides(self):
        box = BOXES % ("0, 0, 0, 1, 1, 1", "3, 0, 0, 1, 1, 1", 4) + "Periodic Surface{8} = {7} Translate{1, 0, 0};"
        for order in (1, 2):
            path = mesh(f"periodic_{order}", box + f"Mesh.ElementOrder = {order};")
            self.assert_refused("periodic", path)
            self.assertEqual(solve(path, 2, 2, "-dm_plex_gmsh_periodic", 0)["cells"], 28)

    def test_left_handed_cells(self):
        cube = mesh("cube_2", CUBE, FORMAT_2)
        self.assert_the_cube(moved("mirrored", cube, lambda x, y, z: (1 - x, y, z)), (1, 3))
        some = re.sub(r"^(\d+ 5 2 0 2) ((?:\d+ ){3}\d+) (.*)", r"\1 \3 \2", cube.read_text(), flags=re.M)
        self.assertNotEqual(some, cube.read_text())
        self.assert_the_cube(write("some.msh", some))
        curved = mesh("format_2.2_0", ELBOW, FORMAT_2)  # the solution is even in y
        self.assert_same(solve(moved("mirrored_elbow", curved, lambda x, y, z: (x, -y, z))), solve(curved))

    def test_cells_that_touch_or_overlap(self):
        left, right, whole = "0, 0, 0, 0.5, 1, 1", "0.5, 0, 0, 0.5, 1, 1", "0, 0, 0, 1, 1, 1"
        self.assert_refused("at (0.", mesh("touching", BOXES % (left, right, 2)))
        self.assert_refused("hanging", mesh("hanging", BOXES % (left, right, 3), "Mesh 3; Coherence Mesh;"))
        self.assert_refused("Coherence", mesh("inside", BOXES % ("0.45, 0.45, 0.45, 0.1, 0.1, 0.1", whole, 4)))
        self.assert_refused("Coherence", mesh("doubled", BOXES % (whole, whole, 2)))

    def test_a_thin_plate_is_searched_for_cracks(self):
        plate = """Point(1) = {0, 0, 0}; Extrude {1, 0, 0} { Point{1}; Layers{200}; }
            Extrude {0, 1, 0} { Line{1}; Layers{200}; Recombine; }
            Extrude {0, 0, 0.005} { Surface{5}; Layers{1}; Recombine; } Physical Volume(1) = {1};"""
        self.assertEqual(solve(mesh("plate", plate))["cells"], 40000)

    def test_files_that_are_refused(self):
        binary = mesh("binary_cube", CUBE, "Mesh 3; Mesh.Binary = 1;")
        missing = rewritten("missing", binary, lambda text: re.sub(
            rb"(?s).{8}(?=\n\$EndElements)", lambda _: struct.pack("q", 10 ** 9), text))
        miscounted = rewritten("miscounted", mesh("cube_2", CUBE, FORMAT_2), lambda text: re.sub(
            rb"(\$Elements\n)(\d+)", lambda m: m[1] + b"%d" % (int(m[2]) - 1), text))
        for path in (WORK / "none.msh", ROOT / "examples/petsc/elbow.geo", write("empty.msh", ""), missing, miscounted,
                     rewritten("cut", mesh("elbow", ELBOW), lambda text: text[:len(text) // 3]),
                     mesh("edges_3", CUBE, "Mesh 3; Mesh.SecondOrderIncomplete = 1; SetOrder 3;")):
            self.assert_refused("PETSc cannot make the mesh", path)

    def test_cells_that_are_refused(self):
        self.assert_refused("only hexahedra", mesh("tetrahedra", ELBOW + "Mesh.SubdivisionAlgorithm = 0;"))
        self.assert_refused("no 3-D cells", mesh("surface", BRICKS, "Mesh 2;"))
        self.assert_refused("Physical Volume", mesh("no_volume", CUBE + "Physical Surface(1) = {5};"))
        self.assert_refused("order 5", mesh("order_5", BRICKS, "Mesh 3; SetOrder 5;"))
        bricks = mesh("bricks_2", BRICKS, FORMAT_2)
        self.assert_refused("folded", moved("dented", bricks, lambda *x: (0.2, 0.1, 0.1) if x == (1, 0.5, 0.5) else x))
        self.assert_refused("folded", moved("doubled_back", bricks, lambda x, y, z: (0.2 if x == 1 else x, y, z)))
        self.assert_refused("collapsed", moved("wedge", bricks, lambda x, y, z: (x, y, 0 if x == 1 else z)))
