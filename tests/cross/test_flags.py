"""No compiler flag changes a table."""

import unittest

from support.toolchain import ROOT, build, for_each, run

TABLE_BITS = [ROOT / "tests/cross/table_bits.cpp", ROOT / "examples/firmware/host.cpp"]


class Flags(unittest.TestCase):
    def test_tables_are_bitwise_equal(self):
        expected = run(build("plain", *TABLE_BITS))
        self.assertGreater(len(expected.split()), 1000)

        def check(flags):
            self.assertEqual(run(build("with" + flags[-1], *TABLE_BITS, *flags)), expected)

        for_each(self, check, [["-O3", "-march=native", "-ffast-math"], ["-O2", "-frounding-math"]])
