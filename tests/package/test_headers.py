"""Each header stands alone, includes point one way, and translation units link."""

import re
import string
import unittest

from support.toolchain import CXX, INCLUDES, ROOT, WARNINGS, WORK, attempt, build, for_each, run, write

HEADERS = sorted(path.relative_to(ROOT / "include") for path in (ROOT / "include").rglob("*.hpp"))
# A header may include those of its own layer and of earlier ones. A layer is a folder, or a header at the top.
LAYERS = ["detail/platform", "core", "detail/numeric", "detail/tables", "basis", "detail/simd", "detail/data",
          "detail/math", "math", "detail/formula", "detail/kernel", "detail/sweep", "detail/tensor", "detail/algebra",
          "detail/fused", "data", "detail/batch", "batch", "operators", "detail/interpolant", "functions",
          "detail/pointwise", "whole_kernels", "detail/geometry", "geometry", "detail/faces", "faces",
          "detail/stage", "stage",
          "detail/continuous", "continuous", "detail/modes", "laplacian_modes.hpp", "butcher_tableau.hpp",
          "detail/identities", "identities.hpp", "version.hpp", "detail/misuse.hpp",
          "detail/unqualified.hpp", "lobatto.hpp"]
STANDARD = {"array", "bit", "cmath", "cstring", "cstddef", "cstdint", "cstdio", "cstdlib", "limits", "optional",
            "ratio", "span", "type_traits", "utility"}
PEDANTIC = ["-Wdouble-promotion", "-Wold-style-cast", "-Wsign-conversion", "-Wundef", "-Wcast-qual", "-Wextra-semi"]


def layer_of(header):
    path = str(header).removeprefix("lobatto/")
    return LAYERS.index(path if path in LAYERS else path.rpartition("/")[0])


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
                else:
                    self.assertLessEqual(layer_of(name), layer_of(header), (header, name))

    def test_a_public_header_opens_with_its_names(self):
        reference = (ROOT / "docs/reference.md").read_text()
        for header in HEADERS:
            if header.parts[1] not in ("detail", "lobatto.hpp"):
                opening, code = (ROOT / "include" / header).read_text().split("#pragma once")
                self.assertTrue(opening.startswith("// Defines "), header)
                for name in re.findall(r"(\w+)[,.]", opening):
                    self.assertRegex(code, rf"\b{name}\b", header)
                    self.assertRegex(reference, rf"\b{name}\b", header)

    def test_every_public_name_has_a_comment_that_stands_alone(self):
        def check_above(lines, k, header):
            while lines[k - 1].strip() and not re.search(r"^ *//|[;{}]$|^#|^public:", lines[k - 1]):
                k -= 1  # to the start of the declaration
            first = k
            while lines[first - 1].lstrip().startswith("///"):
                first -= 1
            self.assertLess(first, k, (header, lines[k:k + 2]))
            self.assertNotRegex(lines[first], r"/// (The same|The way back|Its?|That|Those|There)\b", header)

        declaration = r"(template|struct|class|enum|inline constexpr|\[\[nodiscard|#define|namespace \w+ =)"
        member = r"  \S.*(\b(matrix|apply|apply_add|check|valid|unchecked|solve|storage_size)\(|, Rows> operator\(\))"
        count = 0
        for header in HEADERS:
            code = (ROOT / "include" / header).read_text()
            if header.parts[1] != "detail":
                public = re.sub(r"namespace detail {.*?} // namespace detail", "", code, flags=re.S).splitlines()
                for k in (k for k, line in enumerate(public) if re.match(declaration, line)):
                    check_above(public, k, header)
                    count += 1
            lines = code.splitlines()
            if header.name in ("operator.hpp", "compound.hpp", "weighted.hpp", "mesh_mass.hpp", "assembled_mass.hpp"):
                for k in (k for k, line in enumerate(lines) if re.match(member, line) and "///" not in line):
                    check_above(lines, k, header)
        self.assertGreater(count, 120)

    def test_macros_named_as_flags_and_registers_are_kept(self):
        names = [letter + digit for letter in string.ascii_uppercase for digit in ("", "0", "1", "2", "3")]
        source = "".join(f"#define {name} (1)\n" for name in names) + "#include <lobatto/lobatto.hpp>\n"
        source += f"static_assert({' + '.join(names)} == {len(names)});"
        run(CXX, "-std=c++20", *WARNINGS, *INCLUDES, "-fsyntax-only", "-xc++", "-", input=source)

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
        header = ROOT / "include/lobatto/detail/platform/hana.hpp"
        done = attempt(CXX, "-std=c++20", "-nostdinc", "-I", WORK, "-E", header)
        self.assertRegex(next(line for line in done.stderr.splitlines() if "error" in line), "lobatto: .*libboost-dev")
