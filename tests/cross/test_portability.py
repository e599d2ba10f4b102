"""Compilers, processors and devices on which a kernel could go wrong without a word."""

import math
import os
import re
import unittest
from pathlib import Path

from support.toolchain import INCLUDES, ROOT, WARNINGS, WORK, attempt, build, for_each, run, write

INTERFACE = f'#include "{ROOT}/tests/cross/whole_interface.hpp"\n'
CHECK_ALL = "int main() { return test::kernels_are_right<float>() && test::kernels_are_right<double>() ? 0 : 1; }\n"


def program(name, source, *flags, compiler="clang++-19"):
    return build(name, *flags, write(name + ".cpp", source), compiler=compiler)


class Processors(unittest.TestCase):
    def test_32_bit_x86_with_values_aligned_to_less_than_their_size(self):
        source = INTERFACE + """
            template <class T> struct state { int step; T u[4 << 20]; };
            template <class T> state<T> a;
            template <class T> state<T> b;
            template <class T> bool is_right() {
              for (T& value : a<T>.u) value = 1;
              bool ok = apply_batch(lobatto::inverse_lumped_mass<lobatto::gll<3, T>>, a<T>.u, b<T>.u) ==
                        lobatto::status::ok;
              for (int k = 0; k < 4 << 20; ++k) ok = ok && b<T>.u[k] == (k % 4 % 3 == 0 ? 6 : T{6} / 5);
              return ok;
            }
            int main() { return is_right<double>() && is_right<long double>() ? 0 : 1; }
        """
        flags = ["-O2", "-msse2", "-mfpmath=sse", "-static"]
        run("qemu-i386", program("large32", source, *flags, compiler="i686-linux-gnu-g++"))

    def test_32_bit_x86_leaves_the_mmx_registers_alone(self):
        flags = ["-O0", "-msse2", "-Wno-psabi"]
        path = program("small32", INTERFACE + CHECK_ALL, *flags, "-static", compiler="i686-linux-gnu-g++")
        run("qemu-i386", path)
        code = build("small32.s", *flags, "-S", path.with_suffix(".cpp"), compiler="i686-linux-gnu-g++").read_text()
        self.assertIn("%xmm", code)
        self.assertNotRegex(code, r"%mm[0-7]")

    def test_copies_for_two_processors_share_no_code(self):
        source = write("copy.cpp", "#define test NAME\n" + INTERFACE +
                       "namespace NAME { bool run() { return kernels_are_right<double>(); } }")
        main = write("choose.cpp", "namespace baseline { bool run(); } int main() { return baseline::run() ? 0 : 1; }")

        def check(compiler):
            wide, baseline = (
                build(f"{name}-{compiler}.o", "-O2", "-c", f"-DNAME={name}", f"-march={cpu}", source, compiler=compiler)
                for name, cpu in [("wide", "x86-64-v4"), ("baseline", "x86-64")])
            run("qemu-x86_64", "-cpu", "Nehalem", build(f"choose-{compiler}", wide, baseline, main, compiler=compiler))
            functions = [set(re.findall(r" W (.*)", run("nm", path))) for path in (wide, baseline)]
            self.assertTrue(functions[0])
            self.assertEqual(functions[0] & functions[1], set())

        for_each(self, check, ["clang++-19", "g++"])

    def test_avx512_without_its_registers(self):
        source = INTERFACE + "static_assert(lobatto::lane_count<double> == 4);\n" + CHECK_ALL
        for flags in (["-mavx10.1-256"], ["-march=x86-64-v4", "-mno-evex512"]):
            program("narrow", source, "-c", *flags)
        # Clang crashes on any code that needs more than 16 registers there, so the optimised program is a small one.
        functions = """#include <lobatto/lobatto.hpp>
            using namespace lobatto;
            int main(int count, char**) {
              std::array<double, 40> u{};
              u.fill(count);
              constexpr auto same = identity<gll<3>>;
              const auto f = [](auto x) { return std::array{math::max(x[0], 0)}; };
              return apply_batch(pointwise(inverse_mass<gll<3>>, f, same), u, u) != status::ok || u[39] < 4.99;
            }"""
        for text, level in [(source, "-O0"), (functions, "-O2")]:
            path = program("foundation", text, level, "-mavx512f", "-mno-evex512")
            if "avx512f" in Path("/proc/cpuinfo").read_text():
                run(path)

    def test_each_level_of_a_processor_has_its_own_namespace(self):
        arm = ["aarch64-linux-gnu-g++"]
        sve = [*arm, "-march=armv8.2-a+sve"]
        risc_v = ["clang++-19", "--target=riscv64-linux-gnu"]
        commands = [[*arm, f"-march=armv8{minor}-a"] for minor in ("", ".1", ".3", ".4", ".5", ".6")]
        commands += [sve, [*sve, "-msve-vector-bits=256"], [*sve, "-msve-vector-bits=512"], [*arm, "-march=armv9-a"]]
        commands += [[*risc_v, f"-march=rv64gc{more}"] for more in ("", "v", "v_zvl256b", "_zba_zbb")]
        commands += [["powerpc64le-linux-gnu-g++", f"-mcpu=power{level}"] for level in (8, 9, 10)]
        empty = write("empty/cstddef", "").parent
        names = {run(command, "-std=c++20", "-I", empty, *INCLUDES, "-E", "-P", "-xc++", "-",
                     input="#include <lobatto/detail/platform/target.hpp>\nLOBATTO_ISA").split()[-1]
                 for command in commands}
        self.assertEqual(len(names), len(commands), names)

    def run_examples(self, names, compiler, suffix, *emulator, **options):
        """They judge themselves."""
        for name in names:
            path = build(f"{name}{suffix}", "-O1", "-static", ROOT / f"examples/{name}.cpp", compiler=compiler)
            self.assertTrue(run(*emulator, path, **options))

    def test_windows(self):
        environment = {**os.environ, "WINEPREFIX": str(WORK / "wine"), "WINEDEBUG": "-all",
                       "WINEDLLOVERRIDES": "mscoree,mshtml="}
        self.addCleanup(attempt, "wineserver", "--kill", env=environment)
        self.run_examples(["quick_start", "burgers", "continuous", "poisson"], "x86_64-w64-mingw32-g++-posix", ".exe",
                          "wine", env=environment)

    def test_risc_v(self):
        self.run_examples(["burgers", "poisson"], "riscv64-linux-gnu-g++", "-riscv", "qemu-riscv64")

    def test_bare_risc_v_takes_its_root_instruction(self):
        source = "#undef __unix__\n#include <lobatto/lobatto.hpp>\n"
        source += "double f(float x, double y) { return lobatto::math::sqrt(x) + lobatto::math::sqrt(y); }"
        code = program("root.s", source, "-O1", "-S", compiler="riscv64-linux-gnu-g++").read_text()
        self.assertEqual(sorted(re.findall(r"fsqrt\.\w|call", code)), ["fsqrt.d", "fsqrt.s"])

    def test_webassembly_takes_its_root_instruction(self):
        source = "#include <lobatto/lobatto.hpp>\n"
        source += "double f(float x, double y) { return lobatto::math::sqrt(x) + lobatto::math::sqrt(y); }"
        flags = ["--target=wasm32-wasi", "-Wno-deprecated", "-O1", "-S"]
        code = program("root.wat", source, *flags, compiler="clang++-22").read_text()
        self.assertEqual(sorted(re.findall(r"f\d\d\.sqrt|\tcall\s", code)), ["f32.sqrt", "f64.sqrt"])

    def test_powerpc(self):
        gcc = "powerpc64le-linux-gnu-g++"
        run("qemu-ppc64le", program("power", INTERFACE + CHECK_ALL, "-O1", "-static", compiler=gcc))
        source = "#include <lobatto/lobatto.hpp>\nauto nodes = lobatto::gll<4, long double>::nodes;"
        for compiler in ([gcc], ["clang++-19", "--target=powerpc64le-linux-gnu"]):
            command = [*compiler, "-std=c++20", *INCLUDES, "-fsyntax-only", "-xc++", "-"]
            first_error = re.search("error.*", attempt(*command, input=source).stderr)[0]
            self.assertIn("lobatto: this target's long double", first_error)
        run(gcc, "-std=c++20", "-mabi=ieeelongdouble", *INCLUDES, "-fsyntax-only", "-xc++", "-", input=source)


class Compilers(unittest.TestCase):
    def test_a_large_matrix_is_made_in_place(self):
        run(program("matrix", """
            #include <lobatto/lobatto.hpp>
            using namespace lobatto;
            int main() {
              const auto* cube = new auto(tensor_power<3>(mass<gll<10>>).matrix());
              std::array<double, 1089> jacobian;
              jacobian.fill(1);
              const auto* curved = new auto(weighted_mass<gauss<32>, 2>(jacobian).matrix());
              const double w = gauss<32>::weights[0];
              return max_difference((*cube)[0][0] * 231 * 231 * 231, 64.0) < 1e-13 &&
                     max_difference((*curved)[0][0] / w / w, 1.0) < 1e-15 ? 0 : 1;
            }"""))

    def test_cxx26(self):
        source = INTERFACE + """
            static_assert(__cplusplus > 202302L);
            using namespace lobatto;
            static_assert(max_difference(gauss_jacobian<gll<1>, 1>({0.0, 4.0})[0], 2.0) < 1e-14);
        """
        run(program("next", source + CHECK_ALL, "-std=c++26", compiler="clang++-22"))

    def test_the_macros_of_x11(self):
        run(program("x11", "#include <X11/Xlib.h>\n#include <X11/Xutil.h>\n" + INTERFACE + CHECK_ALL, compiler="g++"))

    def test_fast_math_draws_no_warning(self):
        def check(compiler):
            run(program("fast-" + compiler, INTERFACE + CHECK_ALL, "-ffast-math", compiler=compiler))

        for_each(self, check, ["clang++-19", "clang++-22"])

    def test_math_is_right_whatever_the_flags_allow(self):
        def check(case):
            compiler, flags = case
            path = build(f"loose-{compiler}{flags}".replace(" ", ""), *flags.split(),
                         ROOT / "tests/cross/loose_math.cpp", compiler=compiler)
            nearest, *directed, root = run(path).split()
            self.assertLessEqual(float(nearest), 2)
            self.assertLessEqual(max(map(float, directed)), 3)
            self.assertEqual(float.fromhex(root), math.sqrt(1e-310))

        flags = ["-O2", "-O2 -funsafe-math-optimizations", "-O3 -march=native -ffast-math -fno-finite-math-only",
                 "-O1 -fassociative-math -fno-signed-zeros -fno-trapping-math", "-O2 -march=native -ffast-math",
                 "-O2 -funsafe-math-optimizations -DLOBATTO_NO_SIMD"]
        cases = [(compiler, one) for compiler in ("g++", "clang++-19") for one in flags]
        for_each(self, check, [*cases, ("clang++-14", flags[1]), ("clang++-22", "-O2 -march=native -ffp-model=fast")])

    def hiding(self, *macros):
        """The library sees a compiler without these macros; the standard library and Hana see the real one."""
        headers = {name for path in (ROOT / "include").rglob("*.hpp")
                   for name in re.findall(r"#include <(?!lobatto)(.*)>", path.read_text())}
        return "".join([*(f"#include <{name}>\n" for name in sorted(headers)), *(f"#undef {m}\n" for m in macros)])

    def test_without_extensions(self):
        names = {name for path in (ROOT / "include").rglob("*.hpp")
                 for name in re.findall(r"__builtin_\w+|__attribute__", path.read_text())}
        source = self.hiding("__GNUC__", "__clang__") + "".join(f"#define {name} unknown!\n" for name in names)
        source += INTERFACE + "static_assert(lobatto::lane_count<double> == 1);\n" + CHECK_ALL
        run(program("standard", source, "-O1", "-w"))

    def test_msvc_gets_its_own_means(self):
        source = self.hiding("__GNUC__", "__clang__") + "#define _MSC_VER 1930\n" + INTERFACE + """
            double root(double x) { return lobatto::math::sqrt(x); }
            int main() { return 0; }"""
        code = run("clang++-19", "-std=c++20", "-fms-extensions", "-O1", "-w", *INCLUDES, "-S", "-emit-llvm", "-Xclang",
                   "-disable-llvm-passes", "-o-", write("msvc.cpp", source))
        self.assertRegex(code, r"call .*@sqrt\(")
        self.assertIn("alwaysinline", code)

    def test_clang_as_msvc_keeps_its_simd(self):
        source = self.hiding("__GNUC__") + INTERFACE + "static_assert(lobatto::lane_count<double> > 1);\n" + CHECK_ALL
        run(program("clang-cl", source))


class Offload(unittest.TestCase):
    def device_code(self, source, *flags):
        return run("clang++-22", "-std=c++20", "-O1", *WARNINGS, *INCLUDES, *flags, "-nogpulib", "-nogpuinc",
                   "--offload-device-only", "-S", "-emit-llvm", "-o", "-", write(f"offload{flags[0]}.cpp", source))

    def check(self, code):
        self.assertRegex(code, r"fmul|fmuladd")
        self.assertNotRegex(code, r"load volatile|store volatile|<8 x double>")

    def test_openmp(self):
        self.check(self.device_code("""
            #include <lobatto/lobatto.hpp>
            void solve(double* u, std::size_t n) {
            #pragma omp target map(tofrom : u[0 : n])
              static_cast<void>(apply_batch(lobatto::inverse_mass<lobatto::gll<4>>, std::span(u, n), std::span(u, n)));
            }""", "-fopenmp", "-fopenmp-targets=nvptx64-nvidia-cuda", "--offload-arch=sm_70"))

    def test_openmp_with_gcc(self):
        run(program("target", """
            #include <lobatto/lobatto.hpp>
            using namespace lobatto;
            int main() {
              double u[3] = {1, 0, 0}, v[3] = {};
            #pragma omp target map(tofrom : u, v)
              {
                inverse_mass<gll<2>>.apply(u, u);
                mass<gll<2>>.apply_add(u, v);
              }
              return u[0] == 4.5 && max_difference(v, std::array{1.0, 0.0, 0.0}) < 1e-14 ? 0 : 1;
            }""", "-fopenmp", compiler="g++"))

    @unittest.skipUnless(os.environ.get("LOBATTO_SYCL"), "LOBATTO_SYCL names no environment with icpx")
    def test_sycl_runs(self):
        place = os.environ["LOBATTO_SYCL"]
        path = build("sycl", "-fsycl", "--gcc-toolchain=/usr", "-isystem", f"{place}/include",
                     "-Wno-sycl-implicit-float-size-conversion", ROOT / "tests/cross/sycl.cpp",
                     compiler=f"{place}/bin/icpx")
        run(path, env={**os.environ, "LD_LIBRARY_PATH": f"{place}/lib",
                       "OCL_ICD_VENDORS": f"{place}/etc/OpenCL/vendors"})

    def test_hip(self):
        self.check(self.device_code("""
            #include <lobatto/lobatto.hpp>
            static_assert(lobatto::lane_count<double> == 1);
            __attribute__((global)) void solve(std::span<double> u) {
              static_cast<void>(apply_batch(lobatto::inverse_mass<lobatto::gll<4>>, u, u));
            }""", "-xhip", "-march=x86-64-v4", "--offload-arch=gfx90a"))
