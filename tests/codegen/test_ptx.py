"""nvcc can emit an empty kernel without a word, so count the arithmetic in each."""

import os
import re
import unittest

from support.toolchain import INCLUDES, ROOT, WORK, run

NVCC = [os.environ.get("NVCC", "nvcc"), "-std=c++20", "--expt-relaxed-constexpr", "-Werror", "all-warnings", *INCLUDES]
SOURCE = ROOT / "tests/codegen/device.cu"
# The fewest multiplications that could do each job.
LEAST = {"inverse_mass": 12, "mass_by_value": 12, "lumped_float": 8, "derivative": 28, "derivative_30": 450, "lift": 4,
         "tensor": 36, "lumped_tensor": 8, "curved": 64, "batch": 6, "integrate": 8,
         "batch_add": 64, "curved_batch": 128, "faces": 36, "pointwise": 160,
         "blended": 24, "assembled": 40, "mesh": 40, "probe": 32, "fields": 24, "in_lanes": 1, "own_operator": 28,
         "coupled": 100, "math": 20, "geometry": 100, "locate": 32, "split_form": 6, "modes": 64,
         "surface_term": 16, "block_diagonal": 40, "shared_nodes": 100, "small_names": 28, "tableau": 3,
         "any_degree": 1, "stage": 40, "private_type": 28,
         "evaluate": 16, "inner_product": 16, "flux_difference": 56}
NOT_FUNCTIONS = {"op", "f", "prepare", "flux", "outside", "update", "valid", "check", "matrix", "MatrixXi"}


class Device(unittest.TestCase):
    def test_every_public_function_is_called(self):
        reference = (ROOT / "docs/reference.md").read_text()
        # A call or a signature: perhaps a result type, the name, perhaps template arguments, and a bracket.
        calls = (re.match(r"(?:[^(=]*? )??(\w+)(?:<.*?>)?\(", code) for code in re.findall(r"`([^`\n]+)`", reference))
        names = {call[1] for call in calls if call} - NOT_FUNCTIONS
        self.assertGreater(len(names), 30)
        self.assertEqual({name for name in names if not re.search(rf"\b{name}\b", SOURCE.read_text())}, set())

    def test_the_kernels_compile_and_their_arithmetic_is_there(self):
        run(*NVCC, "-c", SOURCE, "-o", WORK / "device.o", "--keep", "--keep-dir", WORK)
        kernels = dict(re.findall(r"\.entry (\w+)\((.*?)\n}\n", (WORK / "device.ptx").read_text(), re.DOTALL))
        self.assertEqual(set(kernels), set(LEAST))
        for name, body in kernels.items():
            self.assertGreaterEqual(len(re.findall(r"\b(?:fma|mul)(?:\.rn)?\.f(?:32|64)", body)), LEAST[name], name)
            self.assertIn("st.global", body, name)
            self.assertNotIn("trap;", body, name)
