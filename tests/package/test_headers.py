"""Each header stands alone, includes point one way, and translation units link."""

import re
import unittest

from support.toolchain import CXX, INCLUDES, ROOT, WARNINGS, WORK, attempt, build, for_each, run, write

HEADERS = sorted(path.relative_to(ROOT / "include") for path in (ROOT / "include").rglob("*.hpp"))
KERNELS = ["platform", "numeric", "simd", "data", "formula", "kernel", "sweep", "tensor", "fused"]
OPERATORS = [*KERNELS, "basis", "operators"]
# A folder may also use itself. Only lobatto.hpp may include a header of the top level.
MAY_USE = {folder: KERNELS[:k] for k, folder in enumerate(KERNELS)} | {
    "basis": ["platform", "numeric"],
    "identities": ["platform", "numeric", "basis"],
    "math": ["platform", "numeric", "simd"],
    "operators": OPERATORS,
    "functions": OPERATORS,
    "element": OPERATORS,
    "geometry": [*OPERATORS, "functions", "element"],
    "continuous": OPERATORS,
    "modes": [*OPERATORS, "continuous"],
    "batch.hpp": KERNELS,
    "butcher_tableau.hpp": OPERATORS,
    "dispatch.hpp": ["platform", "basis"],
    "identities.hpp": ["platform", "identities", "modes"],
    "misuse.hpp": ["platform"],
    "to_lanes.hpp": KERNELS,
    "version.hpp": [],
}
STANDARD = {"array", "bit", "cstring", "cstddef", "cstdint", "limits", "optional",
            "ratio", "span", "type_traits", "utility"}
PEDANTIC = ["-Wdouble-promotion", "-Wold-style-cast", "-Wsign-conversion", "-Wundef", "-Wcast-qual", "-Wextra-semi"]


class Headers(unittest.TestCase):
    def test_each_alone(self):
        def check(header):
            source = f"#include <{header}>\n#include <{header}>\n"
            run(CXX, "-std=c++20", *WARNINGS, *PEDANTIC, *INCLUDES, "-fsyntax-only", "-xc++", "-", input=source)

        for_each(self, check, HEADERS)

    def test_includes_point_one_way(self):
        for header in HEADERS:
            for name in re.findall(r'#include [<"](.*?)[>"]', (ROOT / "include" / header).read_text()):
                if not name.startswith("lobatto/"):
                    self.assertTrue(name in STANDARD or name.startswith("boost/hana/"), (header, name))
                elif header.name != "lobatto.hpp":
                    self.assertIn(name.split("/")[1], [header.parts[1], *MAY_USE[header.parts[1]]], header)

    def test_one_header_reads_the_instruction_set(self):
        readers = [header.name for header in HEADERS
                   if re.search(r"__(AVX|SSE|FMA|ARM|aarch64|riscv)", (ROOT / "include" / header).read_text())]
        self.assertEqual(readers, ["target.hpp"])

    def test_two_translation_units_share_one_table(self):
        common = """
            #include <lobatto/lobatto.hpp>
            using B = lobatto::gll<1>;
            const double* nodes_and_solve(std::span<double> u);
        """
        first = write("first.cpp", common + """
            const double* nodes_and_solve(std::span<double> u) {
              return apply_batch(lobatto::inverse_mass<B>, u, u) == lobatto::status::ok ? B::nodes.data() : nullptr;
            }""")
        second = write("second.cpp", common + """
            int main() {
              std::array u{2.0, 1.0};
              const bool solved = apply_batch(lobatto::inverse_mass<B>, u, u) == lobatto::status::ok;
              return solved && nodes_and_solve(u) == B::nodes.data() && u == std::array{6.0, -3.0} ? 0 : 1;
            }""")
        run(build("linked", *PEDANTIC, first, second))

    def test_a_missing_hana_is_named(self):
        done = attempt(CXX, "-std=c++20", "-nostdinc", "-I", WORK, "-E", ROOT / "include/lobatto/platform/hana.hpp")
        self.assertRegex(next(line for line in done.stderr.splitlines() if "error" in line), "lobatto: .*libboost-dev")
