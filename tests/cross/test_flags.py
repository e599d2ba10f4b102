"""What the compiler's flags may change, and what they may not."""

import platform
import unittest

from support.toolchain import ROOT, build, for_each, run, write

TABLE_BITS = [ROOT / "tests/cross/table_bits.cpp", ROOT / "tools/board/host.cpp"]


class Flags(unittest.TestCase):
    def test_tables_are_bitwise_equal(self):
        expected = run(build("plain", *TABLE_BITS))
        self.assertGreater(len(expected.split()), 1000)

        def check(flags):
            self.assertEqual(run(build("with" + flags[-1], *TABLE_BITS, *flags)), expected)

        for_each(self, check, [["-O3", "-march=native", "-ffast-math"], ["-O2", "-frounding-math"]])

    @unittest.skipUnless(platform.machine() == "x86_64", "the levels are x86's")
    def test_packs_are_as_wide_as_the_registers(self):
        def check(case):
            level, lanes = case
            source = f"#include <lobatto/core/lanes.hpp>\nstatic_assert(lobatto::lane_count<double> == {lanes});"
            build(level + ".o", "-c", "-march=" + level, write(level + ".cpp", source))

        for_each(self, check, [("x86-64", 2), ("x86-64-v3", 4), ("x86-64-v4", 8), ("icelake-server", 8)])

    def test_a_freestanding_library_is_enough(self):
        source = f'#include "{ROOT}/tests/cross/whole_interface.hpp"\ntemplate bool test::kernels_are_right<float>();'
        build("freestanding.o", "-c", "-ffreestanding", "-fno-exceptions", "-fno-rtti", write("bare.cpp", source))
