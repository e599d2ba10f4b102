"""A misuse that has no status to return stops the program, and says why."""

import unittest

from support.toolchain import EIGEN, INCLUDES, attempt, build, for_each, run, write

OVERLAP = "the output overlaps an input"
CASES = [
    (OVERLAP, "apply_sum(first<3>(v), 1, derivative<B>, u, mass<B>, first<3>(v))"),
    (OVERLAP, "gradient<B, 2>.apply(first<9>(v), first<18>(v))"),
    (OVERLAP, "std::array<double, 18> own{}; gradient<B, 2>.apply(element_span<9>(own, 1), own); v[0] = own[0]"),
    (OVERLAP, "tensor_power<2>(mass<B>).apply_add(first<9>(v), first<9>(v))"),
    (OVERLAP, "weighted_laplacian<B, 1>().apply_add(u, first<3>(v), first<3>(v))"),
    ("element_span's element lies past the end", "element_span<9>(v, 2)[0] = 1"),
    ("element_span needs each element as one", "Eigen::MatrixXd rows(6, 3); element_span<3>(rows, 1)[0] = 1"),
    ("element_span cannot span a gap", "Eigen::MatrixXd m(3, 3); element_span<3>(m.row(0), 0)[0] = 1"),
]
PROGRAM = """
#include <lobatto/lobatto.hpp>
#include <Eigen/Core>
#include <vector>
using namespace lobatto;
using B = gll<2>;
template <std::size_t Size> auto first(std::vector<double>& v) { return element_span<Size>(v, 0); }
int main(int, char** words) {
  std::vector<double> v(20);
  const std::array<double, 3> u{};
  switch (std::atoi(words[1])) {
""" + "".join(f"  case {k}: {{ {statement}; break; }}\n" for k, (_, statement) in enumerate(CASES)) + """
  default: mass<B>.apply(first<3>(v), first<3>(v));
  }
}
"""


class Stops(unittest.TestCase):
    def test_each_misuse(self):
        def check(level):
            path = build("stops" + level, level, "-isystem", EIGEN, write(f"stops{level}.cpp", PROGRAM))
            run(path, -1)
            for k, (message, statement) in enumerate(CASES):
                done = attempt(path, k)
                self.assertLess(done.returncode, 0, statement)
                self.assertTrue(done.stderr.startswith("lobatto: " + message), (statement, done.stderr))

        for_each(self, check, ["-O0", "-O2"])

    def test_ndebug_and_local_arrays_leave_no_check(self):
        source = """#include <lobatto/lobatto.hpp>
            using namespace lobatto;
            void f(const std::array<double, 3>& u, std::array<double, 2>& out) { %s }"""

        def has_check(body, *flags):
            code = run("g++", "-std=c++20", "-O2", *flags, *INCLUDES, "-S", "-o-", "-xc++", "-", input=source % body)
            return "overlaps an input" in code

        self.assertTrue(has_check("trace<gauss<2>>.apply(u, out);"))
        self.assertFalse(has_check("trace<gauss<2>>.apply(u, out);", "-DNDEBUG"))
        self.assertFalse(has_check("std::array<double, 2> own; trace<gauss<2>>.apply(u, own); out = own;"))
