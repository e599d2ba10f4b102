"""Reads the object code of the mass operators' `apply`: O(N) instructions, and no loop, call, division or set-up."""

import os
import re
import unittest

from support.toolchain import build, for_each, run, write

DEGREES = [*range(1, 65), 100, 256] if "LOBATTO_SWEEP" in os.environ else [1, 2, 3, 4, 7, 8, 15, 33]
OPERATORS = ["mass", "inverse_mass", "lumped_mass", "inverse_lumped_mass"]
OPERATORS += [] if "LOBATTO_SWEEP" in os.environ else ["inverse_blended_mass"]  # the same kernel, with other numbers
# x86-64, then AArch64.
FORBIDDEN = re.compile(r"j[a-z]+|call.*|loop.*|rep.*|v?i?div.*|b|bl|blr|br|b\..*|[ct]bn?z|[fsu]div")
MULTIPLICATION = re.compile(r".*(mul|madd|msub|fmla).*")


def disassemble(path):
    """The mnemonics of each function."""
    functions = {}
    for line in run("objdump", "-d", "--no-show-raw-insn", path).splitlines():
        if start := re.fullmatch(r"[0-9a-f]+ <(.*)>:", line):
            body = functions[start[1]] = []
        elif instruction := re.match(r" *[0-9a-f]+:\t(\S+)", line):
            body.append(instruction[1])
    return functions


class StraightLine(unittest.TestCase):
    def check(self, case):
        level, degrees = case
        kernels = {f"{op}_{n}_{t}": (op, n, t) for op in OPERATORS for n in degrees for t in ("float", "double")}
        source = "#include <lobatto/lobatto.hpp>\n" + "".join(
            f'extern "C" void {name}(const {t} (&in)[{n + 1}], {t} (&out)[{n + 1}]) '
            f"{{ lobatto::{op}<lobatto::gll<{n}, {t}>>.apply(in, out); }}\n"
            for name, (op, n, t) in kernels.items()
        )
        stem = f"kernels{level.replace(' ', '')}_{degrees[0]}"
        # A distribution's stack protector would add a call of its own.
        path = build(stem + ".o", *level.split(), "-fno-stack-protector", "-c", write(stem + ".cpp", source))

        functions = disassemble(path)
        self.assertEqual(set(functions), set(kernels), "a helper was not inlined")
        self.assertEqual(run("nm", "--undefined-only", path), "")
        self.assertNotRegex(run("nm", path), r" [bBdD] |_ZGV|_GLOBAL__sub")
        for name, body in functions.items():
            degree = kernels[name][1]
            self.assertEqual([word for word in body if FORBIDDEN.fullmatch(word)], [], name)
            self.assertLessEqual(len(body), 16 * (degree + 2), name)
            self.assertTrue(degree == 1 or any(map(MULTIPLICATION.fullmatch, body)), name)

    def test_apply(self):
        groups = [DEGREES[k:k + 8] for k in range(0, len(DEGREES), 8)]
        # The first group takes both levels, and the others take turns.
        cases = [(level, group) for turn, level in enumerate(("-O2", "-Os")) for k, group in enumerate(groups)
                 if k == 0 or k % 2 == turn]
        for_each(self, self.check, [*cases, ("-O2 -march=native", [7, 10, 15])])

    def test_a_loop_would_be_seen(self):
        source = write("loop.cpp", "void halve(volatile double* u, int n) { while (n--) u[n] = 1 / u[n]; }")
        (body,) = disassemble(build("loop.o", "-O2", "-c", source)).values()
        self.assertGreaterEqual(len({word for word in body if FORBIDDEN.fullmatch(word)}), 2)
