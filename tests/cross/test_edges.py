"""Programs that the other suites cannot hold: they stop, need GNU's dialect, or must include little."""

import os
import signal
import unittest

from support.toolchain import attempt, build, for_each, run, write

EIGEN = ["-isystem", os.environ.get("LOBATTO_EIGEN", "/usr/include/eigen3")]


def program(name, declarations, body, *flags):
    source = f"{declarations}\n#include <lobatto/lobatto.hpp>\nusing namespace lobatto;\nint main() {{ {body} }}"
    return build(name, *flags, write(name + ".cpp", source))


class Edges(unittest.TestCase):
    def test_element_span_stops_at_a_gap(self):
        path = program("gap", "#include <Eigen/Core>", """
            Eigen::MatrixXd m = Eigen::MatrixXd::Ones(4, 4);
            switch (std::getchar()) {
            case 'r': return element_span<4>(m.row(0), 0).empty();
            case 'b': return element_span<2>(m.topRows(3), 1).empty();
            case 's': return element_span<2>(m.row(1).transpose().reshaped(1, 4), 1).empty();
            default: return element_span<3>(m.topRows(3), 1).empty();
            }""", *EIGEN)
        run(path, input="")
        for_each(self, lambda case: self.assertIn(-attempt(path, input=case).returncode,
                                                  (signal.SIGILL, signal.SIGTRAP)), "rbs")

    def test_every_digit_of_a_wide_integer_counts(self):
        run(program("wide", "__extension__ using wide = __int128;", """
            const wide past = (wide{1} << 64) + 1;
            std::array u{1.0, 2.0}, v = u;
            return apply_batch(mass<gll<1>>, indexed(u, std::array{wide{0}, past}), v) != status::index_out_of_range ||
                   apply_batch(mass<gll<1>>, indexed(u, std::array{-past, wide{1}}), v) != status::ok ||
                   with_degree<1, 2>(past, [](auto) {});""", "-std=gnu++20"))

    def test_the_c_library_does_not_narrow_a_global_type(self):
        run(program("global", """
            #include <cmath>
            #include <cstdlib>
            template <class T> struct length { T value; operator T() const { return value; } };""", """
            return math::abs(length<double>{-0.75}) != 0.75 || math::abs(length<float>{-0.75F}) != 0.75 ||
                   math::sqrt(length<long double>{2}) != std::sqrt(2.0L);"""))
