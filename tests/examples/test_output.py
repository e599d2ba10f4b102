"""What the examples print. The solvers also judge themselves, by their exit status."""

import csv
import ctypes
import io
import json
import math
import os
import struct
import unittest
import zlib
from pathlib import Path

from support.toolchain import ROOT, WORK, attempt, build, run, write

EXAMPLES = Path(os.environ["LOBATTO_EXAMPLES"])
TABLES = EXAMPLES / "tables"


def rows_of(*command):
    return list(csv.DictReader(io.StringIO(run(*command))))


class Tables(unittest.TestCase):
    def test_degree_4_in_every_format(self):
        nodes = [-1, -0.6546536707079772, 0, 0.6546536707079772, 1]  # sqrt(3/7)
        weights = [1 / 10, 49 / 90, 32 / 45, 49 / 90, 1 / 10]
        table = json.loads(run(TABLES, 4, "--format", "json"))
        self.assertEqual((table["nodes"], table["weights"], table["beta"]), (nodes, weights, 2.5))
        self.assertEqual([float(row["weight"]) for row in rows_of(TABLES, "--format=csv", 4)], weights)
        self.assertEqual([float(line.split()[1]) for line in run(TABLES, 4).splitlines() if line[0] != "#"], nodes)
        single = json.loads(run(TABLES, 4, "--type", "float", "--format", "json"))["weights"]
        self.assertEqual([ctypes.c_float(w).value for w in single], [ctypes.c_float(w).value for w in weights])

    def test_every_degree(self):
        for degree in range(1, 33):
            weights = json.loads(run(TABLES, degree, "--format", "json"))["weights"]
            self.assertEqual((len(weights), weights[0]), (degree + 1, 2 / (degree * (degree + 1))))

    def test_c_output_reads_back_to_the_same_bits(self):
        for kind in ("float", "double"):
            source = "#include <lobatto/lobatto.hpp>\n" + run(TABLES, 32, "--format", "c", "--type", kind) + f"""
                using B = lobatto::gll<32, {kind}>;
                int main() {{
                  return std::to_array(gll32_nodes) != B::nodes || std::to_array(gll32_weights) != B::weights ||
                         std::to_array(gll32_p_n) != B::p_n || gll32_h_n != B::h_n || gll32_gamma_n != B::gamma_n ||
                         gll32_alpha != B::alpha || gll32_beta != B::beta;
                }}"""
            run(build(kind, write(kind + ".cpp", source)))

    def test_help(self):
        self.assertIn("usage: tables DEGREE", run(TABLES, "--help"))

    def test_bad_arguments(self):
        cases = {"": "DEGREE is missing", "0": "1 to 32", "33": "1 to 32", "-1": "1 to 32", "4x": "'4x'",
                 "4.0": "'4.0'", "4 --type": "--type must",
                 "9" * 30: "1 to 32", "4 5": "unexpected", "4 --format": "--format must", "4 --format xml": "'xml'",
                 "4 --type int": "'int'", "4 --colour red": "unknown", "4 --type float --type float": "repeated"}
        for words, message in cases.items():
            done = attempt(TABLES, *words.split())
            self.assertEqual((done.returncode, done.stdout), (2, ""), words)
            self.assertIn(message, done.stderr.splitlines()[0], words)


class Solvers(unittest.TestCase):
    def test_advection_converges_at_order_n_plus_1(self):
        for degree in range(1, 9):
            for scheme in ("lumped", "exact", "gauss"):
                order = float(run(EXAMPLES / "advection", degree, scheme).split()[-1])
                self.assertAlmostEqual(order, degree + 1, delta=0.15)

    def test_acoustics_draws_a_wave(self):
        run(EXAMPLES / "acoustics", WORK / "wave.png")
        data = (WORK / "wave.png").read_bytes()
        chunks = {}
        start = 8
        while start < len(data):
            end = start + 8 + int.from_bytes(data[start:start + 4], "big")
            self.assertEqual(zlib.crc32(data[start + 4:end]), int.from_bytes(data[end:end + 4], "big"))
            chunks[data[start + 4:start + 8]] = data[start + 8:end]
            start = end + 4
        width, height = struct.unpack(">II", chunks[b"IHDR"][:8])
        pixels = zlib.decompress(chunks[b"IDAT"])
        self.assertEqual(len(pixels), (width + 1) * height)
        # The crest has travelled 0.3 from (0.42, 0.45), at speed 1.
        row, column = divmod(pixels.index(126), width + 1)
        self.assertAlmostEqual(math.hypot(column / width - 0.42, 1 - row / height - 0.45), 0.3, delta=0.03)

    def test_an_unknown_example_is_refused(self):
        done = attempt(ROOT / "examples/run", "nonesuch")
        self.assertEqual(done.returncode, 2)
        self.assertIn("no example named 'nonesuch'", done.stderr)
