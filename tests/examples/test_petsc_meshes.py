"""The PETSc example on meshes as people save them."""

import os
import re
import struct

from examples.petsc_support import BRICKS, CUBE, ELBOW, FORMAT_2, Case, mesh, moved, solve, start
from support.toolchain import ROOT, WORK, write


def rewritten(name, source, change):
    (WORK / f"{name}.msh").write_bytes(change(source.read_bytes()))
    return WORK / f"{name}.msh"


def as_meshio_writes(source):
    """From format 2.2 to 4.1 without $Entities, with one block of nodes and one of hexahedra."""
    text = source.read_text()
    nodes = re.findall(r"^(\d+) (\S+ \S+ \S+)$", text[text.index("$Nodes"):text.index("$EndNodes")], re.M)
    cells = re.findall(r"^\d+ 5 2 \d+ \d+ (.*)", text[text.index("$Elements"):], re.M)
    return write("meshio.msh", "\n".join([
        "$MeshFormat", "4.1 0 8", "$EndMeshFormat", "$Nodes", f"1 {len(nodes)} 1 {len(nodes)}", f"3 0 0 {len(nodes)}",
        *(tag for tag, _ in nodes), *(x for _, x in nodes), "$EndNodes",
        "$Elements", f"1 {len(cells)} 1 {len(cells)}", f"3 0 5 {len(cells)}",
        *(f"{k + 1} {cell}" for k, cell in enumerate(cells)), "$EndElements", ""]))


class Meshes(Case):
    def assert_the_cube(self, path, ranks=(2,)):
        for count in ranks:
            found = solve(path, 3, count)
            self.assertEqual((found["cells"], found["unknowns"]), (8, 125), path)
            self.assertAlmostEqual(found["error"], 1.18e-4, delta=1e-6, msg=path)

    def assert_warned(self, cause, path):
        done, complaints = start(path)
        self.assertEqual(done.returncode, 0)
        self.assertRegex("\n".join(complaints), f"^warning: [^\n]*{cause}[^\n]*$")

    def test_every_format(self):
        expected = solve(mesh("elbow", ELBOW))
        for version, binary in ((2.2, 0), (2.2, 1), (4, 0), (4.1, 1)):
            steps = f"Mesh 3; Mesh.MshFileVersion = {version}; Mesh.Binary = {binary};"
            self.assert_same(solve(mesh(f"format_{version}_{binary}", ELBOW, steps)), expected)
        self.assert_the_cube(mesh("format_1", CUBE, "Mesh 3; Mesh.MshFileVersion = 1;"))
        self.assert_the_cube(mesh("parts", CUBE, "Mesh 3; Mesh.PartitionCreateGhostCells = 1; PartitionMesh 3;"))
        self.assert_the_cube(mesh("parts_2", CUBE, FORMAT_2 + "PartitionMesh 3;"))
        self.assert_the_cube(mesh("parametric", CUBE, "Mesh 3; Mesh.SaveParametric = 1;"))
        self.assert_the_cube(as_meshio_writes(mesh("cube_2", CUBE, FORMAT_2)))
        for order in (2, 3):
            steps = f"Mesh 3; Mesh.SecondOrderIncomplete = 1; SetOrder {order};"
            self.assert_the_cube(mesh(f"edges_{order}", CUBE, steps))

    def test_files_from_editors(self):
        cube = mesh("cube", CUBE)
        self.assert_the_cube(rewritten("windows", cube, lambda text: b"\xef\xbb\xbf" + text.replace(b"\n", b"\r\n")))
        self.assert_the_cube(rewritten("old_mac", cube, lambda text: text.replace(b"\n", b"\r")))
        self.assert_the_cube(rewritten("comments", cube, lambda text: b"\n$Comments\n$5\n$EndComments\n" + text))
        mixed = rewritten("mixed_ends", cube, lambda text: b"".join(
            line + (b"\n", b"\r\n", b"\r")[k % 3] for k, line in enumerate(text.splitlines())))
        self.assert_the_cube(mixed)

    def test_cells_that_stand_twice(self):
        twice = mesh("twice", CUBE + "Physical Volume(1) = {1, 2}; Physical Volume(2) = {2};", FORMAT_2)
        self.assertIn("$Elements\n12\n", twice.read_text())
        self.assert_the_cube(twice, (1, 3))

    def test_what_belongs_to_no_cell(self):
        extras = """Point(100) = {5, 5, 5}; Point(101) = {7, 0, 0};
            side[] = Extrude {1, 0, 0} { Point{101}; }; Extrude {0, 1, 0} { Line{side[1]}; }"""
        self.assert_the_cube(mesh("extras", CUBE + extras), (1, 3))

    def test_left_handed_cells(self):
        cube = mesh("cube_2", CUBE, FORMAT_2)
        self.assert_the_cube(moved("mirrored", cube, lambda x, y, z: (1 - x, y, z)), (1, 3))
        some = re.sub(r"^(\d+ 5 2 0 2) ((?:\d+ ){3}\d+) (.*)", r"\1 \3 \2", cube.read_text(), flags=re.M)
        self.assertNotEqual(some, cube.read_text())
        self.assert_the_cube(write("some.msh", some))
        curved = mesh("format_2.2_0", ELBOW, FORMAT_2)  # the solution is even in y
        self.assert_same(solve(moved("mirrored_elbow", curved, lambda x, y, z: (x, -y, z))), solve(curved))

    def test_cracks_draw_a_warning(self):
        def boxes(points):
            return f"""SetFactory("OpenCASCADE"); Box(1) = {{0, 0, 0, 0.5, 1, 1}}; Box(2) = {{0.5, 0, 0, 0.5, 1, 1}};
                Transfinite Curve{{1:12}} = 2; Transfinite Curve{{13:24}} = {points};
                Transfinite Surface{{:}}; Recombine Surface{{:}}; Transfinite Volume{{:}};"""

        self.assert_warned(r"\(0\.[45].*Coherence", mesh("touching", boxes(2)))
        self.assert_warned("hanging", mesh("hanging", boxes(3), "Mesh 3; Coherence Mesh;"))

    def test_tags_that_gmsh_cannot_tell_apart_draw_a_warning(self):
        cube = mesh("cube_2", CUBE, FORMAT_2).read_text()
        self.assert_warned("elementary tag", write("mixed.msh", re.sub(r"(?m)^(\d+ 5 2) 0 (\d)", r"\1 \2 1", cube)))
        with_zero = re.sub(r"(?m)^(\d+ 5 2) 0 2", r"\1 2 1", cube)
        self.assert_warned("all count as 2", write("with_zero.msh", with_zero))

    def test_a_thin_plate_is_searched_for_cracks(self):
        plate = """Point(1) = {0, 0, 0}; Extrude {1, 0, 0} { Point{1}; Layers{200}; }
            Extrude {0, 1, 0} { Line{1}; Layers{200}; Recombine; }
            Extrude {0, 0, 0.005} { Surface{5}; Layers{1}; Recombine; } Physical Volume(1) = {1};"""
        self.assertEqual(solve(mesh("plate", plate))["cells"], 40000)

    def test_one_partition_is_refused(self):
        for name, steps in (("split_4", ""), ("split_b", "Mesh.Binary = 1;"), ("split_2", "Mesh.MshFileVersion = 2.2;"),
                            ("split_g", "Mesh.PartitionCreateGhostCells = 1;")):
            mesh(name, CUBE, f"Mesh 3; Mesh.PartitionSplitMeshFiles = 1; {steps} PartitionMesh 2;")
            for part in (1, 2):
                self.assert_refused("one partition", WORK / f"{name}_{part}.msh")

    def test_counts_that_are_wrong(self):
        def miscounted(text, by):
            return re.sub(rb"(\$Elements\n|\$ELM\n)(\d+)", lambda m: m[1] + b"%d" % (int(m[2]) + by), text)

        volume = CUBE + "Physical Volume(1) = {1, 2};"
        for name, steps in (("2", FORMAT_2), ("2b", FORMAT_2 + "Mesh.Binary = 1;"), ("4", "Mesh 3;"),
                            ("1", "Mesh 3; Mesh.MshFileVersion = 1;")):
            whole = mesh("counted_" + name, volume, steps)
            self.assert_refused("more elements", rewritten("too_low", whole, lambda text: miscounted(text, -1)))
        self.assert_refused("fewer elements", rewritten("too_high", whole, lambda text: miscounted(text, 1)))

    def test_files_that_may_crash_the_reader_leave_nothing(self):
        scratch = WORK / "scratch"
        scratch.mkdir()
        binary = mesh("binary_cube", CUBE, "Mesh 3; Mesh.Binary = 1;")
        missing = rewritten("missing", binary, lambda text: re.sub(
            rb"(?s).{8}(?=\n\$EndElements)", lambda _: struct.pack("q", 999), text))
        head, rest = mesh("volume", CUBE + "Physical Volume(1) = {1, 2};").read_text().split("$Nodes\n")
        rest = re.sub(r"(?m)^(\d+ )((?:\d+ ){8})$|^()(\d+)$", lambda m: (m[1] or "") + " ".join(
            str(int(tag) + 2 ** 31) for tag in (m[2] or m[4]).split()), rest)
        rest = re.sub(r"^(\d+ \d+) .*", rf"\1 {2 ** 31} {2 ** 31 + 99}", rest)
        large = write("large_tags.msh", head + "$Nodes\n" + rest)
        for path, cause in ((missing, "node"), (large, r"2\^31")):
            done, complaints = start(path, env={**os.environ, "TMPDIR": str(scratch)})
            if path == large and done.returncode == 0:  # a later Gmsh reads them
                self.assertIn("cells: 8", done.stdout)
            else:
                self.assertRegex("\n".join(complaints), f"^error: [^\n]*{cause}[^\n]*$")
            self.assertEqual(list(scratch.glob("lobatto*")), [])

    def test_order_4_with_nodes_on_the_edges_alone(self):
        steps = "Mesh 3; Mesh.SecondOrderIncomplete = 1; SetOrder 4;"
        self.assert_refused("Mesh.SecondOrderIncomplete = 0", mesh("edges_4", CUBE, steps))

    def test_no_file_is_run_as_a_script(self):
        script = f'Printf("run") > "{WORK}/was_run";\n'
        for k, start_of in enumerate(("", "\ufeff", "$Comments\n$EndComments\n", "// $MeshFormat $EndElements\n")):
            self.assert_refused("no Gmsh file", write(f"script_{k}.msh", start_of + script))
        self.assert_refused("", write("script.geo", "$MeshFormat\n" + script + "$EndElements\n"))
        write("with_options.msh.opt", script)
        self.assert_the_cube(rewritten("with_options", mesh("cube", CUBE), bytes))
        self.assertFalse((WORK / "was_run").exists())

    def test_files_that_are_refused(self):
        self.assert_refused("No such file", WORK / "none.msh")
        self.assert_refused("no Gmsh file", ROOT / "examples/petsc/elbow.geo")
        self.assert_refused("no Gmsh file", write("empty.msh", ""))
        for whole in (mesh("elbow", ELBOW), mesh("format_4.1_1", ELBOW, "Mesh 3; Mesh.Binary = 1;")):
            self.assert_refused("cut off", rewritten("cut", whole, lambda text: text[:len(text) // 3]))
            self.assert_refused("cut off", rewritten("cut", whole, lambda text: text[:-20]))

    def test_cells_that_are_refused(self):
        self.assert_refused("only hexahedra", mesh("tetrahedra", ELBOW + "Mesh.SubdivisionAlgorithm = 0;"))
        self.assert_refused("2-D", mesh("surface", BRICKS, "Mesh 2;"))
        self.assert_refused("Physical Volume", mesh("no_volume", CUBE + "Physical Surface(1) = {5};"))
        self.assert_refused("order 5", mesh("order_5", BRICKS, "Mesh 3; SetOrder 5;"))
        bricks = mesh("bricks_2", BRICKS, FORMAT_2)
        self.assert_refused("folded", moved("dented", bricks, lambda *x: (0.2, 0.1, 0.1) if x == (1, 0.5, 0.5) else x))
        self.assert_refused("folded", moved("doubled_back", bricks, lambda x, y, z: (0.2 if x == 1 else x, y, z)))
        self.assert_refused("collapsed", moved("wedge", bricks, lambda x, y, z: (x, y, 0 if x == 1 else z)))
