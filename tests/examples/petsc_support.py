"""Starts `examples/run petsc` as a user does, and makes its meshes. All ranks run on this machine."""

import math
import os
import re
import unittest

from support.toolchain import ROOT, WORK, attempt, run, write

ELBOW = f'size = 0.35; Include "{ROOT}/examples/petsc/elbow.geo";\n'
# Two cells, side by side.
BRICKS = """Point(1) = {0, 0, 0};
Extrude {1, 0, 0} { Point{1}; Layers{2}; }
Extrude {0, 0.5, 0} { Line{1}; Layers{1}; Recombine; }
Extrude {0, 0, 0.5} { Surface{5}; Layers{1}; Recombine; }"""
# The unit cube in 2 x 2 x 2 cells, as two volumes.
CUBE = """Point(1) = {0, 0, 0};
Extrude {1, 0, 0} { Point{1}; Layers{2}; }
Extrude {0, 1, 0} { Line{1}; Layers{2}; Recombine; }
low[] = Extrude {0, 0, 0.5} { Surface{5}; Layers{1}; Recombine; };
Extrude {0, 0, 0.5} { Surface{low[0]}; Layers{1}; Recombine; }
"""
FORMAT_2 = "Mesh 3; Mesh.MshFileVersion = 2.2;"
SOLVE = [ROOT / "examples/run", "petsc"]
os.environ["CXXFLAGS"] = "-Werror"
os.environ["OMPI_MCA_hwloc_base_binding_policy"] = "none"  # or runs side by side would share a core
os.environ["OMPI_MCA_mpi_yield_when_idle"] = "1"  # or their waiting ranks would take the others' time


def on_this_machine(*command):
    return run("bash", "-c", 'source "$0"; on_this_machine "$@"', ROOT / "tools/common.sh", *command)


def mesh(name, geometry, steps="Mesh 3;"):
    path = WORK / f"{name}.msh"
    if not path.exists():
        on_this_machine("gmsh", write(f"{name}.geo", f'{geometry}\n{steps}\nSave "{path}";\n'), "-parse_and_exit")
    return path


def moved(name, source, move):
    """A file in format 2.2, with move(x, y, z) for each node."""
    head, nodes, tail = re.split(r"(?<=\$Nodes\n)|(?=\$EndNodes)", source.read_text())
    count, *lines = nodes.splitlines()
    lines = [" ".join([tag, *map(repr, move(*map(float, x)))]) for tag, *x in map(str.split, lines)]
    return write(name + ".msh", head + "\n".join([count, *lines, tail]))


def figures(text):
    return {name: float(value) for name, value in re.findall(r"^([\w -]+): (-?\d\S*)", text, re.M)}


def grid_in(path):
    """A VTU file as ParaView reads it. Only the tests that call this need VTK."""
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def start(path, degree=2, ranks=2, *options, **how):
    """The finished process, and its lines of complaint."""
    done = attempt(SOLVE, "--mesh", path, "--degree", degree, "--ranks", ranks, *options, **how)
    return done, [line for line in done.stderr.splitlines() if "building the solver" not in line]


def solve(*arguments, **how):
    done, complaints = start(*arguments, **how)
    assert done.returncode == 0 and not complaints, done.stderr
    return figures(done.stdout)


def exact(x, y, z):
    return math.sin(2 * x + 1) * math.cos(1.5 * y) * math.cos(z + 0.5)


class Case(unittest.TestCase):
    def assert_same(self, found, expected):
        self.assertEqual((found["cells"], found["unknowns"]), (expected["cells"], expected["unknowns"]))
        self.assertAlmostEqual(found["error"] / expected["error"], 1, delta=1e-4)

    def assert_refused(self, cause, path, *options):
        done, complaints = start(path, 2, 3, *options)
        self.assertNotEqual(done.returncode, 0)
        self.assertEqual(len(complaints), 1, done.stderr)
        self.assertIn(cause, complaints[0])
