"""A batch needs nothing from outside but block copies: no heap, no exceptions, no mathematics library."""

import unittest

from support.toolchain import build, run, write

SOURCE = """
#include <lobatto/lobatto.hpp>
using namespace lobatto;
status line(std::span<const double> in, std::span<double> out) { return apply_batch(inverse_mass<gll<7>>, in, out); }
status cube(std::span<float> u, std::span<const float> scale) {
  return apply_batch(tensor(mass<gll<5, float>>, lift<gll<2, float>>, trace<gll<2, float>>), u, u, scale);
}
"""


class Symbols(unittest.TestCase):
    def test_batches(self):
        path = build("batch.o", "-O2", "-fno-stack-protector", "-fno-exceptions", "-c", write("batch.cpp", SOURCE))
        needed = {line.split()[-1] for line in run("nm", "--undefined-only", path).splitlines()}
        self.assertLessEqual(needed, {"memcpy", "memset", "_GLOBAL_OFFSET_TABLE_"})
